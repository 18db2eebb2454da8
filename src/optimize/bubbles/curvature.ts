import { addScaled, dot, range, zeros } from "../../numerics/arrays.ts";
import { spacingAt, uprightAxes, type Axes } from "./bubble.ts";
import { isInBounds, stateAt, type Path, type StageProblem, type State } from "./problem.ts";

/** The problem near one stage of a path, as a quadratic. Vectors and matrices are in units of the probes. */
export interface LocalModel {
  /** The finite differences taken around this stage's state. One that has no room, or shows nothing, is zero. */
  probes: Axes;
  /** Of the value of arriving here, with every later stage chosen afresh. */
  hessian: number[][];
  /** The best displacement is `step`, plus `feedback` times the displacement of the stage before. */
  step: number[];
  feedback: number[][];
}

const FIRST_PROBE = 1e-3;

/**
 * Measures the curvature along a path by finite differences and folds it back from the end (the Riccati recursion).
 * `shapes` are the axes that last suited each stage. The result is indexed by stage, from 1.
 */
export function measureCurvature(
  problem: StageProblem,
  path: Path,
  shapes: (Axes | undefined)[],
): LocalModel[] {
  const end = path.moves.length;
  const n = path.start.length;
  const probes = range(end + 1).map((t) =>
    t === 0 ? uprightAxes(zeros(n)) : fitProbes(problem, path, t, shapes[t]),
  );
  const moved = (t: number, by: number[]) => displace(stateAt(path, t), probes[t], by);
  const isLive = (t: number) => probes[t].map((probe, i) => probe[i] !== 0);

  const models: LocalModel[] = [];
  let later = differentiate((by) => problem.finalValue(end, moved(end, by)), isLive(end));
  for (let t = end; t >= 1; t--) {
    const gain = differentiate(
      (by) => problem.stepsFrom(t - 1, moved(t - 1, by.slice(0, n)))(moved(t, by.slice(n))),
      [...isLive(t - 1), ...isLive(t)],
    );
    const slope = addScaled(gain.gradient.slice(n), problem.discount, later.gradient);
    const hessian = later.hessian.map((row, i) =>
      addScaled(gain.hessian[n + i].slice(n), problem.discount, row),
    );
    const coupling = range(n).map((i) => gain.hessian[i].slice(n));
    const conjugate = conjugateAxes(hessian, n);
    const solve = (rhs: number[]) =>
      conjugate.reduce((x, axis) => addScaled(x, dot(axis, rhs), axis), zeros(n));
    const step = solve(slope);
    const feedback = coupling.map(solve);
    models[t] = { probes: probes[t], hessian, step, feedback };
    later = {
      gradient: coupling.map((row, i) => gain.gradient[i] + dot(row, step)),
      hessian: coupling.map((row, i) => feedback.map((column, j) => gain.hessian[i][j] + dot(row, column))),
    };
  }
  return models;
}

export function displace(state: State, axes: Axes, by: readonly number[]): number[] {
  return axes.reduce<number[]>((moved, axis, i) => addScaled(moved, by[i], axis), [...state]);
}

/**
 * Axes along which a quadratic has unit curvature and no cross terms within a block (Gram–Schmidt, from the last
 * axis back). Curvature of the wrong sign counts by its size, so a step along these axes always goes uphill.
 */
export function conjugateAxes(hessian: number[][], blockSize: number): number[][] {
  const n = hessian.length;
  const form = (a: number[], b: number[]) =>
    -dot(
      a,
      hessian.map((row) => dot(row, b)),
    );
  const axes = uprightAxes(zeros(n).fill(1)).map((axis) => [...axis]);
  for (let i = n - 1; i >= 0; i--) {
    for (let j = i + 1; j % blockSize !== 0; j++) {
      const own = form(axes[j], axes[j]);
      if (own !== 0) addScaled(axes[i], -form(axes[i], axes[j]) / own, axes[j]);
    }
    const curvature = Math.max(Math.abs(form(axes[i], axes[i])), 1e-8 * Math.abs(hessian[i][i]));
    axes[i] = axes[i].map((x) => (curvature > 0 ? x / Math.sqrt(curvature) : 0));
  }
  return axes;
}

/** Probes short enough to stay well inside what can be reached, and long enough to rise above rounding. */
function fitProbes(problem: StageProblem, path: Path, t: number, shape: Axes | undefined): Axes {
  const centre = stateAt(path, t);
  const arrive = problem.stepsFrom(t - 1, stateAt(path, t - 1));
  const leave = (state: State) =>
    t === path.moves.length
      ? problem.finalValue(t, state)
      : problem.stepsFrom(t, state)(stateAt(path, t + 1));
  const through = (state: State) =>
    isInBounds(problem, t, state) ? arrive(state) + problem.discount * leave(state) : -Infinity;
  const middle = through(centre);

  return (shape ?? uprightAxes(spacingAt(problem, t, centre, 0))).map((axis) => {
    const bend = (length: number) =>
      through(addScaled([...centre], length, axis)) +
      through(addScaled([...centre], -length, axis)) -
      2 * middle;
    const isClear = (found: number) => Number.isFinite(found) && Math.abs(found) > 1e-11 * Math.abs(middle);
    let length = 8 * FIRST_PROBE;
    let found = bend(length);
    for (let tries = 0; tries < 6 && found === -Infinity; tries++) found = bend((length /= 5));
    if (length === 8 * FIRST_PROBE && !isClear(found)) found = bend((length *= 15));
    return axis.map((x) => (isClear(found) ? (x * length) / 8 : 0));
  });
}

/** Central differences over the live variables. Those that lead out of reach are given no slope. */
function differentiate(
  f: (by: number[]) => number,
  isLive: boolean[],
): { gradient: number[]; hessian: number[][] } {
  const n = isLive.length;
  const at = (sign: number, i: number, j = i) => f(isLive.map((_, k) => (k === i || k === j ? sign : 0)));
  const orZero = (x: number) => (Number.isFinite(x) ? x : 0);
  const gradient = zeros(n);
  const hessian = range(n).map(() => zeros(n));
  const live = range(n).filter((i) => isLive[i]);
  const middle = live.length > 0 ? at(0, 0) : 0;
  for (const i of live) {
    const [up, down] = [at(1, i), at(-1, i)];
    gradient[i] = orZero((up - down) / 2);
    hessian[i][i] = orZero(up + down - 2 * middle);
    for (const j of live.filter((other) => other < i)) {
      const together = at(1, i, j) + at(-1, i, j) - 2 * middle;
      hessian[i][j] = hessian[j][i] = orZero((together - hessian[i][i] - hessian[j][j]) / 2);
    }
  }
  return { gradient, hessian };
}
