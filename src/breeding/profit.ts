import { sum } from "../numerics/arrays.ts";
import { density, upperTail } from "../numerics/normal.ts";
import type { Costate } from "./costate.ts";
import { alleleFrequency, majorGeneMean, phenotypicSd, type Herd } from "./herd.ts";
import type { Economy, Model, Pair } from "./model.ts";

/** One generation's profit by source. Costs are negative. */
export interface CashFlow {
  majorGenes: number;
  polygenes: number;
  /** Revenue from a formula, which cannot be parted by source. The two above are then 0. */
  formula?: number;
  premiums: number;
  /** Fixed costs, tests and deaths. */
  costs: number;
}

export function noCash(): CashFlow {
  return { majorGenes: 0, polygenes: 0, premiums: 0, costs: 0 };
}

export function totalCash({ majorGenes, polygenes, premiums, costs }: CashFlow): number {
  return majorGenes + polygenes + premiums + costs;
}

/** Undiscounted. The test of generation t − 1 is paid for in generation t. */
export function cashFlow(
  model: Model,
  herd: Herd,
  t: number,
  testedGenerations: readonly number[],
): CashFlow {
  const { economy } = model;
  if (t < economy.firstPaid) return noCash();
  let premiums = economy.qualityPremium === 0 ? 0 : economy.qualityPremium * shareAboveQuality(model, herd);
  let costs = 0 - economy.fixedCost;
  for (let j = 0; j < testedGenerations.length; j++) {
    if (t >= 1 && t <= testedGenerations[j]) costs -= economy.testCosts[j];
    if (economy.fixationPremiums[j] !== 0 && isFixed(model, herd, j)) premiums += economy.fixationPremiums[j];
  }
  return {
    majorGenes: economy.netPrice * majorGeneMean(model, herd),
    polygenes: economy.netPrice * herd.mean,
    premiums,
    costs,
  };
}

function isFixed(model: Model, herd: Herd, gene: number): boolean {
  return alleleFrequency(model, herd, gene) >= model.economy.fixationThreshold;
}

function qualityPoint(model: Model, herd: Herd, { male, female, value }: Pair, sd: number): number {
  return (
    (model.economy.qualityThreshold - value - herd.mean - herd.deviation[male] - herd.deviation[female]) / sd
  );
}

export function shareAboveQuality(model: Model, herd: Herd): number {
  const sd = phenotypicSd(model, herd.variance);
  let above = 0;
  for (const pair of model.pairs) {
    const share = pair.ways * herd.frequency[pair.male] * herd.frequency[pair.female];
    above += share * upperTail(qualityPoint(model, herd, pair, sd));
  }
  return above;
}

/** Adds `weight` times the derivative of generation t's profit to `prices`. */
export function addProfitPrices(model: Model, herd: Herd, t: number, weight: number, prices: Costate): void {
  const { netPrice, qualityPremium, firstPaid } = model.economy;
  if (t < firstPaid) return;
  const sd = phenotypicSd(model, herd.variance);
  prices.mean += weight * netPrice;
  for (const pair of model.pairs) {
    const { male, female, ways } = pair;
    let worth = netPrice * pair.value;
    if (qualityPremium !== 0) {
      const x = qualityPoint(model, herd, pair, sd);
      const share = ways * herd.frequency[male] * herd.frequency[female];
      const slope = (weight * qualityPremium * share * density(x)) / sd;
      worth += qualityPremium * upperTail(x);
      prices.mean += slope;
      prices.deviation[male] += slope;
      prices.deviation[female] += slope;
      prices.variance += (slope * x) / (2 * sd);
    }
    prices.frequency[male] += weight * worth * ways * herd.frequency[female];
    prices.frequency[female] += weight * worth * ways * herd.frequency[male];
  }
}

/** The value in generation 0 of one unit paid in each of generations `from` to `to`. */
export function annuity({ discount }: Economy, from: number, to: number): number {
  if (to < from) return 0;
  return discount === 1 ? to - from + 1 : (discount ** from - discount ** (to + 1)) / (1 - discount);
}

/** The value in generation t of one unit in every paid generation from t on. */
export function lastingWorth(economy: Economy, t: number): number {
  return annuity(economy, Math.max(0, economy.firstPaid - t), economy.horizon - t);
}

/** The size of the sums at stake, which tolerances are relative to, so that they do not depend on units. */
export function valueScale({ economy, programme, genes }: Model): number {
  const sizes = genes.flatMap(({ effect, dominance }) => [Math.abs(effect), Math.abs(dominance)]);
  const trait = economy.netPrice * Math.max(programme.trait.phenotypicSd, ...sizes);
  return (trait + economy.qualityPremium + sum(economy.fixationPremiums)) * lastingWorth(economy, 0) || 1;
}
