import { zeros } from "../numerics/arrays.ts";
import { alleleSpread, carries, haplotypeFrequencies } from "./genome.ts";
import type { Model } from "./model.ts";

/** The gametes that make one generation. Arrays hold one run of haplotypes for each group. */
export interface Herd {
  /** w: gamete frequencies. */
  frequency: number[];
  /** Each gamete's polygenic mean, less the mean of its group. */
  deviation: number[];
  /** Ā. */
  mean: number;
  /** V_A. */
  variance: number;
}

export function emptyHerd(model: Model): Herd {
  const size = model.fractions.length * model.haplotypes;
  return { frequency: zeros(size), deviation: zeros(size), mean: 0, variance: 0 };
}

export function initialHerd(model: Model): Herd {
  const gametes = haplotypeFrequencies(model.genes);
  return {
    ...emptyHerd(model),
    frequency: model.fractions.flatMap(() => gametes),
    mean: model.programme.trait.initialMean,
    variance: model.initialVariance,
  };
}

/** σ_P. The floor serves a herd with h² = 1 whose minor genes have all fixed. */
export function phenotypicSd(model: Model, variance: number): number {
  return Math.max(
    Math.sqrt(variance + model.environmentalVariance),
    1e-6 * model.programme.trait.phenotypicSd,
  );
}

/** The frequency of B in one group's gametes, or in the whole herd. */
export function alleleFrequency(model: Model, herd: Herd, gene: number, group?: number): number {
  const from = (group ?? 0) * model.haplotypes;
  const to = group === undefined ? herd.frequency.length : from + model.haplotypes;
  let [carriers, others] = [0, 0];
  for (let i = from; i < to; i++) {
    if (carries(i, gene)) carriers += herd.frequency[i];
    else others += herd.frequency[i];
  }
  return carriers / (carriers + others);
}

/** d: the polygenic mean of one group's B gametes less that of its b gametes; 0 if either is absent. */
export function alleleContrast(model: Model, herd: Herd, gene: number, group: number): number {
  const [weight, total] = [zeros(2), zeros(2)];
  for (let i = group * model.haplotypes; i < (group + 1) * model.haplotypes; i++) {
    weight[carries(i, gene)] += herd.frequency[i];
    total[carries(i, gene)] += herd.frequency[i] * herd.deviation[i];
  }
  return weight[0] > 0 && weight[1] > 0 ? total[1] / weight[1] - total[0] / weight[0] : 0;
}

/** The correlation between the alleles of a gene and of the one before it, over all gametes. */
export function alleleCorrelation(model: Model, herd: Herd, gene: number): number {
  const joint = zeros(4);
  herd.frequency.forEach((w, i) => (joint[(i >> (gene - 1)) & 3] += w / model.fractions.length));
  const spread = alleleSpread(alleleFrequency(model, herd, gene - 1), alleleFrequency(model, herd, gene));
  return spread > 0 ? (joint[0] * joint[3] - joint[1] * joint[2]) / spread : 0;
}

/** The major genes' part of the genetic mean. */
export function majorGeneMean({ pairs }: Model, { frequency }: Herd): number {
  let mean = 0;
  for (const { male, female, ways, value } of pairs)
    mean += ways * frequency[male] * frequency[female] * value;
  return mean;
}

/** V_g, and its derivative, when selection has taken the polygenic mean to `mean`. */
export function genicVariance(model: Model, mean: number): { variance: number; slope: number } {
  const { minorGenes } = model.programme.polygenes;
  if (!minorGenes || model.initialVariance === 0) return { variance: model.initialVariance, slope: 0 };
  const { count, frequency: start } = minorGenes;
  const effect = Math.sqrt(model.initialVariance / (2 * count * start * (1 - start)));
  const q = Math.min(1, start + (mean - model.programme.trait.initialMean) / (2 * count * effect));
  return { variance: 2 * count * q * (1 - q) * effect ** 2, slope: q < 1 ? (1 - 2 * q) * effect : 0 };
}
