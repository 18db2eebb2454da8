import { inTex } from "../../../text/texNumbers.ts";

/** A paragraph with $…$ mathematics, and the equation that it leads to, in parts that may wrap. No user's text goes in. */
export interface Passage {
  /** Slides find the equation by it, so it must never change. */
  id: string;
  title: string;
  text?: string;
  parts: string[];
}

export const tex = String.raw;

const GENOTYPE_CLASSES = ["homozygote", "heterozygote", "other-homozygote"];

export function coloured(genotype: number, term: string): string {
  return tex`\htmlClass{${GENOTYPE_CLASSES[genotype]}}{${term}}`;
}

/** A sum over BB, Bb and bb, each in its own colour. */
export function overGenotypes(term: (m: number) => string): string[] {
  return GENOTYPE_CLASSES.map((_, m) => (m > 0 ? "{}+" : "{}=") + coloured(m, term(m)));
}

/** A share of the herd. Less than this is rounding, or no animal in any herd. */
export function share(value: number): string {
  return inTex(Math.abs(value) < 1e-12 ? 0 : value);
}

/** A mean, with digits enough to show a generation's gain however far it is from zero. */
export function level(value: number, sd: number): string {
  const digitsOf = (size: number) => Math.floor(Math.log10(size));
  return inTex(value, Math.min(15, 4 + Math.max(0, digitsOf(Math.abs(value)) - digitsOf(sd))));
}

/** A subscript, from those of its letters that apply. */
export function subscript(...letters: (string | false | undefined)[]): string {
  const given = letters.filter(Boolean);
  return given.length > 0 ? `_{${given.join(",")}}` : "";
}

export const SEX_LETTERS = { both: undefined, males: "m", females: "f" };
