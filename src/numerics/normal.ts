import erfc from "@stdlib/math-base-special-erfc";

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

/** The table has this many points to a standard deviation, out to this many standard deviations each way. */
const [FINENESS, REACH] = [128, 8];
const TABLE = Float64Array.from({ length: 4 * REACH * FINENESS + 2 }, (_, i) =>
  (i % 2 === 0 ? upperTail : density)((i >> 1) / FINENESS - REACH),
);

/** Writes 1 − Φ(x) and φ(x) at place k. Stepping from a table gives the same digits as the two above, several times sooner. */
export function writeNormal(x: number, tails: number[], densities: number[], k: number): void {
  if (x > -REACH && x < REACH) {
    const row = ((x + REACH) * FINENESS + 0.5) | 0;
    const nearest = row / FINENESS - REACH;
    tails[k] = TABLE[2 * row];
    densities[k] = TABLE[2 * row + 1];
    shiftNormal(nearest, x - nearest, tails, densities, k);
  } else {
    tails[k] = x < -9 ? 1 : x > FAR ? 0 : upperTail(x);
    densities[k] = Math.abs(x) > FAR ? 0 : density(x);
  }
}

/** Takes the tail and density at place k from x to x + h, for an h below 1/250, by their Taylor series. */
export function shiftNormal(x: number, h: number, tails: number[], densities: number[], k: number): void {
  // The density's terms, relative to its value, follow Hermite's recurrence.
  const u = -x * h;
  const v = -h * h;
  const t2 = (u * u + v) * (1 / 2);
  const t3 = u * (t2 + v) * (1 / 3);
  const t4 = (u * t3 + v * t2) * (1 / 4);
  const t5 = (u * t4 + v * t3) * (1 / 5);
  const t6 = (u * t5 + v * t4) * (1 / 6);
  const z = densities[k];
  tails[k] -= z * h * (1 + (u * (1 / 2) + t2 * (1 / 3) + (t3 * (1 / 4) + t4 * (1 / 5) + t5 * (1 / 6))));
  densities[k] += z * (u + t2 + (t3 + t4) + (t5 + t6));
}
