import { annuity } from "../../breeding/economy.ts";
import { alleleFrequency } from "../../breeding/herd.ts";
import type { Model } from "../../breeding/model.ts";
import { retime, steer, type Plan } from "../../breeding/plan.ts";
import { signOf } from "../../breeding/programme.ts";
import { replay } from "../../breeding/replay.ts";
import { best, clamp, range } from "../../numerics/arrays.ts";
import { FAR } from "../../numerics/normal.ts";
import { climbLine } from "../../optimize/integerSearch.ts";
import { clearsFloors, type Floor } from "../problems/floor.ts";
import type { Candidate, Climber, Searching } from "./climber.ts";

// A fixation premium makes the value jump, which no gradient sees. So the generations in which it is earned are chosen
// here, and optimal control holds the gene above its threshold in those.

/** A premium is earned from one generation to another. */
type Timing = [from: number, to: number];

const PUSHES = [0.25, 0.5, 1, 2, 4, 8, 2 * FAR];

/** Mass selection brings back an allele that it favours within about this many generations, unless none is left. */
const GRACE = 10;

/** Enough to rank timings, whose values differ by a part of a premium. */
const TIMING_ACCURACY = 1e-9;

/** `plan`, with its genes pushed just hard enough to clear the floors. Undefined if no plan can. */
export function pushedAbove(model: Model, plan: Plan, floors: Floor[]): Plan | undefined {
  const raised = floors.map((floor) => ({
    ...floor,
    least: Math.min(1, floor.least + (floor.from > 0 ? 1e-7 : 0)),
  }));
  const pushed = (push: number) =>
    floors.reduce((so, { gene, to }) => steer(model, so, gene, (t) => (t < to ? push : undefined)), plan);
  if (!clearsFloors(model, pushed(2 * FAR), raised)) return undefined;
  return pushed(PUSHES.find((push) => clearsFloors(model, pushed(push), raised)) ?? 2 * FAR);
}

/** The best plan with premiums, given the best without them. `near` is the same for other stopping generations. */
export function* climbToPremiums(climber: Climber, free: Candidate, near?: Candidate): Searching<Candidate> {
  const { economy, genes } = climber.model;
  let holder = free;
  for (const gene of range(genes.length)) {
    if (economy.fixationPremiums[gene] > 0 && free.plan.testedGenerations[gene] > 0)
      holder = yield* timePremium(climber, holder, gene, near);
  }
  return holder;
}

function* timePremium(
  climber: Climber,
  free: Candidate,
  gene: number,
  near?: Candidate,
): Searching<Candidate> {
  const { model, tolerance } = climber;
  const { horizon } = model.economy;
  const { starts, ends, isOpposed } = timingsOf(model, free.plan, gene);
  if (starts[0] > starts[1]) return free;
  const tested = free.plan.testedGenerations;
  const known = new Map<string, Candidate | undefined>();
  const found = [free];
  let last = near?.floors.some((floor) => floor.gene === gene) ? near : undefined;

  function* valueOf(timing: Timing): Searching<number> {
    const key = timing.join();
    if (!known.has(key)) known.set(key, yield* hold(timing));
    return known.get(key)?.value ?? -Infinity;
  }

  function* hold([from, to]: Timing): Searching<Candidate | undefined> {
    if (from > to) return undefined;
    const floors = [...free.floors, ...floorsFor(model, gene, [from, to], tested[gene], isOpposed)];
    // A plan that never stops has one rule for all its later generations, which cannot be timed.
    const stages = climber.isOpenEnded(tested) ? Math.max(free.plan.stages, from + GRACE) : free.plan.stages;
    const pushed = pushedAbove(model, retime(model, free.plan, tested, stages), floors);
    if (!pushed) return undefined;
    const isWarm = last && !last.floors.some(({ least }) => least === 1) && !last.failure;
    const start = last && isWarm ? retime(model, last.plan, tested, stages) : pushed;
    last = yield* climber.climb("premium", start, floors, TIMING_ACCURACY);
    if (last.failure && start !== pushed)
      last = yield* climber.climb("premium", pushed, floors, TIMING_ACCURACY);
    found.push(last);
    return last;
  }

  const hint = last?.floors.find((floor) => floor.gene === gene)?.from ?? starts[0] + 1;
  for (const end of ends) {
    let [from, to] = [clamp(hint, ...starts), end[1]];
    for (let before = ""; before !== [from, to].join();) {
      before = [from, to].join();
      from = yield* climbLine((n) => valueOf([n, to]), from, starts, tolerance);
      if (end[0] < end[1]) to = yield* climbLine((n) => valueOf([from, n]), to, end, tolerance);
    }
  }
  // A plan that nearly earns the premium a generation sooner is a peak of its own.
  const nudged =
    free.smoothValue + model.economy.fixationPremiums[gene] * annuity(model.economy, starts[1] - 1, horizon);
  if (!isOpposed && nudged > best(found, ({ value }) => value).value)
    yield* climbLine((n) => valueOf([n, horizon]), starts[1], starts, tolerance);
  return best(found, ({ value }) => value);
}

/** The range of generations in which a premium may start, and the ranges in which it may end. */
function timingsOf(
  model: Model,
  plan: Plan,
  gene: number,
): { starts: Timing; ends: Timing[]; isOpposed: boolean } {
  const { horizon, fixationThreshold: least, prices } = model.economy;
  const { effect, dominance } = model.genes[gene];
  const tested = plan.testedGenerations[gene];
  const fixedUnder = (policy: Plan) => {
    const fixed: boolean[] = [];
    replay(model, policy, {
      negligible: TIMING_ACCURACY,
      visit: (_, { herd }) => fixed.push(alleleFrequency(model, herd, gene) >= least),
    });
    return fixed;
  };
  const fixed = fixedUnder(plan);
  const earliest = fixedUnder(steer(model, plan, gene, () => 2 * FAR)).indexOf(true);
  // Where selection works against B, the premium lasts only while B is held up, or once b is gone altogether.
  const isOpposed =
    (prices[0] === 0 ? signOf(model.traits[0]) : prices[0]) * (effect + dominance * (1 - 2 * least)) < 0;
  const earnsFrom = fixed.lastIndexOf(false) + 1;
  const latest = Math.min(earnsFrom - 1, isOpposed ? tested : Infinity);
  const lastEnd = Math.min(horizon - 1, Math.min(tested, plan.stages) + GRACE);
  const mayEndEarly =
    isOpposed && (horizon < Infinity || tested < Infinity || fixed[0]) && earliest <= lastEnd;
  return {
    starts: [earliest < 0 ? Infinity : earliest, latest],
    ends: [[horizon, horizon], ...(mayEndEarly ? [[earliest, lastEnd] as Timing] : [])],
    isOpposed,
  };
}

function floorsFor(
  model: Model,
  gene: number,
  [from, to]: Timing,
  tested: number,
  isOpposed: boolean,
): Floor[] {
  const least = model.economy.fixationThreshold;
  if (least === 1) return [{ gene, from, to: from, least }];
  if (!isOpposed || to <= tested + GRACE) return [{ gene, from, to, least }];
  return [
    { gene, from, to: tested, least },
    { gene, from: tested, to: tested, least: 1 },
  ];
}
