import { alleleFrequency } from "../../breeding/herd.ts";
import { smoothed, type Model } from "../../breeding/model.ts";
import { massSelection, retime, steer, type Plan } from "../../breeding/plan.ts";
import { annuity } from "../../breeding/economy.ts";
import { replay } from "../../breeding/replay.ts";
import { range, sum } from "../../numerics/arrays.ts";
import { FAR } from "../../numerics/normal.ts";
import { searchTradeOff } from "../../optimize/integerSearch.ts";
import type { Attempt, Running, Task } from "../methods/method.ts";
import { valueAbove, type Floor } from "../problems/floor.ts";

// Climbing finds the peak that it starts on. These searches find the others: those that dominance makes, by starting
// in each direction, and those that a fixation premium makes, by trying each generation in which to start earning it.

export interface Candidate extends Attempt {
  task: Task;
  /** With and without fixation premiums. */
  value: number;
  smoothValue: number;
}

export type Climb = (start: Plan, floors: Floor[]) => Running<Candidate>;

/** Spacings to start from, for each sex, that lead to the peaks which mass selection may not. */
function otherStarts({ genes, fractions, economy, programme }: Model, gene: number): number[][] {
  const { effect, dominance } = genes[gene];
  const both = (...pushes: number[]) => pushes.map((push) => [push, push]);
  const toward = Math.sign(effect);
  if (dominance < -Math.abs(effect)) return both(0.6, -0.6, 2, -2);
  if (dominance < 0) return both(0.6 * toward, 2 * toward);
  // Heterozygotes are commonest when sires and dams carry different alleles.
  if (dominance > 0 && fractions.length === 2)
    return [
      [1.5, -1.5],
      [-1.5, 1.5],
    ];
  return economy.qualityPremium !== 0 || programme.polygenes.bulmer ? both(toward) : [];
}

export function mayHavePeaks(model: Model): boolean {
  return model.genes.some((_, gene) => otherStarts(model, gene).length > 0);
}

export function* climbEachWay(
  model: Model,
  first: Candidate,
  climb: Climb,
  tolerance: number,
): Running<Candidate> {
  const { genes } = model;
  let best = first;
  function* tryFrom(start: Plan): Running<void> {
    const candidate = yield* climb(start, []);
    if (candidate.smoothValue > best.smoothValue + tolerance) best = candidate;
  }
  for (const gene of range(genes.length)) {
    if (first.plan.testedGenerations[gene] === 0) continue;
    const base =
      genes.length > 1
        ? best.plan
        : retime(model, massSelection(model), first.plan.testedGenerations, first.plan.stages);
    for (const push of otherStarts(model, gene)) {
      yield* tryFrom(steer(model, base, gene, (_, group) => push[group]));
      if (push[0] === push[1]) continue;
      // The sexes may be best parted only at the end, and either way round.
      const last = best.plan.stages - 1;
      yield* tryFrom(steer(model, best.plan, gene, (t, group) => (t === last ? 3 * push[group] : undefined)));
    }
  }
  return best;
}

/** The choices of when one gene earns its premium. Both numbers give up premium as they rise. */
interface PremiumChoices {
  lowest: [from: number, endsEarlyBy: number];
  highest: [number, number];
  floors: (from: number, endsEarlyBy: number) => Floor[];
  forgone: (from: number, endsEarlyBy: number) => number;
}

const MOST_PREMIUM_TRIALS = 300;
const PUSHES = [0.25, 0.5, 1, 2, 4, 8, 2 * FAR];

/** The best plan with premiums, given the best without them. */
export function* climbToPremiums(
  model: Model,
  free: Candidate,
  climb: Climb,
  tolerance: number,
): Running<Candidate> {
  const { economy } = model;
  const genes = range(model.genes.length).filter(
    (j) => economy.fixationPremiums[j] > 0 && free.plan.testedGenerations[j] > 0,
  );
  if (genes.length === 0) return free;
  const choices = genes.map((gene) => premiumChoices(model, free.plan, gene));
  const smooth = smoothed(model);
  // The most that premiums can add: all of those being timed, and what untested genes earn without being helped.
  const untimed = economy.fixationPremiums.map((premium, j) => (genes.includes(j) ? 0 : premium));
  const unhelped =
    replay({ ...model, economy: { ...economy, fixationPremiums: untimed } }, free.plan).value -
    free.smoothValue;
  const allPremiums =
    (sum(economy.fixationPremiums) - sum(untimed)) * annuity(economy, 0, economy.horizon) + unhelped;
  const known = new Map<string, number>();
  let best = free;

  function* smoothValue(floors: Floor[]): Running<number> {
    if (valueAbove(smooth, free.plan, floors) > -Infinity) return free.smoothValue;
    // Bubbles need a start that clears the floors. If the hardest push does not, no plan does.
    const raised = floors.map((floor) => ({
      ...floor,
      least: Math.min(1, floor.least + (floor.from > 0 ? 1e-8 : 0)),
    }));
    const pushed = (push: number) =>
      floors.reduce(
        (plan, { gene, to }) => steer(model, plan, gene, (t) => (t < to ? push : undefined)),
        free.plan,
      );
    const start = PUSHES.map(pushed).find((plan) => valueAbove(smooth, plan, raised) > -Infinity);
    if (!start) return -Infinity;
    const candidate = yield* climb(start, floors);
    if (candidate.value > best.value + tolerance) best = candidate;
    return candidate.smoothValue;
  }

  const isComplete = yield* searchTradeOff(
    {
      lowest: choices.flatMap(({ lowest }) => lowest),
      highest: choices.flatMap(({ highest }) => highest),
      *benefit(point) {
        const floors = choices.flatMap((choice, i) => choice.floors(point[2 * i], point[2 * i + 1]));
        const key = JSON.stringify(floors);
        const value = known.get(key) ?? (yield* smoothValue(floors));
        known.set(key, value);
        return value + allPremiums;
      },
      cost: (point) => sum(choices.map((choice, i) => choice.forgone(point[2 * i], point[2 * i + 1]))),
      toBeat: () => best.value + tolerance,
    },
    MOST_PREMIUM_TRIALS,
  );
  return isComplete
    ? best
    : { ...best, failure: "there were too many ways to time the fixation premiums to try them all" };
}

function premiumChoices(model: Model, plan: Plan, gene: number): PremiumChoices {
  const { economy } = model;
  const { horizon, fixationThreshold: least, fixationPremiums } = economy;
  const { effect, dominance } = model.genes[gene];
  const tested = plan.testedGenerations[gene];
  const frequencies: number[] = [];
  replay(model, plan, { visit: (_, { herd }) => frequencies.push(alleleFrequency(model, herd, gene)) });
  const fixed = frequencies.map((p) => p >= least);
  // Where selection works against B, the premium lasts only while B is held up, or once b is gone altogether.
  const isOpposed = effect + dominance * (1 - 2 * least) < 0;
  // There is no sense in starting on a premium that is less than the gene would have earned if left alone.
  const earnings = (p: number) => economy.prices[0] * 2 * p * (effect + dominance * (1 - p));
  const lastPaying = frequencies.findLastIndex((p) => earnings(least) + fixationPremiums[gene] > earnings(p));
  const latestStart = dominance > Math.abs(effect) ? Infinity : lastPaying < 0 ? 0 : lastPaying + 3;
  const lastChance = isOpposed ? Math.min(tested, plan.stages, latestStart) : fixed.length - 1;
  // A plan that never stops has one rule for all its later generations. They are timed once it has been lengthened.
  const lastTimed = tested === Infinity ? plan.stages : Infinity;
  const earnsFrom = fixed.lastIndexOf(false) + 1;
  const never = earnsFrom < fixed.length ? Infinity : lastChance + 1;
  const goesWithout = (from: number) => from >= never || from > lastTimed;
  const lastEnd = Math.min(horizon, plan.stages + 10);
  const mayEndEarly = isOpposed && (horizon < Infinity || fixed[0]);
  const endOf = (earlyBy: number) =>
    earlyBy === 0 ? horizon : lastEnd - earlyBy + (lastEnd < horizon ? 1 : 0);
  return {
    lowest: [fixed[0] ? 0 : 1, 0],
    highest: [Math.min(earnsFrom, never, lastTimed + 1), mayEndEarly ? lastEnd : 0],
    floors(from, earlyBy) {
      const to = endOf(earlyBy);
      if (goesWithout(from) || from > to) return [];
      const mustEliminate = isOpposed && to > tested + 10;
      if (!mustEliminate) return [{ gene, from, to, least }];
      return [
        { gene, from, to: tested, least },
        { gene, from: tested, to: tested, least: 1 },
      ];
    },
    forgone: (from, earlyBy) =>
      fixationPremiums[gene] *
      (annuity(economy, 0, horizon) - (goesWithout(from) ? 0 : annuity(economy, from, endOf(earlyBy)))),
  };
}
