import { range } from "../numerics/arrays.ts";
import type { StageProblem } from "./bubbles/problem.ts";

/** The best step from each point of a one-dimensional lattice, and its value. `next` is −1 where the path ends. */
export interface GridStage {
  value: Float64Array;
  next: Int32Array;
}

/** The gains of all steps between lattice points in one stage: a row for each origin. */
export type GainTable = Float64Array[];

function endingStage(problem: StageProblem, stage: number, points: readonly number[]): GridStage {
  const value = Float64Array.from(points, (point) => problem.finalValue(stage, [point]));
  return { value, next: new Int32Array(points.length).fill(-1) };
}

/** Whether a step that earns `gains` and leads to `later` can beat what `stage` holds for point i. If so, takes it. */
function improve(
  stage: GridStage,
  i: number,
  gains: Float64Array,
  discount: number,
  later: Float64Array,
): boolean {
  let bar = stage.value[i] === -Infinity ? -Infinity : stage.value[i] + 1e-14 * Math.abs(stage.value[i]);
  let hasImproved = false;
  for (let j = 0; j < gains.length; j++) {
    const value = gains[j] + discount * later[j];
    if (value <= bar) continue;
    bar = stage.value[i] = value;
    stage.next[i] = j;
    hasImproved = true;
  }
  return hasImproved;
}

/** Backward induction over every point and every step. `gainsAt` is asked for each stage once, from the last. */
export function* sweepBackward(
  problem: StageProblem,
  points: readonly number[],
  horizon: number,
  gainsAt: (stage: number) => GainTable,
): Generator<undefined, GridStage[]> {
  const stages: GridStage[] = [];
  stages[horizon] = endingStage(problem, horizon, points);
  for (let t = horizon - 1; t >= 0; t--) {
    stages[t] = problem.stopping
      ? endingStage(problem, t, points)
      : {
          value: new Float64Array(points.length).fill(-Infinity),
          next: new Int32Array(points.length).fill(-1),
        };
    gainsAt(t).forEach((gains, i) => improve(stages[t], i, gains, problem.discount, stages[t + 1].value));
    yield;
  }
  return stages;
}

const MOST_SWEEPS = 5000;

/**
 * V(s) = max(final value, best step + βV) on an infinite horizon, by sweeping in place, down and up in turn, until
 * nothing improves. Staying at one point for ever is summed at once, which sweeps would take 1/(1 − β) turns to do.
 */
export function* sweepStationary(
  problem: StageProblem,
  points: readonly number[],
  gains: GainTable,
): Generator<undefined, GridStage & { converged: boolean }> {
  const stage = endingStage(problem, 0, points);
  const order = range(points.length);
  for (const i of order) {
    const staying = gains[i][i] / (1 - problem.discount);
    if (staying > stage.value[i] + 1e-13 * Math.abs(staying)) [stage.value[i], stage.next[i]] = [staying, i];
  }
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const improved = order
      .reverse()
      .filter((i) => improve(stage, i, gains[i], problem.discount, stage.value));
    if (improved.length === 0) return { ...stage, converged: true };
    yield;
  }
  return { ...stage, converged: false };
}
