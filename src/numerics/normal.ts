import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";

const PEAK_DENSITY = 1 / Math.sqrt(2 * Math.PI);

/** This many standard deviations out, a tail is exactly 0 or 1 in double precision. */
export const FAR = 40;

/** φ(x). */
export function density(x: number): number {
  return PEAK_DENSITY * Math.exp(-0.5 * x * x);
}

/** 1 − Φ(x), accurate to the last digits far into the upper tail. */
export function upperTail(x: number): number {
  return 0.5 * erfc(x * Math.SQRT1_2);
}

/** The x whose upper tail is `fraction`, and ±FAR where that is infinite. */
export function upperQuantile(fraction: number): number {
  if (fraction <= 0) return FAR;
  if (fraction >= 1) return -FAR;
  const x = Math.SQRT2 * erfcinv(2 * fraction);
  // Far out, the library's inverse loses digits, which one Newton step restores.
  return fraction < 1e-100 ? x + (upperTail(x) - fraction) / density(x) : x;
}

/** The x that splits a normal into parts of these sizes. It inverts the smaller part, which has more digits. */
export function splitPoint(above: number, below: number): number {
  const whole = above + below;
  if (!(whole > 0)) return 0;
  return above <= below ? upperQuantile(above / whole) : -upperQuantile(below / whole);
}
