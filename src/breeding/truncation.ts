import { clamp, zeros } from "../numerics/arrays.ts";
import { density, FAR, upperTail } from "../numerics/normal.ts";

/** Truncation of a mixture of normals: x, f = 1 − Φ(x) and z = φ(x) for each component. */
export interface Truncation {
  /** The shift common to all the points. It is kept as the first guess for the next solve. */
  level: number;
  point: number[];
  fraction: number[];
  density: number[];
}

/** Within this distance of the root, a second-order expansion is exact to rounding and saves a round of tails. */
const CLOSE = 4e-6;

export function emptyTruncation(size: number): Truncation {
  return { level: NaN, point: zeros(size), fraction: zeros(size), density: zeros(size) };
}

/**
 * Shifts the points in `cut` by the one level at which the mixture keeps `kept` of itself, by Halley's method
 * inside a bracket. `plainPoint` keeps that fraction of a single normal.
 */
export function truncate(cut: Truncation, shares: number[], kept: number, plainPoint: number): void {
  const { point, fraction, density: height } = cut;
  if (kept === 1) {
    point.fill(-FAR);
    fraction.fill(1);
    height.fill(0);
    return;
  }
  let [low, high, centre] = [Infinity, -Infinity, 0];
  for (let k = 0; k < point.length; k++) {
    low = Math.min(low, plainPoint - point[k]);
    high = Math.max(high, plainPoint - point[k]);
    centre += shares[k] * point[k];
  }
  let level = clamp(Number.isNaN(cut.level) ? plainPoint - centre : cut.level, low, high);
  let step = 0;
  for (let round = 0; round < 200; round++) {
    let [excess, slope, bend] = [-kept, 0, 0];
    for (let k = 0; k < point.length; k++) {
      const x = point[k] + level;
      fraction[k] = upperTail(x);
      height[k] = density(x);
      excess += shares[k] * fraction[k];
      slope += shares[k] * height[k];
      bend += shares[k] * height[k] * x;
    }
    const newton = excess / slope;
    // Far out in a tail, the full correction would shrink every step to a crawl.
    step = newton / clamp(1 - (0.5 * newton * bend) / slope, 0.5, 2);
    if (Math.abs(newton) < CLOSE) break;
    if (excess > 0) low = level;
    else high = level;
    const next = level + step > low && level + step < high ? level + step : (low + high) / 2;
    step = 0;
    if (Math.abs(excess) <= 4e-16 * kept || next === level) break;
    level = next;
  }
  for (let k = 0; k < point.length; k++) {
    const x = point[k] + level;
    fraction[k] -= height[k] * step * (1 - 0.5 * x * step);
    height[k] *= 1 - x * step + 0.5 * (x * x - 1) * step * step;
    point[k] = x + step;
  }
  cut.level = level + step;
}

/** i − x: how far the mean of the selected lies above their truncation point. */
export function overshoot({ point, fraction, density }: Truncation, k: number): number {
  return fraction[k] > 1e-290 ? density[k] / fraction[k] - point[k] : 1 / point[k];
}
