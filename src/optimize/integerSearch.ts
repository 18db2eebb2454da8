import { best, range } from "../numerics/arrays.ts";

/** Maximise benefit(n) − cost(n) over whole numbers in a box, where both rise with every coordinate. */
export interface TradeOff<Event> {
  lowest: number[];
  highest: number[];
  /** The costly part. It should remember its answers, since a corner can be asked for twice. */
  benefit(point: number[]): Generator<Event, number>;
  cost(point: number[]): number;
  /** The value to beat, which the caller raises as benefits come in. */
  toBeat(): number;
}

/**
 * Branch and bound. No point in a box can beat the benefit of its top corner less the cost of its bottom one, so
 * every peak is found, however many there are. Returns whether it finished within `budget` benefits.
 */
export function* searchTradeOff<Event>(problem: TradeOff<Event>, budget: number): Generator<Event, boolean> {
  const boxes = [
    { low: problem.lowest, high: problem.highest, benefit: yield* problem.benefit(problem.highest) },
  ];
  const bound = (box: (typeof boxes)[number]) => box.benefit - problem.cost(box.low);
  for (let spent = 1; boxes.length > 0; spent++) {
    const box = best(boxes, bound);
    if (!(bound(box) > problem.toBeat())) return true;
    if (spent >= budget) return false;
    boxes.splice(boxes.indexOf(box), 1);

    const { low, high, benefit } = box;
    const open = range(low.length).filter((i) => low[i] < high[i]);
    if (open.length === 0) continue;
    const axis = best(open, (i) => problem.cost(low.with(i, high[i])));
    // Small numbers are the cheaper to evaluate and the likelier to win, so a long range is cut near its start.
    const cut = Math.min(Math.floor((low[axis] + high[axis]) / 2), 2 * low[axis] + 3);
    const corner = high.with(axis, cut);
    boxes.push({ low: low.with(axis, cut + 1), high, benefit });
    boxes.push({ low, high: corner, benefit: yield* problem.benefit(corner) });
  }
  return true;
}
