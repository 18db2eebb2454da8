import { clamp, zeros } from "../../numerics/arrays.ts";
import { coordinate, type Axes } from "./axes.ts";
import type { Choice, StageProblem, State } from "./problem.ts";

/** How many lattice steps a bubble reaches from its centre, along each axis. */
export interface Margins {
  below: number[];
  above: number[];
}

/** A step that a bubblette tried. Its total is its gain plus the discounted value of where it leads. */
export interface Step {
  to: Bubblette;
  gain: number;
  total: number;
  choice: Choice | undefined;
  /** The step tried before it. */
  earlier: Step | undefined;
}

/** A lattice point, and the search for its best step. */
export interface Bubblette {
  bubble: Bubble;
  index: readonly number[];
  state: State;
  /** When its value was first asked for, counted over the pass. Until then they are −1 and NaN. */
  order: number;
  value: number;
  /** None if the path ends here. */
  best: Step | undefined;
  /** What ending here is worth: −Infinity if that is not allowed. */
  ending: number;
  /** The state from which its search climbed, unless it tried every step. */
  hint: State | undefined;
  lastTried: Step | undefined;
  /** Where a step landed that missed its bubble, and the bubble that took it in. */
  miss: { landing: State; bubble: Bubble } | undefined;
}

/** A box of lattice points around one stage's state. Points are made only when they are visited. */
export class Bubble {
  /** The range of indices, which the problem's bounds may cut short of the margins. */
  readonly lower: number[];
  readonly upper: number[];
  readonly size: number;
  /** The problem's bounds when it was made. They may have moved since. */
  readonly lowest: State;
  readonly highest: State;
  private readonly bubblettes: (Bubblette | undefined)[];
  /** Saves making an index for each point that is only looked up. */
  private readonly cursor: number[];

  constructor(
    problem: StageProblem,
    readonly stage: number,
    readonly centre: State,
    readonly axes: Axes,
    readonly margins: Margins,
    /** Whether it was opened for a step that missed its own bubble. */
    readonly isOpened = false,
  ) {
    const { lowest, highest } = problem.bounds(stage);
    this.lowest = lowest;
    this.highest = highest;
    this.lower = zeros(centre.length);
    this.upper = zeros(centre.length);
    this.cursor = zeros(centre.length);
    let size = 1;
    for (let i = 0; i < centre.length; i++) {
      this.lower[i] = 0 - stepsWithin(centre[i] - lowest[i], axes[i][i], margins.below[i]);
      this.upper[i] = stepsWithin(highest[i] - centre[i], axes[i][i], margins.above[i]);
      size *= this.upper[i] - this.lower[i] + 1;
    }
    this.size = size;
    this.bubblettes = new Array<Bubblette | undefined>(size <= MOST_LAID_OUT ? size : 0);
  }

  at(index: readonly number[]): Bubblette {
    const { lower, upper } = this;
    let key = 0;
    for (let i = 0; i < index.length; i++) key = key * (upper[i] - lower[i] + 1) + index[i] - lower[i];
    return (this.bubblettes[key] ??= this.make(index));
  }

  atCentre(): Bubblette {
    const { cursor } = this;
    for (let i = 0; i < cursor.length; i++) cursor[i] = 0;
    return this.at(cursor);
  }

  /** The point one step along an axis from another, if the bubble reaches that far. */
  beside({ index }: Bubblette, axis: number, direction: number): Bubblette | undefined {
    if (index[axis] === (direction > 0 ? this.upper : this.lower)[axis]) return undefined;
    const { cursor } = this;
    for (let i = 0; i < cursor.length; i++) cursor[i] = index[i];
    cursor[axis] += direction;
    return this.at(cursor);
  }

  nearest(state: State): Bubblette {
    const { cursor, axes, centre } = this;
    for (let i = 0; i < cursor.length; i++)
      cursor[i] =
        clamp(Math.round(coordinate(axes, centre, state, cursor, i)), this.lower[i], this.upper[i]) | 0;
    return this.at(cursor);
  }

  /** Whether the lattice point nearest to a state is one of the bubble's own. */
  holds(state: State): boolean {
    const index = zeros(state.length);
    return index.every((_, i) => {
      index[i] = Math.round(coordinate(this.axes, this.centre, state, index, i));
      return index[i] >= this.lower[i] && index[i] <= this.upper[i];
    });
  }

  /** Which side of axis i a point lies on, if a better one might lie beyond it: −1, 1 or 0. A bound is no edge. */
  edgeAt({ index, state }: Bubblette, i: number): -1 | 0 | 1 {
    if (index[i] < 0 && index[i] === this.lower[i] && state[i] > this.lowest[i]) return -1;
    return index[i] > 0 && index[i] === this.upper[i] && state[i] < this.highest[i] ? 1 : 0;
  }

  private make(index: readonly number[]): Bubblette {
    const state = this.centre.slice();
    for (let i = 0; i < state.length; i++) {
      let x = state[i];
      for (let j = 0; j <= i; j++) x += index[j] * this.axes[j][i];
      state[i] = clamp(x, this.lowest[i], this.highest[i]);
    }
    return {
      bubble: this,
      index: index.slice(),
      state,
      order: -1,
      value: NaN,
      best: undefined,
      ending: -Infinity,
      hint: undefined,
      lastTried: undefined,
      miss: undefined,
    };
  }
}

/** A larger bubble, of which little will be visited, keeps its points in a sparse array. */
const MOST_LAID_OUT = 10_000;

/** A whole number, in the form that indexes arrays quickly. */
function stepsWithin(room: number, step: number, margin: number): number {
  return step > 0 ? clamp(Math.ceil(room / step - 1e-9), 0, margin) | 0 : 0;
}

/** The steps that a bubblette tried, in order. */
export function stepsTried({ lastTried }: Bubblette): Step[] {
  const steps: Step[] = [];
  for (let step = lastTried; step; step = step.earlier) steps.push(step);
  return steps.reverse();
}
