import { lazy, memo } from "react";
import type { Result } from "../../solve/result.ts";
import { CHAPTERS } from "./chapterList.ts";

const Glossary = lazy(() => import("./Glossary.tsx"));

/** Everything below the first screen. */
export const Chapters = memo(function Chapters({ solved }: { solved?: Result }) {
  return (
    <>
      {CHAPTERS.map((chapter) =>
        "Alone" in chapter ? (
          <chapter.Alone key={chapter.id} />
        ) : (
          solved && <chapter.OfResult key={chapter.id} result={solved} />
        ),
      )}
      <Glossary />
    </>
  );
});
