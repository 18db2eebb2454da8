import { best, clamp, range } from "../numerics/arrays.ts";

/** Maximise benefit(n) − cost(n) over whole numbers in a box, where both rise with every coordinate. */
export interface TradeOff<Event> {
  lowest: number[];
  highest: number[];
  /** The costly part. It should remember its answers, since a corner can be asked for twice. */
  benefit(point: number[]): Generator<Event, number>;
  cost(point: number[]): number;
  /** The value to beat, which the caller raises as benefits come in. */
  toBeat(): number;
  /** Whether there is time for another benefit. */
  mayGoOn(): boolean;
}

/**
 * Branch and bound. No point in a box can beat the benefit of its top corner less the cost of its bottom one, so
 * every peak is found, however many there are. Returns whether it finished in the time allowed.
 */
export function* searchTradeOff<Event>(problem: TradeOff<Event>): Generator<Event, boolean> {
  const boxes = [
    { low: problem.lowest, high: problem.highest, benefit: yield* problem.benefit(problem.highest) },
  ];
  const bound = (box: (typeof boxes)[number]) => box.benefit - problem.cost(box.low);
  while (boxes.length > 0) {
    const box = best(boxes, bound);
    if (!(bound(box) > problem.toBeat())) return true;
    if (!problem.mayGoOn()) return false;
    boxes.splice(boxes.indexOf(box), 1);

    const { low, high, benefit } = box;
    const open = range(low.length).filter((i) => low[i] < high[i]);
    if (open.length === 0) continue;
    const axis = best(open, (i) => problem.cost(low.with(i, high[i])));
    // Small numbers are the cheaper to evaluate and the likelier to win, so a long range is cut near its start.
    const cut = Math.min(Math.floor((low[axis] + high[axis]) / 2), 2 * low[axis] + 1);
    const corner = high.with(axis, cut);
    boxes.push({ low: low.with(axis, cut + 1), high, benefit });
    boxes.push({ low, high: corner, benefit: yield* problem.benefit(corner) });
  }
  return true;
}

/**
 * Climbs from `start` to a whole number whose neighbours are no better, in strides that double while they gain. A step
 * up must gain more than `tie`, so that the lower of two equals wins.
 */
export function* climbLine<Event>(
  valueAt: (n: number) => Generator<Event, number>,
  start: number,
  [lowest, highest]: [number, number],
  tie: number,
): Generator<Event, number> {
  let [here, value] = [start, yield* valueAt(start)];
  let [stride, direction, isGalloping] = [1, -1, true];
  while (stride >= 1) {
    const from = here;
    for (const way of [direction, -direction]) {
      const next = clamp(here + way * stride, lowest, highest);
      const nextValue = next === here ? value : yield* valueAt(next);
      if (!(nextValue > value + (way > 0 ? tie : 0))) continue;
      [here, value, direction] = [next, nextValue, way];
      break;
    }
    isGalloping &&= here !== from;
    stride *= isGalloping ? 2 : here === from ? 0.5 : 1;
  }
  return here;
}
