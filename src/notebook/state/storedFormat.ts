import * as z from "zod/mini";
import { FORMAT_VERSION, type Scenario } from "../../scenario/scenario.ts";
import { checkScenario, newerVersion } from "../../scenario/schema.ts";

export interface Entry {
  id: string;
  scenario: Scenario;
  isPinned: boolean;
}

/** What could be read of stored work, and what was wrong with the rest. */
export interface Reading {
  entries: Entry[];
  fault?: "damaged" | { newer: string };
}

const Versioned = z.object({ version: z.number() });
const StoredWorkspace = z.object({ version: z.literal(FORMAT_VERSION), entries: z.array(z.unknown()) });
const StoredEntry = z.object({ id: z.string(), scenario: z.unknown(), isPinned: z.boolean() });

export function writeEntries(entries: Entry[]): string {
  return JSON.stringify({ version: FORMAT_VERSION, entries });
}

/** One damaged scenario does not cost the others. */
export function readEntries(text: string): Reading {
  let stored: unknown[];
  try {
    const json: unknown = JSON.parse(text);
    const { version } = Versioned.parse(json);
    if (version > FORMAT_VERSION)
      return { entries: [], fault: { newer: newerVersion("The work saved here", version) } };
    stored = StoredWorkspace.parse(json).entries;
  } catch {
    return { entries: [], fault: "damaged" };
  }
  const entries = new Map<string, Entry>();
  for (const item of stored) {
    try {
      const entry = StoredEntry.parse(item);
      entries.set(entry.id, { ...entry, scenario: checkScenario(entry.scenario) });
    } catch {
      // It shows below as an entry that is missing.
    }
  }
  return { entries: [...entries.values()], fault: entries.size < stored.length ? "damaged" : undefined };
}
