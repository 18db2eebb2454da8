import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { addScaled, dot, zeros } from "../numerics/arrays.ts";
import type { Ascent, Progress } from "./control.ts";

/** A smooth function to maximise. Outside its domain the value is −Infinity. */
export interface SmoothProblem {
  value(point: readonly number[]): number;
  gradient(point: readonly number[]): number[];
  /** How far each variable can move either way before it nears the edge of the domain. */
  room(point: readonly number[]): number[];
  /** Where a step leads if it is bent to stay clear of those edges. */
  bend(point: readonly number[], step: readonly number[]): number[];
}

export interface NewtonSettings {
  /** Damped steps turn wrong-way curvature round, bend away from the edges and backtrack until they rise. */
  isDamped: boolean;
  tolerance: number;
  maxIterations: number;
}

export interface NewtonAscent extends Ascent {
  failure?: string;
}

/** Central differences of the exact gradient. */
export function hessianOf(problem: SmoothProblem, point: readonly number[]): Matrix {
  const rows = problem.room(point).map((room, i) => {
    const step = 1e-4 * room;
    if (!(step > 0)) return zeros(point.length);
    const [up, down] = [step, -step].map((by) => problem.gradient(point.with(i, point[i] + by)));
    return up.map((slope, j) => (slope - down[j]) / (2 * step));
  });
  const hessian = new Matrix(rows);
  return hessian.add(hessian.transpose()).div(2);
}

export function eigenvaluesOf(hessian: Matrix): number[] {
  return new EigenvalueDecomposition(hessian, { assumeSymmetric: true }).realEigenvalues;
}

export function* newtonRaphson(
  problem: SmoothProblem,
  start: readonly number[],
  { isDamped, tolerance, maxIterations }: NewtonSettings,
): Generator<Progress, NewtonAscent> {
  let here: Progress = { point: start, value: problem.value(start) };
  const fail = (failure: string) => ({ ...here, converged: false, failure });
  yield here;
  if (start.length === 0) return { ...here, converged: true };

  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const gradient = problem.gradient(here.point);
    const hessian = hessianOf(problem, here.point);
    if (!Number.isFinite(hessian.sum()))
      return fail("the Hessian could not be computed at the edge of the domain");
    const { direction, isConcave } = newtonStep(hessian, gradient, isDamped);
    const promise = dot(gradient, direction);
    if (Math.abs(promise) <= tolerance) {
      return isConcave ? { ...here, converged: true } : fail("it stopped at a saddle point");
    }
    const next = isDamped
      ? backtrack(problem, here, direction, promise)
      : valued(problem, addScaled([...here.point], 1, direction));
    if (!next) return fail("no step along its direction rose");
    if (!(next.value > -Infinity)) return fail("a full step left the feasible region");
    yield (here = next);
  }
  return fail("it ran out of iterations");
}

/** Scales the diagonal to one, so that mere differences of scale do no harm. */
export function balance(hessian: Matrix): { scale: number[]; balanced: Matrix } {
  const scale = hessian.diag().map((entry) => (entry === 0 ? 0 : 1 / Math.sqrt(Math.abs(entry))));
  return { scale, balanced: hessian.clone().mulRowVector(scale).mulColumnVector(scale) };
}

/** Solves through the eigenvalues, which show whether the curvature is that of a peak. */
function newtonStep(hessian: Matrix, gradient: number[], isDamped: boolean) {
  const { scale, balanced } = balance(hessian);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(balanced, {
    assumeSymmetric: true,
  });
  const direction = zeros(gradient.length);
  realEigenvalues.forEach((eigenvalue, i) => {
    const vector = eigenvectorMatrix.getColumn(i).map((x, j) => x * scale[j]);
    const curvature = isDamped ? Math.max(Math.abs(eigenvalue), 1e-10) : -eigenvalue;
    if (curvature !== 0) addScaled(direction, dot(vector, gradient) / curvature, vector);
  });
  return { direction, isConcave: realEigenvalues.every((eigenvalue) => eigenvalue < 1e-4) };
}

function valued(problem: SmoothProblem, point: number[]): Progress {
  return { point, value: problem.value(point) };
}

function backtrack(problem: SmoothProblem, from: Progress, direction: number[], promise: number) {
  for (let length = 1; length > 1e-12; length /= 2) {
    const trial = valued(
      problem,
      problem.bend(
        from.point,
        direction.map((x) => length * x),
      ),
    );
    if (trial.value >= from.value + 1e-4 * length * promise) return trial;
  }
  return undefined;
}
