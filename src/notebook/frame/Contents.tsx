import { SectionLink } from "../text/SectionLink.tsx";
import { CHAPTERS } from "./chapterList.ts";

export function Contents() {
  return (
    <nav className="contents" aria-label="Contents">
      <SectionLink to="answer">Answer</SectionLink>
      {CHAPTERS.map(
        ({ id, label }) =>
          label && (
            <SectionLink key={id} to={id}>
              {label}
            </SectionLink>
          ),
      )}
    </nav>
  );
}
