/** A breeding programme as its owner states it. The symbols are those of docs/model.md. */
export interface Programme {
  trait: Trait;
  genes: Gene[];
  selection: Selection;
  polygenes: Polygenes;
  objective: Objective;
  economics: Economics;
}

export interface Trait {
  /** h², within a genotype. */
  heritability: number;
  /** σ_P, within a genotype. */
  phenotypicSd: number;
  /** Ā in generation 0. */
  initialMean: number;
}

export interface Gene {
  name?: string;
  /** p, the frequency of allele B in generation 0. */
  frequency: number;
  /** a: genotypes BB, Bb and bb are worth a, k and −a. */
  effect: number;
  /** k. */
  dominance: number;
  /** Paid for each tested generation, a generation later. */
  testCost: number;
  /** Earned in each generation in which p is at or above the fixation threshold. */
  fixationPremium: number;
  /** With the gene before this one. */
  recombination: number;
  /** Between alleles, with the gene before this one, in generation 0. */
  correlation: number;
}

/** The fraction that breeds: one Q and one set of cutoffs for the herd, or one for each sex. */
export type Selection = { fraction: number } | { males: number; females: number };

export interface Polygenes {
  disequilibrium: boolean;
  bulmer: boolean;
  minorGenes?: { count: number; frequency: number };
}

export interface Objective {
  kind: "final" | "discounted" | "infinite";
  /** T. An infinite horizon does not use it. */
  generations?: number;
  /** r, with a discount factor of 1 − r. The final objective does not use it. */
  discountRate?: number;
}

export interface Economics {
  price: number;
  qualityCost: number;
  fixedCost: number;
  fixationThreshold: number;
  qualityPremium: number;
  qualityThreshold: number;
}
