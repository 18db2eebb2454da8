import { renderToString, type TrustContext } from "katex";
import "katex/dist/katex.min.css";

function isGenotypeColour(context: TrustContext): boolean {
  return context.command === "\\htmlClass" && /^(homo|hetero|other-homo)zygote$/.test(context.class);
}

/** Notes come from other people's links and files, so TeX may not make links, load images or grow without limit. */
export function typeset(tex: string, displayMode: boolean): string {
  try {
    return renderToString(tex, {
      displayMode,
      throwOnError: false,
      trust: isGenotypeColour,
      strict: "ignore",
      maxSize: 10,
      maxExpand: 200,
      errorColor: "var(--fault)",
    });
  } catch {
    // KaTeX catches bad TeX itself, but not braces nested deeply enough to overflow the stack.
    return "(mathematics too deeply nested to show)";
  }
}
