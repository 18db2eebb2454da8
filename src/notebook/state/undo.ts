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
  const known = new Set([...before, ...after].map(({ id }) => id));
  const restored = before.flatMap((entry) =>
    after.includes(entry) ? current.filter(({ id }) => id === entry.id) : [entry],
  );
  return [...restored, ...current.filter(({ id }) => !known.has(id))];
}
