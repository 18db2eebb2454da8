import { range, sum, zeros } from "../numerics/arrays.ts";
import type { Random } from "../numerics/random.ts";
import { carries, geneValue, genotypeOf, haplotypeFrequencies } from "./genome.ts";
import { genicVariance } from "./herd.ts";
import type { Model } from "./model.ts";

// A herd of individual animals. It takes no step of the deterministic recursion, and so is a check on it.

/** The first half are males. Each has a haplotype from its sire and one from its dam. */
export interface Animals {
  haplotypes: [Uint8Array, Uint8Array];
  genotype: Uint8Array;
  /** The polygenic breeding value. */
  merit: Float64Array;
  phenotype: Float64Array;
}

/** For males and for females, by genotype: what is taken off an animal's phenotype before it is ranked. */
export type Handicaps = number[][];

export interface Census {
  frequency: number[];
  polygenicMean: number;
  geneticMean: number;
  shareAboveQuality: number;
}

interface Gametes {
  haplotype: Uint8Array;
  value: Float64Array;
}

export function drawFounders(model: Model, count: number, random: Random): Animals {
  const chances = haplotypeFrequencies(model.genes);
  const [mean, sd] = [model.programme.trait.initialMean / 2, Math.sqrt(model.initialVariance[0] / 2)];
  const drawHaplotype = () => {
    let left = random.uniform();
    const drawn = chances.findIndex((chance) => (left -= chance) < 0);
    return drawn >= 0 ? drawn : chances.findLastIndex((chance) => chance > 0);
  };
  const drawGametes = () => ({
    haplotype: new Uint8Array(count).map(drawHaplotype),
    value: new Float64Array(count).map(() => mean + sd * random.normal()),
  });
  return unite(model, drawGametes(), drawGametes(), random);
}

/** Ranks each sex, keeps its best, and mates them at random for a new herd of the same size. */
export function drawOffspring(model: Model, herd: Animals, handicaps: Handicaps, random: Random): Animals {
  const count = herd.merit.length;
  const males = Math.floor(count / 2);
  const sires = selectParents(herd, 0, males, model.fractions[0], handicaps[0]);
  const dams = selectParents(herd, males, count, model.fractions.at(-1) ?? 1, handicaps[1]);
  return unite(model, meiosis(model, herd, sires, random), meiosis(model, herd, dams, random), random);
}

export function takeCensus({ genes, classes, economy }: Model, herd: Animals): Census {
  const count = herd.merit.length;
  const byHaplotype = zeros(2 ** genes.length);
  const byGenotype = zeros(classes);
  let qualifying = 0;
  for (let i = 0; i < count; i++) {
    byHaplotype[herd.haplotypes[0][i]]++;
    byHaplotype[herd.haplotypes[1][i]]++;
    byGenotype[herd.genotype[i]]++;
    if (herd.phenotype[i] > economy.qualityThreshold) qualifying++;
  }
  const polygenicMean = meanOf(herd.merit);
  return {
    frequency: genes.map((_, j) => sum(byHaplotype.map((n, u) => n * carries(u, j))) / (2 * count)),
    polygenicMean,
    geneticMean: polygenicMean + sum(byGenotype.map((n, genotype) => n * geneValue(genes, genotype))) / count,
    shareAboveQuality: qualifying / count,
  };
}

function meanOf(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

function selectParents(
  herd: Animals,
  from: number,
  to: number,
  fraction: number,
  handicap: number[],
): number[] {
  const scores = herd.phenotype
    .slice(from, to)
    .map((phenotype, i) => phenotype - handicap[herd.genotype[from + i]]);
  const cutoff = scores.toSorted()[scores.length - Math.max(1, Math.round(fraction * scores.length))];
  const parents: number[] = [];
  scores.forEach((score, i) => score >= cutoff && parents.push(from + i));
  return parents;
}

function meiosis(model: Model, herd: Animals, parents: number[], random: Random): Gametes {
  const { genes } = model;
  const count = herd.merit.length;
  const gametes = { haplotype: new Uint8Array(count), value: new Float64Array(count) };
  for (let i = 0; i < count; i++) {
    const parent = parents[random.below(parents.length)];
    let strand = random.below(2);
    for (let j = 0; j < genes.length; j++) {
      if (j > 0 && random.uniform() < genes[j].recombination) strand = 1 - strand;
      gametes.haplotype[i] |= herd.haplotypes[strand][parent] & (1 << j);
    }
    gametes.value[i] = herd.merit[parent] / 2;
  }
  const { bulmer } = model.programme.polygenes;
  removeWhatIsSwitchedOff(model, gametes);
  // Mendelian sampling gives a gamete a quarter of V_g. Without the Bulmer effect it restores the parent's quarter too.
  const genic = Math.max(0, genicVariance(model, meanOf(herd.merit)).variance);
  const sd = Math.sqrt(genic / (bulmer ? 4 : 2));
  for (let i = 0; i < count; i++) gametes.value[i] += sd * random.normal();
  return gametes;
}

/** Real animals always show disequilibrium and the Bulmer effect. A scenario that leaves one out has it removed. */
function removeWhatIsSwitchedOff({ programme, haplotypes }: Model, { haplotype, value }: Gametes): void {
  const { disequilibrium, bulmer } = programme.polygenes;
  if (disequilibrium && bulmer) return;
  const [totals, counts] = [zeros(haplotypes), zeros(haplotypes)];
  haplotype.forEach((u, i) => {
    totals[u] += value[i];
    counts[u]++;
  });
  const overall = sum(totals) / value.length;
  haplotype.forEach((u, i) => {
    const ownMean = totals[u] / counts[u];
    value[i] = (disequilibrium ? ownMean : overall) + (bulmer ? value[i] - ownMean : 0);
  });
}

function unite(model: Model, sperm: Gametes, eggs: Gametes, random: Random): Animals {
  const { genes, haplotypes } = model;
  const genotypes = range(haplotypes).map((u) => range(haplotypes).map((v) => genotypeOf(genes, u, v)));
  const values = range(model.classes).map((genotype) => geneValue(genes, genotype));
  const noise = Math.sqrt(model.environmentalVariance[0]);
  const genotype = sperm.haplotype.map((u, i) => genotypes[u][eggs.haplotype[i]]);
  const merit = sperm.value.map((value, i) => value + eggs.value[i]);
  const phenotype = merit.map((value, i) => value + values[genotype[i]] + noise * random.normal());
  return { haplotypes: [sperm.haplotype, eggs.haplotype], genotype, merit, phenotype };
}
