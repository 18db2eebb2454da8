import { alleleFrequency } from "../../breeding/herd.ts";
import type { Model } from "../../breeding/model.ts";
import type { Policy } from "../../breeding/plan.ts";
import { replay, type ReplayOptions } from "../../breeding/replay.ts";

/** A gene's frequency must be at least this from one generation to another. It stands in for a fixation premium. */
export interface Floor {
  gene: number;
  from: number;
  to: number;
  least: number;
}

/** Plans aim this far above a threshold, so that rounding in the replay cannot cost them the premium. */
export const CLEARANCE = 1e-9;

export function floorsAt(floors: Floor[], t: number): Floor[] {
  return floors.filter(({ from, to }) => t >= from && t <= to);
}

/** The value of a policy, or −Infinity if it goes through a floor. */
export function valueAbove(
  model: Model,
  policy: Policy,
  floors: Floor[],
  options: ReplayOptions = {},
): number {
  if (floors.length === 0) return replay(model, policy, options).value;
  let isAbove = true;
  const { value } = replay(model, policy, {
    ...options,
    until: Math.max(...floors.map(({ from }) => from)),
    visit(t, herd) {
      isAbove &&= floorsAt(floors, t).every(({ gene, least }) => alleleFrequency(model, herd, gene) >= least);
    },
  });
  return isAbove ? value : -Infinity;
}
