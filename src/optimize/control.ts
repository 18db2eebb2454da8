import { addScaled, clamp, dot, zeros } from "../numerics/arrays.ts";

/** What a backward sweep of the costates says about each control. */
export interface Sweep {
  /** The exact derivative of the value. */
  gradient: number[];
  /** The change that would satisfy the control's own first-order condition, if the costates stood still. */
  correction: number[];
  /** The curvature of the Hamiltonian in the control: how much a wrong setting costs. */
  weight: number[];
}

export interface ControlProblem {
  /** Runs the system forward, and returns the value. */
  simulate(controls: readonly number[]): number;
  /** Sweeps backward through the last simulation. */
  sweep(): Sweep;
  /** The rise in the Hamiltonians that the last corrections promise. A saturated control has this, but no gradient. */
  regret(): number;
}

export interface ControlSettings {
  /** A rise in value smaller than this is not pursued. */
  tolerance: number;
  maxIterations: number;
}

export interface Progress {
  point: readonly number[];
  value: number;
}

export interface Ascent extends Progress {
  converged: boolean;
}

interface Memory {
  step: number[];
  /** The fall in the corrections over that step. */
  change: number[];
}

const MEMORY = 12;

/** Steps longer than this say nothing about the curvature where they end. */
const LOCAL = 2;

/**
 * Dekkers' iteration, accelerated by L-BFGS. The corrections stand in for the gradient and the weights give the
 * inner product, so that rare classes and late generations converge as fast as the rest.
 */
export function* optimalControl(
  problem: ControlProblem,
  start: readonly number[],
  { tolerance, maxIterations }: ControlSettings,
): Generator<Progress, Ascent> {
  let point = start;
  let value = problem.simulate(point);
  let sweep = problem.sweep();
  let memory: Memory[] = [];
  let stalls = 0;
  yield { point, value };

  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const floor = Math.max(tolerance, 4e-16 * Math.abs(value));
    const promise = dot(sweep.gradient, sweep.correction);
    if (promise <= floor || stalls >= 4) {
      const regret = problem.regret();
      // Rounding can hide the last of the gain from the line search. What it hides is then still negligible.
      if (regret <= (stalls >= 4 ? 1e4 : 10) * floor) return { point, value, converged: true };
      if (stalls >= 30) break;
      if (promise <= floor) memory = [];
    }
    const direction = quasiNewtonDirection(sweep, memory);
    const found = searchLine(problem, { point, value }, direction, dot(sweep.gradient, direction), floor);
    if (!found) {
      problem.simulate(point);
      problem.sweep();
      if (memory.length === 0) return { point, value, converged: problem.regret() <= 1e4 * floor };
      memory = [];
      continue;
    }
    stalls = found.value - value > floor ? 0 : stalls + 1;
    const next = problem.sweep();
    const step = addScaled([...found.point], -1, point);
    const isLocal = step.every((x, i) => Math.abs(x) < LOCAL || next.weight[i] <= floor);
    const change = addScaled([...sweep.correction], -1, next.correction);
    memory = isLocal ? [...memory.slice(1 - MEMORY), { step, change }] : [];
    ({ point, value } = found);
    sweep = next;
    yield found;
  }
  return { point, value, converged: false };
}

/** The two-loop recursion, in the inner product of the current weights. */
function quasiNewtonDirection({ gradient, correction, weight }: Sweep, memory: Memory[]): number[] {
  const inner = (a: number[], b: number[]) => {
    let total = 0;
    for (let i = 0; i < a.length; i++) total += weight[i] * a[i] * b[i];
    return total;
  };
  const curvatures = memory.map(({ step, change }) => inner(step, change));
  const shares = zeros(memory.length);
  const direction = [...correction];
  for (let m = memory.length - 1; m >= 0; m--) {
    if (!(curvatures[m] > 0)) continue;
    shares[m] = inner(memory[m].step, direction) / curvatures[m];
    addScaled(direction, -shares[m], memory[m].change);
  }
  for (let m = 0; m < memory.length; m++) {
    if (!(curvatures[m] > 0)) continue;
    addScaled(direction, shares[m] - inner(memory[m].change, direction) / curvatures[m], memory[m].step);
  }
  for (let i = 0; i < direction.length; i++) {
    const longest = LOCAL + Math.abs(correction[i]);
    direction[i] = clamp(direction[i], -longest, longest);
  }
  return dot(gradient, direction) > 0 ? direction : correction;
}

/** Backtracks to a point that rises enough. Across flat ground, where nothing is promised, not falling is enough. */
function searchLine(
  problem: ControlProblem,
  from: Progress,
  direction: number[],
  slope: number,
  noise: number,
): Progress | undefined {
  for (let length = 1; length > 1e-10;) {
    const point = addScaled([...from.point], length, direction);
    const value = problem.simulate(point);
    const rise = value - from.value;
    if (rise >= 1e-4 * length * slope - noise) return { point, value };
    const parabolaPeak = (0.5 * slope * length) / (slope * length - rise);
    length *= slope > noise && parabolaPeak > 0 ? clamp(parabolaPeak, 0.1, 0.5) : 0.5;
  }
  return undefined;
}
