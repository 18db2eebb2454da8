import { withinAllowance } from "../../text/mathLimits.ts";
import { Prose } from "../../text/Prose.tsx";
import { blocksOf } from "./textBlocks.ts";

export function SlideText({ text }: { text: string }) {
  return blocksOf(withinAllowance(text)).map((block, i) =>
    "paragraph" in block ? (
      <p key={i}>
        <Prose>{block.paragraph}</Prose>
      </p>
    ) : (
      <ul key={i}>
        {block.points.map((point, j) => (
          <li key={j}>
            <Prose>{point}</Prose>
          </li>
        ))}
      </ul>
    ),
  );
}
