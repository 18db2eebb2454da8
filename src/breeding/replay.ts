import { emptyHerd, initialHerd, type Herd } from "./herd.ts";
import { testedMask, type Model } from "./model.ts";
import type { Policy } from "./plan.ts";
import { cashFlow, shareAboveQuality, totalCash } from "./profit.ts";
import { breed, emptyRound, type Round } from "./selection.ts";

export interface ReplayOptions {
  /** Where to start, if not with the programme's own herd in generation 0. */
  herd?: Herd;
  from?: number;
  /** An infinite horizon is stepped at least to this generation. */
  until?: number;
  /** Sees each generation, with its selection unless it is the last. The arguments are reused afterwards. */
  visit?: (t: number, herd: Herd, round?: Round) => void;
}

export interface Replay {
  /** Discounted to the first generation replayed. */
  value: number;
  /** The last generation stepped to, and the polygenic gain into it. An infinite horizon repeats both for ever. */
  end: number;
  lastGain: number;
}

/** The error allowed in summing an infinite tail, relative to the value of a lasting gain of one σ_P a generation. */
const NEGLIGIBLE = 1e-13;
const ROUNDING = 2e-15;

/** Runs a policy through the forward model. Every value that is reported comes from here. */
export function replay(model: Model, policy: Policy, options: ReplayOptions = {}): Replay {
  const { from = 0, until = 0, visit } = options;
  const { horizon, discount } = model.economy;
  const { testedGenerations } = policy;
  const round = emptyRound(model);
  const spare = [emptyHerd(model), emptyHerd(model)];
  let herd = options.herd ?? initialHerd(model);
  let [value, weight, lastGain, isSettled] = [0, 1, 0, false];

  for (let t = from; ; t++) {
    const profit = totalCash(cashFlow(model, herd, t, testedGenerations));
    if (t === horizon || isSettled) {
      visit?.(t, herd);
      return {
        value: value + weight * (isSettled ? perpetuity(model, profit, lastGain) : profit),
        end: t,
        lastGain,
      };
    }
    const next = spare[t % 2];
    breed(model, herd, testedMask(testedGenerations, t), policy.offsetsAt(t, herd), round, next);
    visit?.(t, herd, round);
    value += weight * profit;
    weight *= discount;
    lastGain = next.mean - herd.mean;
    if (horizon === Infinity && t >= policy.stages && t + 1 >= until) {
      const change = movement(model, herd, next);
      isSettled = !(change > ROUNDING && weight * change > NEGLIGIBLE * (1 - discount));
    }
    herd = next;
  }
}

/** The value of a profit that is earned now and for ever, while Ā goes on rising by `gain` a generation. */
export function perpetuity({ economy }: Model, profit: number, gain: number): number {
  const rate = 1 - economy.discount;
  return profit / rate + (economy.netPrice * gain * economy.discount) / rate ** 2;
}

/** How far a generation is from repeating the one before it, apart from a steady gain. */
function movement(model: Model, herd: Herd, next: Herd): number {
  const { phenotypicSd } = model.programme.trait;
  let change = Math.abs(next.variance - herd.variance) / phenotypicSd ** 2;
  for (let i = 0; i < herd.frequency.length; i++) {
    const rise = next.frequency[i] - herd.frequency[i];
    // A rare haplotype that is spreading will matter one day, however small it is now.
    change = Math.max(change, rise > 0 ? rise / next.frequency[i] : -rise);
    change = Math.max(change, Math.abs(next.deviation[i] - herd.deviation[i]) / phenotypicSd);
  }
  if (model.economy.qualityPremium === 0) return change;
  const stillToQualify = 1 - shareAboveQuality(model, next);
  return Math.max(change, (stillToQualify * Math.abs(next.mean - herd.mean)) / phenotypicSd);
}
