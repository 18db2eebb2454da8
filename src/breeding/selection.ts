import { zeros } from "../numerics/arrays.ts";
import { genicVariance, phenotypicSd, type Herd } from "./herd.ts";
import type { Model } from "./model.ts";
import { emptyTruncation, overshoot, truncate, type Truncation } from "./truncation.ts";

/**
 * The breeder's choice in one generation: a number for each class, group after group. A pair is truncated at
 *
 *     x = level + offset[class] − (value at untested genes + polygenic deviation) / σ_P
 *
 * and the level is whatever keeps Q. So any offsets at all make a feasible choice.
 */
export type Offsets = readonly number[];

/** The working of one generation of selection, which reports and the backward sweep read. */
export interface Round {
  tested: number;
  /** σ_P and σ. */
  sd: number;
  sigma: number;
  /** By pair. */
  share: number[];
  deviation: number[];
  /** By group. `gain` is the mean breeding value of its parents, above Ā. */
  cuts: Truncation[];
  gain: number[];
}

/** Rarer gametes than this have no polygenic mean that can be computed. */
export const ABSENT = 1e-250;

export function emptyRound({ pairs, fractions }: Model): Round {
  return {
    tested: 0,
    sd: 0,
    sigma: 0,
    share: zeros(pairs.length),
    deviation: zeros(pairs.length),
    cuts: fractions.map(() => emptyTruncation(pairs.length)),
    gain: zeros(fractions.length),
  };
}

/** The one forward model: selects parents from `herd`, and writes the working to `round` and the result to `next`. */
export function breed(
  model: Model,
  herd: Herd,
  tested: number,
  offsets: Offsets,
  round: Round,
  next: Herd,
): void {
  const { pairs, fractions } = model;
  const { classOf, hiddenValue } = model.views[tested];
  const { bulmer } = model.programme.polygenes;
  model.work.steps++;
  round.tested = tested;
  round.sd = phenotypicSd(model, herd.variance);
  round.sigma = herd.variance / round.sd;
  for (let k = 0; k < pairs.length; k++) {
    const { male, female, ways } = pairs[k];
    round.share[k] = ways * herd.frequency[male] * herd.frequency[female];
    round.deviation[k] = herd.deviation[male] + herd.deviation[female];
  }

  let [gain, lostVariance] = [0, 0];
  for (let group = 0; group < fractions.length; group++) {
    const cut = round.cuts[group];
    for (let k = 0; k < pairs.length; k++) {
      cut.point[k] =
        offsets[group * model.classes + classOf[k]] - (hiddenValue[k] + round.deviation[k]) / round.sd;
    }
    truncate(cut, round.share, fractions[group], model.plainPoints[group]);
    makeGametes(model, round, group, next);
    gain += round.gain[group] / fractions.length;
    if (bulmer) lostVariance += varianceLost(round, cut) / fractions[group] / fractions.length;
  }
  next.mean = herd.mean + gain;
  next.variance = bulmer
    ? (herd.variance - lostVariance + genicVariance(model, herd.mean).variance) / 2
    : genicVariance(model, next.mean).variance;
}

function makeGametes(model: Model, round: Round, group: number, next: Herd): void {
  const { pairs, haplotypes } = model;
  const { fraction, density } = round.cuts[group];
  const first = group * haplotypes;
  for (let i = first; i < first + haplotypes; i++) next.frequency[i] = next.deviation[i] = 0;

  let [kept, merit] = [0, 0];
  for (let k = 0; k < pairs.length; k++) {
    const parents = round.share[k] * fraction[k];
    const theirMerit = parents * round.deviation[k] + round.share[k] * round.sigma * density[k];
    const { gametes } = pairs[k];
    for (let h = 0; h < haplotypes; h++) {
      next.frequency[first + h] += gametes[h] * parents;
      next.deviation[first + h] += gametes[h] * theirMerit;
    }
    kept += parents;
    merit += theirMerit;
  }

  // Dividing by what was kept, not by Q, stops rounding errors from compounding when everyone breeds.
  const gain = (round.gain[group] = merit / kept);
  const { disequilibrium } = model.programme.polygenes;
  for (let i = first; i < first + haplotypes; i++) {
    const isTracked = disequilibrium && next.frequency[i] > ABSENT;
    next.deviation[i] = isTracked ? (next.deviation[i] / next.frequency[i] - gain) / 2 : 0;
    next.frequency[i] /= kept;
  }
}

/** Σ share · f · σ² i(i − x): the Bulmer effect within pairs. */
function varianceLost({ share, sigma }: Round, cut: Truncation): number {
  let lost = 0;
  for (let k = 0; k < share.length; k++) lost += share[k] * cut.density[k] * overshoot(cut, k);
  return sigma * sigma * lost;
}
