import { clamp } from "../../numerics/arrays.ts";
import { LIMITS, refuse, type Scenario } from "../../scenario/scenario.ts";
import { checkNumber, type NumberRule } from "../../scenario/values.ts";

export interface HerdSettings {
  /** Candidates in each generation, half of each sex. */
  animals: number;
  replicates: number;
  seed: number;
}

export const DEFAULT_HERD: HerdSettings = { animals: 500, replicates: 100, seed: 1 };

const RULES: Record<keyof HerdSettings, NumberRule> = {
  animals: { min: 4, max: LIMITS.animals, isWhole: true },
  replicates: { min: 1, max: LIMITS.replicates, isWhole: true },
  seed: { min: 0, max: 2 ** 31 - 1, isWhole: true },
};

/** An infinite horizon is simulated until discounting has left 1%, but for 20 to 100 generations. */
export function simulatedGenerations({
  objective: { kind, generations = 0, discountRate = 0 },
}: Scenario): number {
  return kind === "infinite"
    ? clamp(Math.ceil(Math.log(0.01) / Math.log(1 - discountRate)), 20, 100)
    : generations;
}

export function checkHerdSettings(
  scenario: Scenario,
  given: Record<keyof HerdSettings, unknown>,
): HerdSettings {
  const read = (key: keyof HerdSettings) => {
    const reading = checkNumber(RULES[key], given[key]);
    return "error" in reading ? refuse(reading.error, key) : reading.value;
  };
  const settings = { animals: read("animals"), replicates: read("replicates"), seed: read("seed") };
  const inAll = settings.animals * settings.replicates * simulatedGenerations(scenario);
  if (inAll <= LIMITS.animalsInAll) return settings;
  refuse(`Animals × replicates × generations is ${inAll}, and the limit is ${LIMITS.animalsInAll}.`);
}
