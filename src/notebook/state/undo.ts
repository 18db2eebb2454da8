import { dequal } from "dequal/lite";
import { findConflicts } from "../../scenario/consistency.ts";
import { carryOver } from "./merge.ts";
import type { Entry } from "./storedFormat.ts";

export interface Change {
  /** Completes "Undo …". */
  label: string;
  before: Entry[];
  after: Entry[];
  /** The scenario that was open before it. */
  activeId: string;
  time: number;
}

const MOST_CHANGES = 100;

/** Repeats of one change within this time, as from a slider, are undone together. */
const GESTURE_MILLISECONDS = 1500;

export function remember(past: Change[], change: Change, mayJoin: boolean): Change[] {
  const last = past.at(-1);
  const joins =
    mayJoin &&
    last?.label === change.label &&
    last.after === change.before &&
    change.time - last.time < GESTURE_MILLISECONDS;
  return joins
    ? past.with(-1, { ...last, after: change.after, time: change.time })
    : [...past.slice(1 - MOST_CHANGES), change];
}

/** Takes back one change, and leaves whatever else has happened since, as in another tab. */
export function takeBack(current: Entry[], { before, after }: Change): Entry[] {
  const twinIn = (entries: Entry[], { id }: Entry) => entries.find((entry) => entry.id === id);
  const restored = before.flatMap((old) => {
    const [now, changed] = [twinIn(current, old), twinIn(after, old)];
    if (!now) return changed === old ? [] : [old];
    if (!changed || changed === old) return [now];
    const merged = carryOver(now, changed, old);
    return [findConflicts(merged.scenario).length === 0 ? merged : now];
  });
  const isOthersWork = (entry: Entry) => !twinIn(before, entry) && !dequal(entry, twinIn(after, entry));
  return [...restored, ...current.filter(isOthersWork)];
}
