import { needsBrackets } from "./print.ts";
import type { Binary, Call, Expression } from "./tree.ts";

const tex = String.raw;

// prettier-ignore
const GREEK = new Set([
  "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda", "mu", "nu", "xi", "pi",
  "rho", "sigma", "tau", "phi", "chi", "psi", "omega",
]);

/** What to show in a name's place: TeX, or a number. */
export type NameStyle = (name: string) => string | number;

/** A letter in italics, a word upright, and what follows the first _ as a subscript. */
export function nameInTex(name: string): string {
  const [, stem, subscript] = /^([^_]+)_(.+)$/.exec(name) ?? [];
  if (subscript) return `${wordInTex(stem)}_{${wordInTex(subscript)}}`;
  return wordInTex(name);
}

function wordInTex(word: string): string {
  if (GREEK.has(word)) return `\\${word}`;
  return /^[a-z]$/i.test(word) ? word : tex`\mathrm{${word.replaceAll("_", "\\_")}}`;
}

/** In parts, which are the outermost terms and factors, so that a long expression can wrap between them. */
export function toTex(whole: Expression, style: NameStyle = nameInTex): string[] {
  const write = (expression: Expression): string => parts(expression).join("");

  function parts(expression: Expression): string[] {
    switch (expression.kind) {
      case "number":
        return [numberInTex(expression.value)];
      case "name": {
        const shown = style(expression.name);
        if (typeof shown === "string") return [shown];
        return [shown < 0 ? bracketed(numberInTex(shown)) : numberInTex(shown)];
      }
      case "call":
        return [call(expression)];
      case "negation":
        return after("-", operand(expression.operands[0], expression, "right"));
      case "binary":
        return binary(expression);
    }
  }

  function call({ name, operands }: Call): string {
    const inside = operands.map(write).join(", ");
    return name === "sqrt" ? tex`\sqrt{${inside}}` : `{${wordInTex(name)}}{${bracketed(inside)}}`;
  }

  function binary(parent: Binary): string[] {
    const [left, right] = parent.operands;
    switch (parent.operator) {
      case "/":
        return [tex`\frac{${write(left)}}{${write(right)}}`];
      case "*":
        return [...operand(left, parent, "left"), ...after(tex`{}\cdot `, operand(right, parent, "right"))];
      case "^": {
        const base = operand(left, parent, "left").join("");
        // A number such as 2·10⁻⁷ is no longer one symbol.
        const isCompound = /^[\d.]+ \\cdot 10/.test(base);
        return [`${isCompound ? bracketed(base) : base}^{${write(right)}}`];
      }
      default:
        return [...parts(left), ...after(`{}${parent.operator} `, operand(right, parent, "right"))];
    }
  }

  function operand(part: Expression, parent: Expression, side: "left" | "right"): string[] {
    const isBase = side === "left" && parent.kind === "binary" && parent.operator === "^";
    const standsApart = part.kind === "binary" && part.operator === "/" && !isBase;
    const written = parts(part);
    const followsSign = side === "right" && written[0].startsWith("-");
    return followsSign || (needsBrackets(part, parent, side) && !standsApart)
      ? [bracketed(written.join(""))]
      : written;
  }

  return parts(whole);
}

function after(sign: string, [first, ...rest]: string[]): string[] {
  return [sign + first, ...rest];
}

function bracketed(inside: string): string {
  return tex`\left(${inside}\right)`;
}

function numberInTex(value: number): string {
  return String(value).replace(/e\+?(-?\d+)/, tex` \cdot 10^{$1}`);
}
