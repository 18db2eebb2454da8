import { zeros } from "../numerics/arrays.ts";
import { genicVariance, type Herd } from "./herd.ts";
import type { Model } from "./model.ts";
import { ABSENT, type Round } from "./selection.ts";
import { overshoot } from "./truncation.ts";

/** The shadow price of each part of a herd: the objective's derivative with respect to it. */
export type Costate = Herd;

/**
 * By group and pair: what the last animal selected is worth, above the last animal selected in the group as a
 * whole. The cutoffs are best when this is zero for every class.
 */
export type Margins = number[][];

/** Keeps averages over classes defined where a class is absent, or selected whole or not at all. */
export function marginWeight(share: number, density: number): number {
  return (share + 1e-150) * (density + 1e-150);
}

const perFrequency = zeros(8);
const perMerit = zeros(8);
const parentWorth = zeros(64);
const meritWorth = zeros(64);

/**
 * The exact adjoint of `breed`. From the prices of the next herd, `after`, it writes the prices of `herd` to
 * `before`, with the offsets held and the level moving to keep Q.
 */
export function sweepBack(
  model: Model,
  herd: Herd,
  round: Round,
  next: Herd,
  after: Costate,
  before: Costate,
  margins: Margins,
): void {
  const { pairs, fractions } = model;
  const { bulmer } = model.programme.polygenes;
  const { hiddenValue } = model.views[round.tested];
  const { sd, sigma, share, deviation } = round;
  model.work.steps++;

  const viaGenic = after.variance * genicVariance(model, bulmer ? herd.mean : next.mean).slope;
  const gainPrice = (after.mean + (bulmer ? 0 : viaGenic)) / fractions.length;
  const lossPrice = bulmer ? after.variance / 2 / fractions.length : 0;
  for (let i = 0; i < before.frequency.length; i++) before.frequency[i] = before.deviation[i] = 0;

  let [sigmaPrice, sdPrice] = [0, 0];
  for (let group = 0; group < fractions.length; group++) {
    const cut = round.cuts[group];
    const margin = margins[group];
    priceParents(model, next, after, group, round.gain[group], gainPrice);

    let [weighted, weights] = [0, 0];
    for (let k = 0; k < pairs.length; k++) {
      margin[k] = parentWorth[k] + meritWorth[k] * (deviation[k] + sigma * cut.point[k]);
      if (bulmer) margin[k] += lossPrice * sigma * sigma * (overshoot(cut, k) ** 2 - 1);
      const weight = marginWeight(share[k], cut.density[k]);
      weighted += weight * margin[k];
      weights += weight;
    }
    const slotPrice = weighted / weights;

    for (let k = 0; k < pairs.length; k++) {
      const { male, female, ways } = pairs[k];
      const f = cut.fraction[k] / fractions[group];
      const z = cut.density[k] / fractions[group];
      const loss = bulmer ? lossPrice * sigma * overshoot(cut, k) : 0;
      margin[k] -= slotPrice;
      const pointPrice = -share[k] * z * margin[k];
      const sharePrice =
        (parentWorth[k] - slotPrice + meritWorth[k] * deviation[k]) * f + (meritWorth[k] - loss) * sigma * z;
      const deviationPrice = share[k] * meritWorth[k] * f - pointPrice / sd;
      before.frequency[male] += sharePrice * ways * herd.frequency[female];
      before.frequency[female] += sharePrice * ways * herd.frequency[male];
      before.deviation[male] += deviationPrice;
      before.deviation[female] += deviationPrice;
      sigmaPrice += share[k] * z * (meritWorth[k] - 2 * loss);
      sdPrice += (pointPrice * (hiddenValue[k] + deviation[k])) / (sd * sd);
    }
  }
  before.mean = after.mean + (bulmer ? viaGenic / 2 : viaGenic);
  before.variance =
    (bulmer ? after.variance / 2 : 0) + sigmaPrice / sd + (sdPrice - (sigmaPrice * sigma) / sd) / (2 * sd);
}

/** For each pair: the worth of one more parent of that kind, and of a unit of that parent's breeding value. */
function priceParents(
  model: Model,
  next: Herd,
  after: Costate,
  group: number,
  gain: number,
  gainPrice: number,
) {
  const { pairs, haplotypes } = model;
  const { disequilibrium } = model.programme.polygenes;
  const first = group * haplotypes;
  // Frequencies sum to one, so only differences between their prices matter. Centring keeps them from drifting.
  let [centre, groupMerit] = [0, gainPrice];
  for (let i = first; i < first + haplotypes; i++) centre += next.frequency[i] * after.frequency[i];
  for (let h = 0; h < haplotypes; h++) {
    const i = first + h;
    const isPresent = next.frequency[i] > ABSENT;
    perMerit[h] = disequilibrium && isPresent ? after.deviation[i] / next.frequency[i] / 2 : 0;
    perFrequency[h] = isPresent
      ? after.frequency[i] - centre - perMerit[h] * (2 * next.deviation[i] + gain)
      : 0;
    groupMerit -= perMerit[h] * next.frequency[i];
  }
  for (let k = 0; k < pairs.length; k++) {
    const { gametes } = pairs[k];
    parentWorth[k] = 0;
    meritWorth[k] = groupMerit;
    for (let h = 0; h < haplotypes; h++) {
      parentWorth[k] += gametes[h] * perFrequency[h];
      meritWorth[k] += gametes[h] * perMerit[h];
    }
  }
}
