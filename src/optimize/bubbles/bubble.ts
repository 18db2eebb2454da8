import { addScaled, clamp, zeros } from "../../numerics/arrays.ts";
import type { Choice, StageProblem, State } from "./problem.ts";

/** One vector for each dimension. Axis i is zero in the dimensions before i, so it can lean but not turn. */
export type Axes = readonly State[];

/** How many lattice steps a bubble reaches from its centre, along each axis. */
export interface Margins {
  below: number[];
  above: number[];
}

/** A lattice point. Its value is NaN until someone asks for it. */
export interface Bubblette {
  bubble: Bubble;
  index: readonly number[];
  state: State;
  value: number;
  /** The best step: none if the path ends here. */
  next: Bubblette | undefined;
  gain: number;
  choice: Choice | undefined;
  /** When its value was first asked for, counted over the pass: −1 until then. */
  order: number;
  search: Search | undefined;
}

/** The search for one bubblette's best step. */
export interface Search {
  /** The state from which it began to climb, unless it tried every step. */
  hint: State | undefined;
  tried: Bubblette[];
  gains: number[];
  /** What stopping here is worth: −Infinity if that is not allowed. */
  stopping: number;
  /** Where a step landed that missed its bubble, and the bubble that took it in. */
  miss: { landing: State; bubble: Bubble } | undefined;
}

/** A box of lattice points around one stage's state. Points are made only when they are visited. */
export class Bubble {
  /** The range of indices, which the problem's bounds may cut short of the margins. */
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly bubblettes = new Map<number, Bubblette>();
  private readonly lowest: State;
  private readonly highest: State;

  constructor(
    problem: StageProblem,
    readonly stage: number,
    readonly centre: State,
    readonly axes: Axes,
    readonly margins: Margins,
    /** Whether it was opened for a step that missed its own bubble. */
    readonly isOpened = false,
  ) {
    ({ lowest: this.lowest, highest: this.highest } = problem.bounds(stage));
    centre.forEach((x, i) => {
      const stepsWithin = (room: number) =>
        axes[i][i] > 0 ? Math.max(0, Math.ceil(room / axes[i][i] - 1e-9)) : 0;
      this.lower.push(0 - Math.min(margins.below[i], stepsWithin(x - this.lowest[i])));
      this.upper.push(Math.min(margins.above[i], stepsWithin(this.highest[i] - x)));
    });
  }

  get size(): number {
    return this.upper.reduce((count, upper, i) => count * (upper - this.lower[i] + 1), 1);
  }

  at(index: readonly number[]): Bubblette {
    let key = 0;
    for (let i = 0; i < index.length; i++)
      key = key * (this.upper[i] - this.lower[i] + 1) + index[i] - this.lower[i];
    let bubblette = this.bubblettes.get(key);
    if (!bubblette) {
      const state = this.stateOf(index);
      bubblette = {
        bubble: this,
        index: index.slice(),
        state,
        value: NaN,
        next: undefined,
        gain: NaN,
        choice: undefined,
        order: -1,
        search: undefined,
      };
      this.bubblettes.set(key, bubblette);
    }
    return bubblette;
  }

  atCentre(): Bubblette {
    return this.at(zeros(this.centre.length));
  }

  /** The index of the lattice point nearest to a state, whether or not the bubble reaches that far. */
  locate(state: State): number[] {
    return coordinates(this.axes, this.centre, state, Math.round);
  }

  /** The index of the bubble's own point nearest to a state. */
  nearest(state: State): number[] {
    return coordinates(this.axes, this.centre, state, (x, i) =>
      clamp(Math.round(x), this.lower[i], this.upper[i]),
    );
  }

  holds(index: readonly number[]): boolean {
    return index.every((n, i) => n >= this.lower[i] && n <= this.upper[i]);
  }

  /** Which side of axis i a point lies on, if a better one might lie beyond it: −1, 1 or 0. A bound is no edge. */
  edgeAt({ index, state }: Bubblette, i: number): -1 | 0 | 1 {
    if (index[i] < 0 && index[i] === this.lower[i] && state[i] > this.lowest[i]) return -1;
    return index[i] > 0 && index[i] === this.upper[i] && state[i] < this.highest[i] ? 1 : 0;
  }

  private stateOf(index: readonly number[]): State {
    const state = this.centre.slice();
    for (let i = 0; i < state.length; i++) {
      for (let j = 0; j <= i; j++) state[i] += index[j] * this.axes[j][i];
      state[i] = clamp(state[i], this.lowest[i], this.highest[i]);
    }
    return state;
  }
}

/** How far along each axis a state lies from an origin. `snap` may move each coordinate before the next is found. */
export function coordinates(
  axes: Axes,
  origin: State,
  state: State,
  snap?: (x: number, axis: number) => number,
): number[] {
  const found = state.slice();
  for (let i = 0; i < found.length; i++) {
    let rest = state[i] - origin[i];
    for (let j = 0; j < i; j++) rest -= found[j] * axes[j][i];
    const along = axes[i][i] === 0 ? 0 : rest / axes[i][i];
    found[i] = snap ? snap(along, i) : along;
  }
  return found;
}

export function displace(state: State, axes: Axes, by: readonly number[]): number[] {
  const moved = state.slice();
  for (let i = 0; i < axes.length; i++) addScaled(moved, by[i], axes[i]);
  return moved;
}

export function uprightAxes(spacing: State): Axes {
  return spacing.map((step, i) => spacing.map((_, j) => (i === j ? step : 0)));
}

export function evenMargins(dimensions: number, steps: number): Margins {
  return { below: zeros(dimensions).fill(steps), above: zeros(dimensions).fill(steps) };
}

export function wholeRange(problem: StageProblem, stage: number): State {
  const { lowest, highest } = problem.bounds(stage);
  return highest.map((x, i) => x - lowest[i]);
}

export function spacingAt(problem: StageProblem, stage: number, state: State, grain: number): State {
  return problem.spacing?.(state, grain) ?? wholeRange(problem, stage);
}
