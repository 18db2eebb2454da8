import { clamp } from "../../numerics/arrays.ts";
import { valueAt } from "../../scenario/paths.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { numberParameterAt } from "../../scenario/sweep.ts";

export type Range = [from: number, to: number, step: number];

/** The range worth exploring, in the scenario's own units, and widened to hold the present value. */
export function sliderRange(scenario: Scenario, path: string): Range {
  const { slider, unit, min, max } = numberParameterAt(path);
  const { economics } = scenario;
  const trait = (unit === "secondTrait" && scenario.secondTrait) || scenario.trait;
  const size = unit === undefined ? 1 : trait.phenotypicSd * (unit === "money" ? economics.price || 1 : 1);
  const scale = 10 ** Math.round(Math.log10(size));
  const [from, to, step] = slider.map((x) => x * scale);
  const value = Number(valueAt(scenario, path) ?? from);
  // Whole steps, so that the slider's stops stay round numbers.
  const beyond = (distance: number) => (distance > 0 ? step * Math.ceil((1.5 * distance) / step) : 0);
  const tidy = (x: number) => Number(x.toPrecision(12));
  return [
    tidy(clamp(from - beyond(from - value), min, max)),
    tidy(clamp(to + beyond(value - to), min, max)),
    tidy(step),
  ];
}
