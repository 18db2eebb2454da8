import { addScaled, dot, range, sum, zeros } from "../../numerics/arrays.ts";
import { solveInPlace } from "../../numerics/cholesky.ts";
import { density, upperTail } from "../../numerics/normal.ts";
import type { Model } from "../model.ts";

/**
 * The inverse of a generation without disequilibrium, for any number of genes tested together: the selection that
 * reaches given haplotype frequencies w′ with the greatest gain. At the best choice each class is truncated at the
 * mean, over its gametes, of one multiplier λ for each haplotype, and those minimise the convex dual
 *
 *     Σ share · (z − x f) + Q λ·w′
 *
 * whose minimum is Σ share · z. That is never negative, so a dual below zero proves the target out of reach.
 */
export class HaplotypeStep {
  private readonly shares: number[];
  private readonly gametes: number[][];
  private readonly fraction: number;
  private readonly coldStart: number[];
  private multipliers: number[];
  private readonly gradient: number[];
  private readonly hessian: number[];

  constructor(model: Model, frequency: number[]) {
    const { haplotypes } = model;
    this.shares = zeros(model.classes);
    this.gametes = range(model.classes).map(() => zeros(haplotypes));
    const alive = sum(
      model.pairs.map((pair) => pair.survival * pair.ways * frequency[pair.male] * frequency[pair.female]),
    );
    for (const { male, female, ways, genotype, survival, gametes } of model.pairs) {
      // The crumb gives an absent class gametes to be ranked by.
      const share = (survival * ways * frequency[male] * frequency[female]) / alive + 1e-200;
      this.shares[genotype] += share;
      addScaled(this.gametes[genotype], share, gametes);
    }
    this.gametes = this.gametes.map((gametes, c) => gametes.map((amount) => amount / this.shares[c]));
    this.fraction = model.fractions[0];
    this.multipliers = this.coldStart = zeros(haplotypes).fill(model.plainPoints[0]);
    this.gradient = zeros(haplotypes);
    this.hessian = zeros(haplotypes ** 2);
  }

  /** The greatest gain, in units of σ, with which the target can be reached, or −Infinity. */
  gainTo(target: number[]): number {
    let multipliers = this.multipliers;
    let dual = this.evaluate(multipliers, target);
    for (let round = 0; round < 60 && dual >= 0; round++) {
      const direction = [...this.gradient];
      solveInPlace(this.hessian, direction);
      const decrement = dot(direction, this.gradient);
      if (decrement < 1e-12 * this.fraction) {
        const longest = Math.max(...direction.map(Math.abs));
        this.multipliers = longest < 1 ? addScaled([...multipliers], -1, direction) : multipliers;
        return (dual - decrement / 2) / this.fraction;
      }
      const [from, before] = [multipliers, dual];
      let length = Math.min(1, 3 / Math.max(...direction.map(Math.abs)));
      do {
        multipliers = addScaled([...from], -length, direction);
        dual = this.evaluate(multipliers, target);
      } while (dual > before && (length /= 4) > 1e-6);
    }
    this.multipliers = this.coldStart;
    return -Infinity;
  }

  /** The truncation point of each class, for the target last reached. */
  offsets(): number[] {
    return this.gametes.map((gametes) => dot(gametes, this.multipliers));
  }

  private evaluate(multipliers: number[], target: number[]): number {
    const { gradient, hessian, shares, fraction } = this;
    const n = target.length;
    let dual = fraction * dot(multipliers, target);
    for (let i = 0; i < n; i++) gradient[i] = fraction * target[i];
    for (let i = 0; i < n * n; i++) hessian[i] = 0;
    for (let c = 0; c < shares.length; c++) {
      const gametes = this.gametes[c];
      const x = dot(gametes, multipliers);
      const [f, z] = [shares[c] * upperTail(x), shares[c] * density(x)];
      dual += z - x * f;
      for (let i = 0; i < n; i++) {
        if (gametes[i] === 0) continue;
        gradient[i] -= f * gametes[i];
        for (let j = 0; j <= i; j++) hessian[i * n + j] += z * gametes[i] * gametes[j];
      }
    }
    return dual;
  }
}
