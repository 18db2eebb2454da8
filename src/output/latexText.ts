import { sum } from "../numerics/arrays.ts";

const GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
const GREEK_NAMES =
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon
  phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`.split(/\s+/);

const inMath = (letters: string, write: (i: number) => string) =>
  Object.fromEntries(Array.from(letters, (letter, i) => [letter, `$${write(i)}$`]));

/** Characters that LaTeX would obey or misprint, and symbols that pdfLaTeX has only in mathematics. */
// prettier-ignore
const ESCAPES: Record<string, string | undefined> = {
  "\\": "\\textbackslash{}", "{": "\\{", "}": "\\}", $: "\\$", "&": "\\&", "#": "\\#", _: "\\_", "%": "\\%",
  "^": "\\textasciicircum{}", "~": "\\textasciitilde{}", "<": "\\textless{}", ">": "\\textgreater{}", "|": "\\textbar{}",
  // After \\ or a rule, these would be read as an option.
  "[": "{[}", "*": "{*}",
  "–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''", "…": "\\dots{}", "€": "\\texteuro{}", "£": "\\pounds{}",
  "−": "$-$", "×": "$\\times$", "±": "$\\pm$", "≥": "$\\ge$", "≤": "$\\le$", "∞": "$\\infty$", "≈": "$\\approx$",
  "≠": "$\\ne$", "→": "$\\to$", "′": "$'$", "·": "$\\cdot$", "√": "$\\surd$",
  ...inMath("⁰¹²³⁴⁵⁶⁷⁸⁹", (i) => `^${i}`),
  ...inMath("₀₁₂₃₄₅₆₇₈₉", (i) => `_${i}`),
  ...inMath(GREEK_LETTERS, (i) => `\\${GREEK_NAMES[i]}`),
};

/** What pdfLaTeX prints once its fonts are in the encoding T1: the letters of Europe's Latin alphabets. */
const IN_T1 = /[¡-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț„‚‰]/;

function tidied(text: string): string {
  return text
    .normalize()
    .replace(/\p{Cf}/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ");
}

/** A Greek letter or two are symbols. More are a word, which needs a Greek font. */
export function escapeLatex(text: string): string {
  return tidied(text).replace(/\p{Script=Greek}{3,}|./gu, (piece) => ESCAPES[piece] ?? piece);
}

/** The different characters of escaped text that only XeLaTeX or LuaLaTeX can print. */
export function beyondPdfLatex(latex: string): string[] {
  return [...new Set(latex.match(/\P{ASCII}/gu))].filter((char) => !IN_T1.test(char));
}

/** In ems of Computer Modern, which is as wide as the usual faces of a thesis get. Each is its class's widest. */
const WIDTHS: [RegExp, number][] = [
  [/[il.,:;!'’[\]|]/, 0.28],
  [/[ fjtrsI()-]/, 0.39],
  [/[\d$a-egoz/*–]/, 0.51],
  [/[hknpquvxy]/, 0.56],
  [/[mMW%—…∞→]/, 1.03],
  [/\p{Ll}/u, 0.73],
  [/[ -\u2bff]/, 0.8],
];

/** About how wide a text is, in ems, erring on the wide side. */
export function textWidth(text: string): number {
  return sum(Array.from(tidied(text), (char) => WIDTHS.find(([kind]) => kind.test(char))?.[1] ?? 1.05));
}

/** The same for mathematics. A command counts as one symbol, unless it only changes others. */
export function mathWidth(tex: string): number {
  const symbols = tex
    .replace(/\\(bar|hat|tilde|text|math[a-z]+|t?frac|left|right)\b|[{}^_\s]/g, "")
    .replace(/\\[a-z]+/gi, "x");
  return 0.62 * symbols.length + 0.7 * (symbols.match(/[=+<>-]/g)?.length ?? 0);
}
