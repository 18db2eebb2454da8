import { findUnused } from "./consistency.ts";
import { parameterPaths } from "./paths.ts";
import { decodeText } from "./reading/encoding.ts";
import { parseLooseJson } from "./reading/looseJson.ts";
import type { Problem, Scenario } from "./scenario.ts";
import { checkScenario } from "./schema.ts";

export { formatScenario } from "./text.ts";

export interface FileFields {
  /** Plain values, which are yet to be checked. */
  fields: unknown;
  /** What had to be guessed, in sentences that the user must be shown. */
  guesses: string[];
}

/** Takes the bytes of a file, its text, or values that are already plain. */
export function readFields(input: unknown): FileFields {
  const decoded = input instanceof Uint8Array ? decodeText(input) : input;
  return { fields: typeof decoded === "string" ? parseLooseJson(decoded) : decoded, guesses: [] };
}

/** For callers that have no place of their own to show a guess: it goes to the console. */
export function parseScenario(input: unknown): Scenario {
  const { fields, guesses } = readFields(input);
  const scenario = checkScenario(fields);
  for (const guess of guesses) console.warn(`bubblette: warning: ${guess}`);
  return scenario;
}

export function scenarioWarnings(scenario: Scenario): Problem[] {
  return findUnused(scenario, parameterPaths(scenario));
}
