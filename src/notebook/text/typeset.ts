import { renderToString, type TrustContext } from "katex";
import "katex/dist/katex.min.css";

/** In ems. KaTeX's own limit holds only for lengths that are positive, and only for one at a time. */
const LONGEST_LENGTH = 50;

/** In elements, of which a fraction takes seven. Browsers are slow to lay out deep boxes, and some crash. */
const DEEPEST_NESTING = 150;

function isGenotypeColour(context: TrustContext): boolean {
  return context.command === "\\htmlClass" && /^(homo|hetero|other-homo)zygote$/.test(context.class);
}

function isOversized(html: string): boolean {
  const lengths = (html.match(/ style="[^"]*"/g) ?? []).flatMap(
    (style) => style.match(/[^\s:]+(?=em\b)/g) ?? [],
  );
  return lengths.some((length) => Math.abs(Number(length)) > LONGEST_LENGTH);
}

function isTooDeep(html: string): boolean {
  let depth = 0;
  return (html.match(/<\/?span/g) ?? []).some((tag) => (depth += tag === "<span" ? 1 : -1) > DEEPEST_NESTING);
}

const TOO_DEEP = "(mathematics too deeply nested to show)";

/** TeX may not make links, load images or grow without limit. mathLimits.ts says what of a note gets this far. */
export function typeset(tex: string, displayMode: boolean): string {
  let html: string;
  try {
    html = renderToString(tex, {
      displayMode,
      throwOnError: false,
      trust: isGenotypeColour,
      strict: "ignore",
      maxSize: 10,
      errorColor: "var(--fault)",
    });
  } catch {
    // KaTeX catches bad TeX itself, but not braces nested deeply enough to overflow the stack.
    return TOO_DEEP;
  }
  if (isTooDeep(html)) return TOO_DEEP;
  return isOversized(html) ? "(mathematics too large to show)" : html;
}
