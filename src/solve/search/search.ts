import { smoothed, type Model } from "../../breeding/model.ts";
import { makePlan, massSelection, retime, type Plan, type Policy } from "../../breeding/plan.ts";
import { annuity } from "../../breeding/economy.ts";
import { valueScale } from "../../breeding/profit.ts";
import { replay } from "../../breeding/replay.ts";
import type { Offsets } from "../../breeding/selection.ts";
import { best, range, sum } from "../../numerics/arrays.ts";
import { searchTradeOff } from "../../optimize/integerSearch.ts";
import type { Method, SolverSettings } from "../../scenario/scenario.ts";
import { stateDimensions } from "../methods/applicability.ts";
import { byBubbles, LONG_HORIZON } from "../methods/bubbles.ts";
import { byControl } from "../methods/control.ts";
import { byGenetic } from "../methods/genetic.ts";
import { byGrid } from "../methods/grid.ts";
import { quietly, type Refine, type Running, type Task } from "../methods/method.ts";
import { byNewton } from "../methods/newton.ts";
import { climbEachWay, climbToPremiums, mayHavePeaks, type Candidate, type Climb } from "./peaks.ts";

const REFINE: Record<Method, Refine> = {
  bubbles: byBubbles,
  control: byControl,
  newton: byNewton,
  genetic: byGenetic,
  grid: byGrid,
};

/** Stages written out for a test that never stops. They double until the value stands still. */
const [FIRST_STAGES, MOST_STAGES] = [24, 3072];
const FIRST_TRIAL_STOP = 6;
const MOST_STOPPING_TRIALS = 3000;

/**
 * Finds the best plan with one method, which only ever improves a plan whose stopping generations are given. The
 * first run is shown step by step, and so is the run that wins, if that is another.
 */
export class PlanSearch {
  /** Values closer than this are ties. */
  readonly tolerance: number;
  private readonly known = new Map<string, Candidate>();
  private readonly isLocal: boolean;
  /** The method for runs that are not shown: other stopping generations, other peaks, other timings of a premium. */
  private readonly explorer: Method;
  private shown: Candidate | undefined;
  private isShowHeld = false;
  private stages = FIRST_STAGES;
  private alwaysTesting: number | undefined;
  private failure: string | undefined;

  constructor(
    readonly model: Model,
    private readonly method: Method,
    private readonly settings: SolverSettings,
  ) {
    this.tolerance = 1e-10 * valueScale(model);
    // The grid and the genetic algorithm claim to be global, and Newton's method is shown as it is.
    this.isLocal = method === "bubbles" || method === "control";
    // In several dimensions a run of bubbles takes up to seconds, and there may be hundreds of runs.
    this.explorer = method === "bubbles" && stateDimensions(model.programme) !== 1 ? "control" : method;
  }

  /** The latest generation in which a test that does stop can stop. */
  get latestStop(): number {
    const { horizon } = this.model.economy;
    return horizon < Infinity ? horizon : this.stages - 1;
  }

  *run(genotypic: Policy): Running<Candidate> {
    const { model } = this;
    const { horizon, testCosts } = model.economy;
    const hasCosts = testCosts.some((cost) => cost > 0);
    if (hasCosts && this.method === "bubbles") {
      const stop = Math.min(horizon, FIRST_TRIAL_STOP);
      const start = retime(model, massSelection(model), [stop], stop);
      // A lattice in several dimensions only crawls along a premium's threshold, so that is left to the explorer.
      const seen = this.explorer === this.method ? model : smoothed(model);
      yield* this.attempt({
        model: seen,
        settings: this.settings,
        start,
        floors: [],
        isCold: true,
        mayStop: true,
      });
    }
    // Over a long horizon too, bubbles in several dimensions wait for the explorer's best plan.
    this.isShowHeld = this.explorer !== this.method && horizon > LONG_HORIZON && horizon < Infinity;
    let winner = yield* hasCosts ? this.chooseStops() : this.testThroughout();
    if (this.isLocal && replay(model, genotypic).value > winner.value + this.tolerance) {
      winner = best([winner, yield* this.climb(this.writeOut(genotypic), [])], ({ value }) => value);
    }
    this.isShowHeld = false;
    const { shown } = this;
    const isShown =
      shown?.plan.stages === winner.plan.stages &&
      String(shown.plan.testedGenerations) === String(winner.plan.testedGenerations) &&
      winner.value <= shown.value + 10 * this.tolerance;
    if (!isShown && this.explorer === this.method) yield* REFINE[this.method](winner.task);
    else if (!isShown) {
      this.shown = undefined;
      const last = yield* this.attempt({ ...winner.task, start: winner.plan, isCold: false });
      winner = { ...best([last, winner], ({ value }) => value), failure: last.failure ?? winner.failure };
    } else if (this.explorer !== this.method) winner = shown;
    return { ...winner, failure: winner.failure ?? this.failure };
  }

  /** The best plan that tests each gene for so many generations. */
  *bestFor(tested: readonly number[]): Running<Candidate> {
    const { model, tolerance } = this;
    const stages = tested.includes(Infinity) ? this.stages : Math.max(...tested);
    const key = `${tested.join()}/${stages}`;
    const known = this.known.get(key);
    if (known) return known;
    const shorter = [...this.known.values()].findLast(
      ({ plan }) => String(plan.testedGenerations) === String(tested),
    );
    if (shorter) return this.remember(key, yield* this.lengthen(shorter));

    const near = this.nearest(tested);
    const start = retime(model, near?.plan ?? massSelection(model), tested, stages);
    let candidate = yield* this.climb(start, [], !near);
    if (this.isLocal && stages > 0) {
      // A warm start inherits its neighbour's peak, which need not be the one that mass selection leads to.
      if (near && mayHavePeaks(model)) {
        const cold = yield* this.climb(retime(model, massSelection(model), tested, stages), [], true);
        if (cold.smoothValue > candidate.smoothValue + tolerance) candidate = cold;
      }
      candidate = yield* climbEachWay(model, candidate, this.climb, tolerance);
      candidate = yield* climbToPremiums(model, candidate, this.climb, tolerance);
    }
    return this.remember(key, candidate);
  }

  /** More stages for a plan that never stops. It stays on its peak, and retimes only a premium that began late. */
  private *lengthen(shorter: Candidate): Running<Candidate> {
    const { plan, task } = shorter;
    // A longer run of the plan on show goes on show itself, and so need not be repeated at the end.
    if (shorter === this.shown && this.explorer === this.method) this.shown = undefined;
    const longer = yield* this.climb(
      retime(this.model, plan, plan.testedGenerations, this.stages),
      task.floors,
    );
    if (!this.isLocal || task.floors.some(({ from }) => from < plan.stages / 2)) return longer;
    const free = task.floors.length > 0 ? yield* this.climb(longer.plan, []) : longer;
    // A start that beat the one after it was not held back by the plan's length.
    if (task.floors.some(({ from }) => from < plan.stages - 1) && longer.value > free.value) return longer;
    return yield* climbToPremiums(this.model, free, this.climb, this.tolerance);
  }

  private remember(key: string, candidate: Candidate): Candidate {
    // With no second start to fall back on, one failed run leaves the best stopping generation in doubt.
    if (!this.isLocal) this.failure ??= candidate.failure;
    this.known.set(key, candidate);
    return candidate;
  }

  private costOf(tested: readonly number[]): number {
    const { economy } = this.model;
    return sum(tested.map((stop, j) => economy.testCosts[j] * annuity(economy, 1, stop)));
  }

  private readonly climb = (...[start, floors, isCold = false]: [...Parameters<Climb>, boolean?]) =>
    this.attempt({
      model: this.isLocal ? smoothed(this.model) : this.model,
      settings: this.settings,
      start,
      floors,
      isCold,
    });

  private *attempt(task: Task): Running<Candidate> {
    const { model } = this;
    const isQuiet = this.shown !== undefined || this.isShowHeld;
    const attempt = yield* isQuiet ? quietly(REFINE[this.explorer](task)) : REFINE[this.method](task);
    const { value } = replay(model, attempt.plan);
    const hasPremiums = model.economy.fixationPremiums.some((premium) => premium > 0);
    const candidate = {
      ...attempt,
      task,
      value,
      smoothValue: hasPremiums ? replay(smoothed(model), attempt.plan).value : value,
    };
    if (!isQuiet) this.shown = candidate;
    return candidate;
  }

  private nearest(tested: readonly number[]): Candidate | undefined {
    const capped = (stop: number) => Math.min(stop, this.stages);
    const distance = ({ plan }: Candidate) =>
      sum(tested.map((stop, j) => Math.abs(capped(stop) - capped(plan.testedGenerations[j]))));
    const usable = [...this.known.values()]
      .reverse()
      .filter((other) => other.task.floors.length === 0 && other.plan.stages > 0);
    const near = usable.length > 0 ? best(usable, (other) => -distance(other)) : undefined;
    return near && distance(near) <= Math.max(...tested) / 2 ? near : undefined;
  }

  /** The best plan that never stops testing. An infinite horizon is lengthened until the value stands still. */
  private *testThroughout(): Running<Candidate> {
    const forEver = this.model.genes.map(() => this.model.economy.horizon);
    let shorter = yield* this.bestFor(forEver);
    if (this.model.economy.horizon < Infinity) return shorter;
    const goal = this.explorer === "control" ? Infinity : yield* this.valueOfAlwaysTesting();
    // The grid and the genetic algorithm come no closer to the goal for being given more generations.
    if (!this.isLocal) return yield* this.bestFor(forEver);
    for (shorter = yield* this.bestFor(forEver); this.stages < MOST_STAGES;) {
      if (shorter.value > goal - 10 * this.tolerance) return shorter;
      this.stages *= 2;
      const longer = yield* this.bestFor(forEver);
      if (!(longer.value > shorter.value + 10 * this.tolerance)) {
        this.stages /= 2;
        return shorter;
      }
      shorter = longer;
    }
    this.failure = `the value was still moving at a horizon of ${MOST_STAGES} generations`;
    return shorter;
  }

  /** Testing for ever is the costliest plan to find, so optimal control scouts it, and its length, for every method. */
  *valueOfAlwaysTesting(): Running<number> {
    if (this.alwaysTesting === undefined) {
      const isSlow = this.explorer !== "control" && this.model.economy.horizon === Infinity;
      const scout = isSlow ? new PlanSearch(this.model, "control", this.settings) : this;
      this.alwaysTesting = (yield* isSlow ? quietly(scout.testThroughout()) : scout.testThroughout()).value;
      this.stages = scout.stages;
      this.failure ??= scout.failure;
    }
    return this.alwaysTesting;
  }

  /** A longer test can only help before its cost, so branch and bound finds the best of all stopping generations. */
  private *chooseStops(): Running<Candidate> {
    const { horizon, testCosts } = this.model.economy;
    const alwaysTesting = yield* this.valueOfAlwaysTesting();
    const { latestStop, tolerance } = this;
    const never = horizon < Infinity ? horizon : latestStop + 1;
    const stopsAt = (point: number[]) => point.map((stop) => (stop === never ? horizon : stop));
    const bestFor = (point: number[]) => this.bestFor(stopsAt(point));
    const cost = (point: number[]) => this.costOf(stopsAt(point));
    const lowest = testCosts.map((cost) => (cost > 0 ? 0 : never));
    let winner = { point: lowest, value: (yield* bestFor(lowest)).value };
    function* benefit(point: number[]): Running<number> {
      const value = point.every((stop) => stop === never) ? alwaysTesting : (yield* bestFor(point)).value;
      if (value > winner.value + (cost(point) < cost(winner.point) ? 0 : tolerance))
        winner = { point, value };
      return value + cost(point);
    }
    const toBeat = () => winner.value + tolerance;
    const highest = lowest.map(() => never);
    if (!(yield* searchTradeOff({ lowest, highest, benefit, cost, toBeat }, MOST_STOPPING_TRIALS))) {
      this.failure = `more than ${MOST_STOPPING_TRIALS} combinations of stopping generations were in the running`;
    }
    return yield* bestFor(winner.point);
  }

  private writeOut(policy: Policy): Plan {
    const offsets: Offsets[] = [];
    const stages = policy.testedGenerations.includes(Infinity)
      ? Math.max(this.stages, policy.stages + 1)
      : policy.stages;
    replay(this.model, policy, {
      until: stages,
      visit: (t, { herd }) => offsets.push(policy.offsetsAt(t, herd)),
    });
    return makePlan(
      policy.testedGenerations,
      range(stages).map((t) => offsets[t]),
    );
  }
}
