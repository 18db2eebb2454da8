import { addScaled, dot, range, zeros } from "../../numerics/arrays.ts";

export interface Quadratic {
  gradient: number[];
  hessian: number[][];
}

export function heightOf({ gradient, hessian }: Quadratic, at: number[]): number {
  return hessian.reduce((height, row, i) => height + at[i] * (gradient[i] + dot(row, at) / 2), 0);
}

/** Central differences of one unit in each live variable. Those that lead out of reach are given no slope. */
export function differentiate(f: (by: number[]) => number, isLive: boolean[]): Quadratic {
  const n = isLive.length;
  const at = (sign: number, i: number, j = i) => f(isLive.map((_, k) => (k === i || k === j ? sign : 0)));
  const orZero = (x: number) => (Number.isFinite(x) ? x : 0);
  const gradient = zeros(n);
  const hessian = range(n).map(() => zeros(n));
  const live = range(n).filter((i) => isLive[i]);
  const middle = live.length > 0 ? at(0, 0) : 0;
  live.forEach((i, earlier) => {
    const [up, down] = [at(1, i), at(-1, i)];
    gradient[i] = orZero((up - down) / 2);
    hessian[i][i] = orZero(up + down - 2 * middle);
    for (const j of live.slice(0, earlier)) {
      const together = at(1, i, j) + at(-1, i, j) - 2 * middle;
      hessian[i][j] = hessian[j][i] = orZero((together - hessian[i][i] - hessian[j][j]) / 2);
    }
  });
  return { gradient, hessian };
}

/**
 * Directions with unit curvature and no cross terms (Gram–Schmidt), leaving out any whose curvature is below `noise`.
 * Curvature of the wrong sign counts by its size, so that a step built on them always goes uphill.
 */
export function conjugateDirections(hessian: number[][], noise: number): number[][] {
  const form = (a: number[], b: number[]) => hessian.reduce((total, row, i) => total - a[i] * dot(row, b), 0);
  const found: number[][] = [];
  for (const i of range(hessian.length).sort((a, b) => Math.abs(hessian[b][b]) - Math.abs(hessian[a][a]))) {
    const direction = zeros(hessian.length).with(i, 1);
    for (const other of found) addScaled(direction, -form(direction, other) / form(other, other), other);
    const curvature = Math.abs(form(direction, direction));
    if (curvature > noise) found.push(direction.map((x) => x / Math.sqrt(curvature)));
  }
  return found;
}

/** Leaning axes that span the same ellipsoid as some vectors do, block by block (a Cholesky factor). */
export function triangularAxes(vectors: number[][], dimensions: number, blockSize: number): number[][] {
  const axes: number[][] = [];
  for (const i of range(dimensions)) {
    const spread = zeros(dimensions);
    for (const vector of vectors) addScaled(spread, vector[i], vector);
    const whole = spread[i];
    for (const earlier of axes) addScaled(spread, -earlier[i], earlier);
    const isKept = (j: number) => spread[i] > 1e-12 * whole && j >= i && j < i - (i % blockSize) + blockSize;
    axes.push(spread.map((x, j) => (isKept(j) ? x / Math.sqrt(spread[i]) : 0)));
  }
  return axes;
}
