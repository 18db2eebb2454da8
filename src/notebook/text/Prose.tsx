import { splitMath } from "./splitMath.ts";
import { Tex } from "./Tex.tsx";

/** Plain text with $…$ mathematics. Nothing else in it is markup. */
export function Prose({ children }: { children: string }) {
  return splitMath(children).map(({ kind, content }, i) =>
    kind === "text" ? (
      content
    ) : (
      <Tex key={i} isDisplay={kind === "display"}>
        {content}
      </Tex>
    ),
  );
}
