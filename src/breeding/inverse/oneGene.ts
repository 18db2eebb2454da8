import { clamp } from "../../numerics/arrays.ts";
import { density } from "../../numerics/normal.ts";
import { splitPoint } from "../../numerics/quantile.ts";

/** Numbers for BB, Bb and bb. */
export type ByGenotype = [number, number, number];

/**
 * All the ways to keep Q of a herd and reach a target frequency lie on one segment: two more heterozygotes, one
 * fewer of each homozygote. A position on it is a logit, so that its ends, where a genotype is kept whole or not
 * at all, can be approached as closely as need be.
 */
export class Segment {
  /** By genotype, at the last position visited. */
  readonly kept: ByGenotype = [0.5, 0.5, 0.5];
  readonly culled: ByGenotype = [0.5, 0.5, 0.5];
  readonly point: ByGenotype = [0.5, 0.5, 0.5];
  readonly density: ByGenotype = [0.5, 0.5, 0.5];
  /** The derivative of heterozygotes kept with respect to position, there. */
  pace = 0;
  position = 0;
  private keptB = 0;
  private keptOther = 0;
  private fewest = 0;
  private most = 0;

  constructor(
    readonly shares: ByGenotype,
    readonly fraction: number,
  ) {}

  /** Whether the frequency can be reached. If so, the segment is now the one that reaches it. */
  aimAt(target: number): boolean {
    const { shares, fraction } = this;
    this.keptB = fraction * target;
    this.keptOther = fraction * (1 - target);
    this.fewest = 2 * Math.max(0, this.keptB - shares[0], this.keptOther - shares[2]);
    this.most = Math.min(shares[1], 2 * this.keptB, 2 * this.keptOther);
    return this.fewest <= this.most * (1 + 1e-13);
  }

  moveTo(position: number): void {
    const { shares, kept, culled, fewest, most } = this;
    const length = Math.max(0, most - fewest);
    const odds = Math.exp(position);
    const ahead = length / (1 + odds);
    const behind = ahead * odds;
    this.position = position;
    this.pace = behind / (1 + odds);
    // Each amount is measured from the end at which it is least, so that it keeps its digits when small.
    kept[0] = this.keptB - most / 2 + ahead / 2;
    kept[1] = fewest + behind;
    kept[2] = this.keptOther - most / 2 + ahead / 2;
    culled[0] = shares[0] - this.keptB + fewest / 2 + behind / 2;
    culled[1] = shares[1] - most + ahead;
    culled[2] = shares[2] - this.keptOther + fewest / 2 + behind / 2;
    for (let m = 0; m < 3; m++) {
      this.point[m] = splitPoint(kept[m], culled[m]);
      this.density[m] = density(this.point[m]);
    }
  }

  /**
   * Moves to the equidistant truncation points, x₁ − 2x₂ + x₃ = 0, where the polygenic gain is greatest, and returns
   * that gain in units of σ. The gain is flat there, so a loose `tolerance` on position gives it to full precision.
   */
  equalise(tolerance = 1e-4): number {
    const { shares, point: x, density: z } = this;
    let [low, high] = [-END, END];
    for (let position = this.position, round = 0; ; round++) {
      this.moveTo(position);
      const [first, middle, last] = [shares[0] * z[0], shares[1] * z[1], shares[2] * z[2]];
      const bend = x[0] - 2 * x[1] + x[2];
      const step = -bend / (this.pace * (0.5 / first + 2 / middle + 0.5 / last));
      const isClose = Math.abs(step) < tolerance && step !== 0;
      if (isClose || bend === 0 || !(this.pace > 0) || high - low < tolerance || round === 60) {
        const remaining = isClose ? -0.25 * bend * this.pace * step : 0;
        // The next solve starts from here, unless this is an end, where there is no slope to follow.
        this.position = Math.abs(position) > END / 2 ? 0 : position + (isClose ? step : 0);
        return (first + middle + last + remaining) / this.fraction;
      }
      if (bend > 0) high = position;
      else low = position;
      position = clamp(position + step, -END, END);
      if (!(position > low && position < high)) position = (low + high) / 2;
    }
  }

  /** The equidistant points, with that of a genotype too rare to have any digits left taken from the other two. */
  equidistantPoints(): ByGenotype {
    this.equalise(1e-11);
    const x: ByGenotype = [...this.point];
    const [rare, common] = this.shares[0] < this.shares[2] ? [0, 2] : [2, 0];
    if (this.shares[rare] < 1e-10 * this.shares[1]) x[rare] = 2 * x[1] - x[common];
    return x;
  }
}

/** Positions beyond this are the ends of the segment, to rounding. */
export const END = 40;

/** Genotype shares among the survivors, when sires' gametes carry B at one frequency and dams' at another. */
export function genotypeShares(male: number, female: number, mortality = 0): ByGenotype {
  const other = (1 - male) * (1 - female);
  const alive = 1 - mortality * other;
  return [
    (male * female) / alive,
    (male * (1 - female) + female * (1 - male)) / alive,
    ((1 - mortality) * other) / alive,
  ];
}

/** The lowest and highest frequency that one generation of selection can reach. */
export function reachableRange([BB, Bb, bb]: ByGenotype, fraction: number): [number, number] {
  const [fewest, most] = [Math.max(0, fraction - bb), Math.min(fraction, BB)];
  const lowest = (fewest - Math.min(fewest, Bb) / 2) / fraction;
  return [lowest, Math.max(lowest, (most + Math.min(fraction - most, Bb) / 2) / fraction)];
}
