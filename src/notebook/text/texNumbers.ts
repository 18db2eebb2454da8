import { significant } from "../../output/numbers.ts";

const tex = String.raw;

export function inTex(value: number, digits = 4): string {
  return significant(value, digits).replace(/e\+?(-?\d+)/, tex`\cdot 10^{$1}`);
}

/** Bracketed if negative, to follow an operator. */
export function operand(value: number): string {
  return value < 0 ? `(${inTex(value)})` : inTex(value);
}
