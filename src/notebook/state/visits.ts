import { dismiss, notify } from "./notices.ts";
import { SAVED_FILE } from "./ownPage.ts";

// A saved notebook opens on what it holds. So each opening of it stores its edits under a key of its own, and the
// edits of other openings are offered, never applied. A reload goes on with the same opening.

export const PAGE_KEY = SAVED_FILE ? `bubblette.file.${SAVED_FILE.id}` : "bubblette.workspace";

const VISIT = ".visit.";
const MOST_OFFERED = 4;

export function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function storedKeys(): string[] {
  return quietly(() => Object.keys(localStorage)) ?? [];
}

function openVisit(): string {
  const [arrival] = performance.getEntriesByType("navigation") as (PerformanceNavigationTiming | undefined)[];
  const resumed = arrival?.type === "reload" && quietly(() => sessionStorage.getItem(PAGE_KEY));
  const key = resumed || PAGE_KEY + VISIT + Date.now();
  quietly(() => sessionStorage.setItem(PAGE_KEY, key));
  return key;
}

/** Where this tab stores its work. */
export const WORK_KEY = SAVED_FILE ? openVisit() : PAGE_KEY;

/** The first release stored a file's edits under the page's own key, with no time. */
function timeOf(key: string): number | undefined {
  if (key === PAGE_KEY) return 0;
  const time = key.slice((PAGE_KEY + VISIT).length);
  return key.startsWith(PAGE_KEY + VISIT) && /^\d+$/.test(time) ? Number(time) : undefined;
}

export function offerEarlierEdits(): void {
  if (!SAVED_FILE) return;
  const visits = storedKeys()
    .flatMap((key) => {
      const time = timeOf(key);
      return time === undefined || key === WORK_KEY ? [] : [{ key, time }];
    })
    .sort((a, b) => b.time - a.time)
    .slice(0, MOST_OFFERED);
  if (visits.length === 0) return;
  const resume = (key: string) => {
    sessionStorage.setItem(PAGE_KEY, key);
    location.reload();
  };
  const discard = () => {
    for (const { key, time } of visits)
      for (const stored of storedKeys())
        if (stored === key || (time > 0 && stored.startsWith(`${key}.`))) localStorage.removeItem(stored);
    dismiss("edits");
    offerEarlierEdits();
  };
  const when = (time: number) =>
    new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "medium" });
  notify({
    topic: "edits",
    message:
      "This browser holds edits that you made when you opened this notebook, or a copy of it, at another time. They are not shown.",
    actions: [
      ...visits.map(({ key, time }) => ({
        label: visits.length > 1 && time > 0 ? `Show my edits of ${when(time)}` : "Show my edits",
        run: () => resume(key),
      })),
      { label: "Discard them", run: discard },
    ],
  });
}
