import type { Lap, Split } from "../../../studies/race/race.ts";

/** For each entrant: its lap, why it does not apply, or nothing while it is still to finish. */
export type Race = (Lap | string | undefined)[];

export function lapOf(entry: Race[number]): Lap | undefined {
  return typeof entry === "object" ? entry : undefined;
}

export function finishOf({ splits }: Lap): Split {
  return splits[splits.length - 1];
}

export function bestOf(race: Race): number {
  return Math.max(...race.map((entry) => lapOf(entry)?.splits.at(-1)?.value ?? -Infinity));
}

export function reachedTheBest(lap: Lap, race: Race): boolean {
  return lap.failure === undefined && bestOf(race) - finishOf(lap).value <= lap.allowance;
}
