import { findUnused } from "./consistency.ts";
import { parameterPaths } from "./paths.ts";
import type { Problem, Scenario } from "./scenario.ts";
import { checkScenario } from "./schema.ts";
import { decodeText, parseLooseJson } from "./text.ts";

/**
 * Reads a scenario from an object, from JSON text or from the bytes of a file, and fills in its defaults.
 * Throws a ScenarioError that names each field at fault.
 */
export function parseScenario(input: unknown): Scenario {
  const decoded = input instanceof Uint8Array ? decodeText(input) : input;
  return checkScenario(typeof decoded === "string" ? parseLooseJson(decoded) : decoded);
}

export function formatScenario(scenario: Scenario): string {
  return `${JSON.stringify(scenario, null, 2)}\n`;
}

export function scenarioWarnings(scenario: Scenario): Problem[] {
  return findUnused(scenario, parameterPaths(scenario));
}
