import { range, sum } from "../numerics/arrays.ts";
import { upperQuantile } from "../numerics/normal.ts";
import { carries, classOf, gameteChances, geneValue, genotypeOf } from "./genome.ts";
import type { Gene, Programme } from "./programme.ts";

/** One kind of candidate: a sire's gamete joined to a dam's. */
export interface Pair {
  /** Positions of the two gametes in a herd's arrays. */
  male: number;
  female: number;
  /** 2 where this entry also stands for its mirror image. */
  ways: number;
  genotype: number;
  value: number;
  /** The chance of each haplotype in this animal's gametes. */
  gametes: number[];
}

/** What the breeder can tell apart when a given set of genes is tested. */
export interface View {
  /** By pair: its class, and its value at the untested genes. */
  classOf: number[];
  hiddenValue: number[];
  /** By class: its value at the tested genes. */
  seenValue: number[];
}

/** The objective in one form for all three kinds. `final` is a price of 1, paid in the last generation alone. */
export interface Economy {
  horizon: number;
  discount: number;
  /** The first generation whose profit counts. */
  firstPaid: number;
  netPrice: number;
  fixedCost: number;
  qualityPremium: number;
  qualityThreshold: number;
  fixationThreshold: number;
  testCosts: number[];
  fixationPremiums: number[];
}

/** A programme with everything worked out that does not change from one generation to the next. */
export interface Model {
  programme: Programme;
  genes: Gene[];
  haplotypes: number;
  classes: number;
  /** Q for each group: the whole herd, or males and then females. */
  fractions: number[];
  /** For each group, the truncation point that keeps Q of one normal. */
  plainPoints: number[];
  pairs: Pair[];
  /** By the bit mask of tested genes. */
  views: View[];
  initialVariance: number;
  environmentalVariance: number;
  economy: Economy;
  /** Steps evaluated so far, forward, backward or inverse. Methods are compared by it. */
  work: { steps: number };
}

export function buildModel(programme: Programme): Model {
  const { trait, genes, selection } = programme;
  const fractions = "fraction" in selection ? [selection.fraction] : [selection.males, selection.females];
  const pairs = listPairs(genes, fractions.length);
  const classes = 3 ** genes.length;
  return {
    programme,
    genes,
    haplotypes: 2 ** genes.length,
    classes,
    fractions,
    plainPoints: fractions.map(upperQuantile),
    pairs,
    views: range(2 ** genes.length).map((tested) => ({
      classOf: pairs.map(({ genotype }) => classOf(genes, genotype, tested)),
      hiddenValue: pairs.map(({ genotype }) => geneValue(genes, genotype, ~tested)),
      seenValue: range(classes).map((genotype) => geneValue(genes, genotype, tested)),
    })),
    initialVariance: trait.heritability * trait.phenotypicSd ** 2,
    environmentalVariance: (1 - trait.heritability) * trait.phenotypicSd ** 2,
    economy: economyOf(programme),
    work: { steps: 0 },
  };
}

function listPairs(genes: Gene[], groups: number): Pair[] {
  const haplotypes = range(2 ** genes.length);
  const mirrored = groups === 1;
  return haplotypes.flatMap((u) =>
    haplotypes.slice(mirrored ? u : 0).map((v) => {
      const genotype = genotypeOf(genes, u, v);
      return {
        male: u,
        female: mirrored ? v : haplotypes.length + v,
        ways: mirrored && u !== v ? 2 : 1,
        genotype,
        value: geneValue(genes, genotype),
        gametes: gameteChances(genes, u, v),
      };
    }),
  );
}

function economyOf({ objective, economics, genes }: Programme): Economy {
  const horizon = objective.kind === "infinite" ? Infinity : (objective.generations ?? 0);
  const priced = objective.kind !== "final";
  const ifPriced = (amount: number) => (priced ? amount : 0);
  return {
    horizon,
    discount: 1 - ifPriced(objective.discountRate ?? 0),
    firstPaid: priced ? 0 : horizon,
    netPrice: priced ? economics.price - economics.qualityCost : 1,
    fixedCost: ifPriced(economics.fixedCost),
    qualityPremium: ifPriced(economics.qualityPremium),
    qualityThreshold: economics.qualityThreshold,
    fixationThreshold: economics.fixationThreshold,
    testCosts: genes.map((gene) => ifPriced(gene.testCost)),
    fixationPremiums: genes.map((gene) => ifPriced(gene.fixationPremium)),
  };
}

/** The same model without fixation premiums, whose jumps no gradient can see. */
export function smoothed(model: Model): Model {
  return { ...model, economy: { ...model.economy, fixationPremiums: model.genes.map(() => 0) } };
}

/** The mask of genes tested in generation t, given how many generations each is tested for. */
export function testedMask(testedGenerations: readonly number[], t: number): number {
  let mask = 0;
  for (let j = 0; j < testedGenerations.length; j++) if (t < testedGenerations[j]) mask |= 1 << j;
  return mask;
}

export function costOfTests({ testCosts }: Economy, tested: number): number {
  return sum(testCosts.map((cost, j) => carries(tested, j) * cost));
}
