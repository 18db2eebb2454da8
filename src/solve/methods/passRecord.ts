import { sum } from "../../numerics/arrays.ts";
import type { Axes } from "../../optimize/bubbles/bubble.ts";
import type { PassReport } from "../../optimize/bubbles/collapse.ts";
import type { State } from "../../optimize/bubbles/problem.ts";
import type { Dimension } from "../problems/coordinates.ts";

export interface BubbleRecord {
  generation: number;
  centre: State;
  axes: Axes;
  /** The range of lattice indices along each axis. */
  lower: number[];
  upper: number[];
  /** Whether it was opened for a step that missed its own bubble. */
  isOpened: boolean;
}

/** One pass of the bubbles, in a form that can be sent between threads. */
export interface PassRecord extends Omit<PassReport, "path" | "value" | "bubbles"> {
  dimensions: Dimension[];
  /** The best path, from generation 0. */
  states: State[];
  bubbles: BubbleRecord[];
  /** Read it with `evaluatedBubblettes`. Thousands of small objects would cost the page far more to receive. */
  packed: Float64Array;
}

export interface EvaluatedBubblette {
  bubble: BubbleRecord;
  state: number[];
  /** What is still to be earned from here, in this generation's money. */
  value: number;
  /** Undefined where the path would end. */
  next?: number[];
}

export function recordPass(report: PassReport, dimensions: Dimension[]): PassRecord {
  const { grain, outcome, edges, steps, misses, wasAdvanced, path } = report;
  const bubbles = report.bubbles.flat();
  const nowhere = dimensions.map(() => NaN);
  const packed: number[] = [];
  bubbles.forEach((bubble, i) => {
    for (const { value, state, next } of bubble.bubblettes.values()) {
      if (!Number.isNaN(value)) packed.push(i, value, ...state, ...(next?.state ?? nowhere));
    }
  });
  return {
    dimensions,
    grain,
    outcome,
    edges,
    steps,
    misses,
    wasAdvanced,
    states: [path.start, ...path.moves.map(({ state }) => state)],
    bubbles: bubbles.map(({ stage, centre, axes, lower, upper, isOpened }) => ({
      generation: stage,
      centre,
      axes,
      lower,
      upper,
      isOpened,
    })),
    packed: Float64Array.from(packed),
  };
}

export function countEvaluated({ packed, dimensions }: PassRecord): number {
  return packed.length / (2 + 2 * dimensions.length);
}

export function evaluatedBubblettes({ packed, dimensions, bubbles }: PassRecord): EvaluatedBubblette[] {
  const n = dimensions.length;
  const found: EvaluatedBubblette[] = [];
  for (let at = 0; at < packed.length; at += 2 + 2 * n) {
    const read = (from: number) => dimensions.map((_, i) => packed[at + from + i]);
    const next = Number.isNaN(packed[at + 2 + n]) ? undefined : read(2 + n);
    found.push({ bubble: bubbles[packed[at]], value: packed[at + 1], state: read(2), next });
  }
  return found;
}

export function sizeOf({ lower, upper }: BubbleRecord): number {
  return upper.reduce((count, top, i) => count * (top - lower[i] + 1), 1);
}

export function countBubblettes({ bubbles }: PassRecord): number {
  return sum(bubbles.map(sizeOf));
}
