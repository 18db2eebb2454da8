import * as z from "zod/mini";
import { EMBEDDED_ID, STANDALONE_PAGE } from "../../output/standalone.ts";
import { checkScenario } from "../../scenario/schema.ts";
import { messageOf, notify } from "./notices.ts";
import type { Entry } from "./storedFormat.ts";

const Embedded = z.object({ id: z.string(), scenarios: z.array(z.unknown()), pinned: z.array(z.number()) });

const element = document.getElementById(EMBEDDED_ID);
element?.remove();

/** Taken before anything is drawn. A notebook opened from disk cannot fetch itself to make another. */
const ownMarkup = element && `<!doctype html>\n${document.documentElement.outerHTML}`;

function readEmbedded(json: string): { id: string; entries: Entry[] } {
  try {
    const { id, scenarios, pinned } = Embedded.parse(JSON.parse(json));
    return {
      id,
      entries: scenarios.map((scenario, i) => ({
        id: String(i),
        scenario: checkScenario(scenario),
        isPinned: pinned.includes(i),
      })),
    };
  } catch (error) {
    notify({
      topic: "file",
      message: `The scenarios in this file are damaged, so the thesis's case is shown. ${messageOf(error)}`,
    });
    return { id: "damaged", entries: [] };
  }
}

/** Set if this page is a notebook that was saved as one file. */
export const SAVED_FILE = element ? readEmbedded(element.textContent) : undefined;

/** The notebook as one file, with no scenarios in it. */
export async function emptyNotebook(): Promise<string> {
  if (ownMarkup) return ownMarkup;
  if (import.meta.env.DEV) throw new Error("The one-file notebook exists only in a build: use npm start.");
  const response = await fetch(STANDALONE_PAGE).catch(() => undefined);
  if (!response?.ok)
    throw new Error("The server that gave this page did not answer. Start it again, and retry.");
  return response.text();
}
