import { ExpressionError, type Place } from "./tree.ts";

export interface Token extends Place {
  kind: "number" | "name" | "sign" | "end";
  text: string;
}

const NAME = /[A-Za-z]\w*/;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/;
const WHOLE_NAME = new RegExp(`^${NAME.source}$`);
const TOKEN = new RegExp(`(${NUMBER.source}(?:,\\d+)*)|(${NAME.source})|\\*\\*|\\S`, "gu");

/** Signs as they come when pasted from a paper. */
const SIGNS = new Map([
  ...[..."+-*/^(),"].map((sign) => [sign, sign] as const),
  ...[..."−–"].map((sign) => [sign, "-"] as const),
  ...[..."×·⋅"].map((sign) => [sign, "*"] as const),
  ["÷", "/"],
]);

const STRAYS: [pattern: RegExp, advice: string, replacement?: string][] = [
  [/\*\*/, "Write a power with ^", "^"],
  [/²/, "Write a square as ^2", "^2"],
  [/³/, "Write a cube as ^3", "^3"],
  [/[[{]/, "Use round brackets", "("],
  [/[\]}]/, "Use round brackets", ")"],
  [/;/, "Part a function's arguments with a comma", ","],
  [/=/, "Write only what comes after the equals sign"],
  [/%/, "Write 5% as 0.05"],
  [/\p{Sc}/u, "Leave out the currency", ""],
  [/[<>≤≥?|]/, "There are no comparisons or absolute values"],
  [/\\/, "Write plain text, such as a/b and sqrt(x), and not TeX"],
  [/[\p{L}_.]/u, "A name is a letter from a to z, then letters, digits or _"],
];

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** The last token is always the end. */
export function tokensOf(text: string): Token[] {
  const tokens = Array.from(text.matchAll(TOKEN), ({ 0: written, 1: number, 2: name, index }): Token => {
    const place = { from: index, to: index + written.length };
    if (number) return { ...place, kind: "number", text: checkNumber(number, place) };
    if (name) return { ...place, kind: "name", text: name };
    return { ...place, kind: "sign", text: SIGNS.get(written) ?? refuseStray(written, place) };
  });
  const end = text.trimEnd().length;
  return [...tokens, { kind: "end", text: "", from: end, to: end }];
}

function checkNumber(written: string, place: Place): string {
  const [whole, decimal] = [written.replaceAll(",", ""), written.replace(",", ".")];
  const isGrouped = /^[1-9]\d{0,2}(,\d{3})+$/.test(written);
  const isDecimal = /^\d+,\d+$/.test(written);
  if (written.includes(",")) {
    const meanings = [...(isGrouped ? [whole] : []), ...(isDecimal ? [decimal] : [])];
    const advice = meanings.length > 0 ? `. Write ${meanings.join(" or ")}` : "";
    const replacement = meanings.length === 1 ? meanings[0] : undefined;
    throw new ExpressionError(`A number cannot have a comma in it${advice}`, place, replacement);
  }
  if (!Number.isFinite(Number(written))) throw new ExpressionError("This number is too large", place);
  return written;
}

function refuseStray(written: string, place: Place): never {
  const [, advice, replacement] = STRAYS.find(([pattern]) => pattern.test(written)) ?? [];
  const code = written.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  const isInvisible = /[\p{C}\p{M}]/u.test(written);
  if (isInvisible) throw new ExpressionError(`Remove the invisible character U+${code}`, place, "");
  throw new ExpressionError(`"${written}" cannot be used${advice ? `. ${advice}` : ""}`, place, replacement);
}
