import { zeros } from "../../numerics/arrays.ts";
import type { Bubblette, Margins } from "./bubble.ts";

/** `tight` keeps one bubblette more each way than was used, and two at least; `wide` twice that, and ten at least. */
export type MarginRule = "tight" | "wide";

const LEAST: Record<MarginRule, number> = { tight: 2, wide: 10 };

/** Doubling stops at the margin that would put this many points in a bubble. */
const MOST_POINTS = 6000;

export function evenMargins(dimensions: number, steps: number): Margins {
  const reach = zeros(dimensions).map(() => steps);
  return { below: reach, above: reach };
}

export function leastMargins(dimensions: number, rule: MarginRule): Margins {
  return evenMargins(dimensions, LEAST[rule]);
}

export function touchesEdge(bubblette: Bubblette): boolean {
  for (let i = 0; i < bubblette.index.length; i++)
    if (bubblette.bubble.edgeAt(bubblette, i) !== 0) return true;
  return false;
}

/** The margins of a bubblette's bubble, doubled on each side that it touches. */
export function doubled(bubblette: Bubblette, rule: MarginRule): Margins {
  const { bubble, index } = bubblette;
  if (!bubble.isOpened && !touchesEdge(bubblette)) return bubble.margins;
  const widest = Math.floor(MOST_POINTS ** (1 / index.length) / 2);
  const side = (margins: number[], edge: number) =>
    margins.map((steps, i) => {
      const wanted = bubble.edgeAt(bubblette, i) === edge ? 2 * steps : steps;
      return Math.max(LEAST[rule], Math.min(wanted, widest));
    });
  return { below: side(bubble.margins.below, -1), above: side(bubble.margins.above, 1) };
}

/** The margins of the bubble that collapses onto a bubblette. */
export function collapsed({ index }: Bubblette, rule: MarginRule): Margins {
  const factor = rule === "wide" ? 2 : 1;
  const margins = { below: zeros(index.length), above: zeros(index.length) };
  for (let i = 0; i < index.length; i++) {
    margins.below[i] = Math.max(LEAST[rule], factor * (1 - index[i]));
    margins.above[i] = Math.max(LEAST[rule], factor * (1 + index[i]));
  }
  return margins;
}
