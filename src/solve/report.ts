import {
  alleleContrast,
  alleleCorrelation,
  alleleFrequency,
  majorGeneMean,
  phenotypicSd,
} from "../breeding/herd.ts";
import type { Herd } from "../breeding/herd.ts";
import type { Model } from "../breeding/model.ts";
import type { Policy } from "../breeding/plan.ts";
import { cashFlow, noCash, type CashFlow } from "../breeding/profit.ts";
import { perpetuity, replay } from "../breeding/replay.ts";
import type { Round } from "../breeding/selection.ts";
import { range, sum, zeros } from "../numerics/arrays.ts";
import { FAR, splitPoint, upperTail } from "../numerics/normal.ts";
import type { Generation, GroupSelection, StrategyResult } from "./result.ts";

/** An infinite horizon is listed at least to this generation. */
export const LEAST_LISTED = 20;

/** The last generation worth listing: a little past the last test, or until the frequencies have settled. */
export function lastListed(model: Model, policy: Policy): number {
  if (model.economy.horizon < Infinity) return model.economy.horizon;
  if (!policy.testedGenerations.includes(Infinity)) return Math.max(LEAST_LISTED, policy.stages + 5);
  let last = Math.max(LEAST_LISTED, ...policy.testedGenerations.filter(Number.isFinite).map((t) => t + 5));
  let before: number[] = [];
  replay(model, policy, {
    visit(t, { frequency }) {
      if (t > last && t <= policy.stages && frequency.some((w, i) => Math.abs(w - before[i]) > 5e-4))
        last = t;
      before = [...frequency];
    },
  });
  return last;
}

/** Replays a policy through the forward model, and writes down generations 0 to `last`. */
export function reportStrategy(model: Model, policy: Policy, last: number): StrategyResult {
  const { discount, horizon } = model.economy;
  const generations: Generation[] = [];
  const later = noCash();
  const { value, end, lastGain } = replay(model, policy, {
    until: last + 1,
    visit(t, herd, round) {
      const repeats = horizon === Infinity && !round ? 1 / (1 - discount) : 1;
      const cash = addCash(
        t <= last ? noCash() : later,
        discount ** t * repeats,
        cashFlow(model, herd, t, policy.testedGenerations),
      );
      if (t <= last) generations.push(describeGeneration(model, t, herd, cash, round));
    },
  });
  const testedGenerations = policy.testedGenerations.map((t) => (t === Infinity ? null : t));
  if (horizon < Infinity) return { value, testedGenerations, generations };
  later.polygenes += discount ** end * perpetuity(model, 0, lastGain);
  return { value, testedGenerations, generations, laterCashFlow: later };
}

function addCash(total: CashFlow, weight: number, cash: CashFlow): CashFlow {
  for (const part of ["majorGenes", "polygenes", "premiums", "costs"] as const)
    total[part] += weight * cash[part];
  return total;
}

/** By genotype: its share, and the mean of a quantity over its pairs. An absent genotype's pairs count equally. */
function byGenotype(model: Model, herd: Herd, quantity: (pair: number) => number) {
  const [shares, weights, totals] = range(3).map(() => zeros(model.classes));
  model.pairs.forEach(({ male, female, ways, genotype }, k) => {
    const share = ways * herd.frequency[male] * herd.frequency[female];
    shares[genotype] += share;
    weights[genotype] += share + 1e-100;
    totals[genotype] += (share + 1e-100) * quantity(k);
  });
  return { shares, means: totals.map((total, genotype) => total / weights[genotype]) };
}

function describeGeneration(model: Model, t: number, herd: Herd, cash: CashFlow, round?: Round): Generation {
  const genes = range(model.genes.length);
  const groups = range(model.fractions.length);
  const phenotype = model.pairs.map(
    ({ male, female, value }) => value + herd.mean + herd.deviation[male] + herd.deviation[female],
  );
  const { shares, means } = byGenotype(model, herd, (k) => phenotype[k]);
  const frequencies = (group?: number) => genes.map((j) => alleleFrequency(model, herd, j, group));
  return {
    generation: t,
    frequency: frequencies(),
    disequilibrium: genes.map(
      (j) => sum(groups.map((s) => alleleContrast(model, herd, j, s))) / groups.length,
    ),
    correlation: genes.map((j) => (j === 0 ? 0 : alleleCorrelation(model, herd, j))),
    ...(groups.length === 2 && { frequencyBySex: { males: frequencies(0), females: frequencies(1) } }),
    polygenicMean: herd.mean,
    geneticMean: herd.mean + majorGeneMean(model, herd),
    polygenicVariance: herd.variance,
    heritability: herd.variance / phenotypicSd(model, herd.variance) ** 2,
    lost: 0,
    genotypeShares: shares,
    genotypeMeans: means,
    cashFlow: cash,
    selection: round ? groups.map((group) => describeSelection(model, herd, round, group, phenotype)) : [],
  };
}

function describeSelection(
  model: Model,
  herd: Herd,
  round: Round,
  group: number,
  phenotype: number[],
): GroupSelection {
  const { point, fraction } = round.cuts[group];
  const meanOf = (quantity: (pair: number) => number) => byGenotype(model, herd, quantity).means;
  const fractions = meanOf((k) => Math.min(1, Math.max(0, fraction[k])));
  const culled = meanOf((k) => upperTail(-point[k]));
  const truncationPoints = fractions.map((f, m) => {
    const x = splitPoint(f, culled[m]);
    return f < 1 && Math.abs(x) < FAR ? x : null;
  });
  const cutoffs = meanOf((k) => phenotype[k] + round.sd * point[k]).map((cutoff, m) =>
    truncationPoints[m] === null ? null : cutoff,
  );
  const sex = model.fractions.length === 1 ? "both" : group === 0 ? "males" : "females";
  if (model.genes.length > 1) return { sex, fractions, truncationPoints, cutoffs };

  const [{ effect, dominance }] = model.genes;
  const indexWeights = [0, 2].map((m) => {
    const [own, middle, difference] = [
      truncationPoints[m],
      truncationPoints[1],
      (1 - m) * effect - dominance,
    ];
    return own === null || middle === null || difference === 0
      ? null
      : (round.sigma * (middle - own)) / difference;
  });
  return { sex, fractions, truncationPoints, cutoffs, indexWeights };
}
