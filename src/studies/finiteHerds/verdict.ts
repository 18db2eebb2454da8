import { upperQuantile } from "../../numerics/quantile.ts";
import { studentSpan } from "../../numerics/student.ts";
import type { Estimate } from "./sample.ts";

export const CONFIDENCE = 0.95;

/** The chance that a run of the suggested length settles the matter. */
const POWER = 0.8;

/** Student's interval for a mean. One replicate has none. */
export function intervalOf(
  { mean, standardError }: Estimate,
  replicates: number,
): [number, number] | undefined {
  if (standardError === null) return undefined;
  const reach = studentSpan(CONFIDENCE, replicates - 1) * standardError;
  return [mean - reach, mean + reach];
}

/** How many replicates would put zero outside the interval, four times in five, if the true mean were `effect`. */
export function replicatesToSettle(effect: number, standardError: number, replicates: number): number {
  const z = upperQuantile((1 - CONFIDENCE) / 2);
  const ifSdWereKnown = replicates * (((z + upperQuantile(1 - POWER)) * standardError) / effect) ** 2;
  // The last term pays for estimating the SD, which matters only for a few replicates.
  return Math.max(replicates + 1, Math.ceil(ifSdWereKnown + z ** 2 / 2));
}
