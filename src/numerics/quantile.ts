import erfcinv from "@stdlib/math-base-special-erfcinv";
import { density, FAR, upperTail } from "./normal.ts";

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
