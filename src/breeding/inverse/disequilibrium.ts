import { reals } from "../../numerics/arrays.ts";
import { writeNormal } from "../../numerics/normal.ts";
import { bracketedRoot } from "../../numerics/roots.ts";
import { END, genotypeShares, Segment, type ByGenotype } from "./oneGene.ts";

/** The gametes of one sex: the frequency of B, and the polygenic mean of B gametes less that of b gametes. */
export interface Gametes {
  p: number;
  d: number;
}

/** Positions on either side of the greatest gain at which to look for a root that Newton's method did not find. */
const SCAN = [0.25, 0.5, 1, 2, 3, 5, 8, 14, END];

/** Room for the normal functions of the two kinds of heterozygote. */
const [tails, densities] = [reals(2), reals(2)];

/**
 * The inverse of a generation with disequilibrium: the selection that reaches (p′, d′). The target frequency leaves
 * a segment of choices, along which d′ folds back, so there may be several roots or none. The gain is concave along
 * the segment, so the best root is the first on one side or the other of its peak.
 */
export class DisequilibriumStep {
  private readonly segment: Segment;
  /** Polygenic means of the homozygotes, and of the heterozygotes whose B came from the sire and from the dam. */
  private readonly means: { BB: number; bb: number; Bb: number; bB: number };
  private readonly fromSire: number;
  private target = NaN;
  private peak = NaN;
  /** There, and so the same for every d′ at this target. */
  private readonly atPeak = { gain: NaN, reached: NaN, slope: NaN };
  /** The position last found. */
  private root = NaN;
  // At the last position visited: the gain and d′, their derivatives, and the heterozygotes' common cutoff.
  private gain = 0;
  private gainSlope = 0;
  private reached = 0;
  private slope = 0;
  private heterozygoteOffset = 0;

  constructor(
    male: Gametes,
    female: Gametes,
    fraction: number,
    private readonly sd: number,
    private readonly sigma: number,
  ) {
    const shares = genotypeShares(male.p, female.p);
    const B = ({ p, d }: Gametes) => (1 - p) * d;
    const b = ({ p, d }: Gametes) => -p * d;
    this.segment = new Segment(shares, fraction);
    this.means = {
      BB: B(male) + B(female),
      Bb: B(male) + b(female),
      bB: b(male) + B(female),
      bb: b(male) + b(female),
    };
    this.fromSire = shares[1] > 0 ? (male.p * (1 - female.p)) / shares[1] : 0.5;
  }

  /** The greatest polygenic gain with which the target can be reached, or −Infinity. */
  gainTo({ p, d }: Gametes): number {
    if (p !== this.target) this.aimAt(p);
    if (Number.isNaN(this.peak)) return -Infinity;
    this.root = this.peak;
    this.gain = this.atPeak.gain;
    // With one allele gone there is no d′ to aim at.
    if (p === 0 || p === 1) return this.gain;
    return this.newton(d) || this.scan(d) ? this.gain : -Infinity;
  }

  /** The offsets of the selection last found by `gainTo`. */
  offsets(): ByGenotype {
    const { means, sd, segment } = this;
    if (!Number.isNaN(this.root)) this.visit(this.root);
    return [segment.point[0] + means.BB / sd, this.heterozygoteOffset, segment.point[2] + means.bb / sd];
  }

  private aimAt(p: number): void {
    const { segment, atPeak } = this;
    this.target = p;
    this.peak = NaN;
    if (!segment.aimAt(p)) return;
    segment.equalise(1e-2);
    this.visit((this.peak = segment.position));
    atPeak.gain = this.gain;
    atPeak.reached = this.reached;
    atPeak.slope = this.slope;
  }

  private newton(d: number): boolean {
    let { reached, slope } = this.atPeak;
    const direction = Math.sign(slope);
    for (let round = 0; round < 12; round++) {
      const miss = d - reached;
      if (Math.abs(miss) <= 2e-15 * this.sd) return true;
      const step = miss / slope;
      if (Math.sign(slope) !== direction || !(Math.abs(step) < 4)) return false;
      this.root += step;
      // Over so short a step the gain is straight to rounding.
      if (round > 0 && Math.abs(step) < 1e-7) {
        this.gain += this.gainSlope * step;
        return true;
      }
      this.visit(this.root);
      ({ reached, slope } = this);
    }
    return false;
  }

  private scan(d: number): boolean {
    const miss = (position: number) => (this.visit(position), this.reached - d);
    const atPeak = this.atPeak.reached - d;
    let [bestGain, bestPosition] = [-Infinity, NaN];
    for (const side of [-1, 1]) {
      const crossing = SCAN.findIndex((distance) => miss(this.peak + side * distance) * atPeak <= 0);
      if (crossing < 0) continue;
      const near = this.peak + side * (crossing > 0 ? SCAN[crossing - 1] : 0);
      const root = bracketedRoot(miss, near, this.peak + side * SCAN[crossing]);
      this.visit(root);
      if (this.gain > bestGain) [bestGain, bestPosition] = [this.gain, root];
    }
    if (Number.isNaN(bestPosition)) return false;
    this.gain = bestGain;
    this.root = bestPosition;
    return true;
  }

  private visit(position: number): void {
    const { segment, means, sigma, target } = this;
    segment.moveTo(position);
    const { shares, kept, point, density: z, fraction } = segment;
    // By genotype: the total breeding value of those kept, and that of the last one kept.
    const totalBB = means.BB * kept[0] + sigma * shares[0] * z[0];
    const totalOther = means.bb * kept[2] + sigma * shares[2] * z[2];
    const [total, last] = this.heterozygotes();
    const lastBB = means.BB + sigma * point[0];
    const lastOther = means.bb + sigma * point[2];
    this.gain = (totalBB + total + totalOther) / fraction;
    this.gainSlope = (segment.pace * (last - (lastBB + lastOther) / 2)) / fraction;
    this.reached =
      ((totalBB + total / 2) / target - (totalOther + total / 2) / (1 - target)) / (2 * fraction);
    this.slope =
      (segment.pace * ((last - lastBB) / target - (last - lastOther) / (1 - target))) / (4 * fraction);
  }

  /** A test cannot tell which parent gave the B, so the two kinds share one cutoff on phenotype. */
  private heterozygotes(): [total: number, last: number] {
    const { segment, means, sd, sigma, fromSire } = this;
    const [share, kept, x] = [segment.shares[1], segment.kept[1], segment.point[1]];
    const mean = fromSire * means.Bb + (1 - fromSire) * means.bB;
    this.heterozygoteOffset = x + mean / sd;
    if (means.Bb === means.bB || !(Math.abs(x) < 7)) {
      return [mean * kept + sigma * share * segment.density[1], mean + sigma * x];
    }
    // The mixture is nearly a normal, a little wider than its parts.
    const spread = fromSire * (1 - fromSire) * ((means.Bb - means.bB) / sd) ** 2;
    this.heterozygoteOffset += x * (Math.sqrt(1 + spread) - 1);
    for (let round = 0; ; round++) {
      const x1 = this.heterozygoteOffset - means.Bb / sd;
      const x2 = this.heterozygoteOffset - means.bB / sd;
      writeNormal(x1, tails, densities, 0);
      writeNormal(x2, tails, densities, 1);
      const f1 = fromSire * tails[0];
      const f2 = (1 - fromSire) * tails[1];
      const z1 = fromSire * densities[0];
      const z2 = (1 - fromSire) * densities[1];
      const excess = f1 + f2 - kept / share;
      const step = excess / (z1 + z2);
      this.heterozygoteOffset += step;
      if (Math.abs(step) < 1e-7 || round === 20) {
        const last = (z1 * (means.Bb + sigma * x1) + z2 * (means.bB + sigma * x2)) / (z1 + z2);
        return [share * (means.Bb * f1 + means.bB * f2 + sigma * (z1 + z2) - last * excess), last];
      }
    }
  }
}
