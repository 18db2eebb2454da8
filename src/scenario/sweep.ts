import { closest } from "fastest-levenshtein";
import { clamp, range } from "../numerics/arrays.ts";
import { whyUnused } from "./consistency.ts";
import { parameterAt, type NumberParameter } from "./parameters.ts";
import { parameterPaths, valueAt, withValue } from "./paths.ts";
import { LIMITS, refuse, type Scenario } from "./scenario.ts";
import { checkNumber, quote } from "./values.ts";

export interface Axis {
  path: string;
  values: number[];
}

/** The parameters that differ from the base scenario, by path. */
export type Setting = Record<string, number>;

export interface SolvedCell {
  setting: Setting;
  status: "ok";
  optimal: number;
  mass: number;
  genotypic: number;
  /** Where some gene has dominance. */
  standard?: number;
  testedGenerations: (number | null)[];
}

export type Cell = SolvedCell | { setting: Setting; status: "invalid" | "not converged"; message: string };

function numericPaths(scenario: Scenario): string[] {
  return parameterPaths(scenario).filter((path) => parameterAt(path)?.type === "number");
}

/** The numbers that describe the herd and its economy, and have an effect in this scenario. */
export function influentialPaths(scenario: Scenario): string[] {
  return numericPaths(scenario).filter((path) => !path.startsWith("solver.") && !whyUnused(scenario, path));
}

export function numberParameterAt(path: string): NumberParameter {
  const parameter = parameterAt(path);
  return parameter?.type === "number" ? parameter : refuse("is not a numeric parameter", path);
}

/** Evenly spaced values, ends included. They may pass the parameter's limits: such cells are marked invalid. */
export function makeAxis(
  scenario: Scenario,
  written: string,
  from: unknown,
  to: unknown,
  count: unknown,
): Axis {
  const paths = numericPaths(scenario);
  const path = paths.find((known) => known.toLowerCase() === written.trim().toLowerCase());
  if (!path) {
    if (parameterAt(written)?.type === "number")
      refuse(
        `cannot be varied: ${whyUnused(scenario, written) ?? "this scenario does not have it"}`,
        written,
      );
    const meant = paths.find((known) => known.endsWith(`.${written}`)) ?? closest(written, paths);
    refuse(`${quote(written)} is not a numeric parameter of this scenario. Did you mean ${meant}?`);
  }
  const { isWhole, isProportion } = numberParameterAt(path);
  const read = (part: string, ...[rule, given]: Parameters<typeof checkNumber>) => {
    const reading = checkNumber(rule, given);
    return "error" in reading
      ? refuse(`${part} of the sweep ${reading.error.replace(/^"/, 'is wrong: "')}`, path)
      : reading.value;
  };
  const anywhere = { min: -1e12, max: 1e12, isWhole, isProportion };
  const [first, last] = [read("the start", anywhere, from), read("the end", anywhere, to)];
  const steps = read("the number of values", { min: 1, max: LIMITS.sweepCells, isWhole: true }, count);
  const values = range(steps).map((i) => {
    const share = steps === 1 ? 0 : i / (steps - 1);
    const value = first * (1 - share) + last * share;
    if (isWhole) return Math.round(value);
    // Rounding error would otherwise show as 0.30000000000000004, or as 1e-17 for zero.
    return Math.abs(value) < 1e-13 * Math.abs(last - first) ? 0 : Number(value.toPrecision(13));
  });
  const distinct = new Set(values).size;
  if (distinct < steps)
    refuse(
      `has only ${distinct} different value${distinct > 1 ? "s" : ""} from ${first} to ${last}, not ${steps}`,
      path,
    );
  return { path, values };
}

/** Every combination, with the last axis changing fastest. */
export function gridOf(axes: Axis[]): Setting[] {
  const twice = axes.find(({ path }, i) => axes.findIndex((other) => other.path === path) < i);
  if (twice) refuse("is varied twice", twice.path);
  const cells = axes.reduce((product, { values }) => product * values.length, 1);
  if (cells > LIMITS.sweepCells)
    refuse(`The sweep has ${cells} cells, and the limit is ${LIMITS.sweepCells}.`);
  return axes.reduce<Setting[]>(
    (settings, { path, values }) =>
      settings.flatMap((setting) => values.map((value) => ({ ...setting, [path]: value }))),
    [{}],
  );
}

/** A scenario has one of these or the other, so giving one takes the other's place. */
const RIVALS: Record<string, string | undefined> = {
  "objective.discountRate": "objective.interestRate",
  "objective.interestRate": "objective.discountRate",
};

/** The scenario of one cell. It has not been checked. */
export function withSetting(base: Scenario, setting: Setting): Scenario {
  const rivals = Object.keys(setting).flatMap((path) => RIVALS[path] ?? []);
  const cleared = rivals.reduce((so, path) => withValue(so, path, undefined), base);
  return Object.entries(setting).reduce((so, [path, value]) => withValue(so, path, value), cleared);
}

export const NUDGE = 0.2;

/** Each influential parameter that is not zero, a fifth lower and then a fifth higher, as far as its limits allow. */
export function nudges(scenario: Scenario): Setting[] {
  return influentialPaths(scenario).flatMap((path) => {
    const value = Number(valueAt(scenario, path));
    const { min, max, isWhole } = numberParameterAt(path);
    if (value === 0) return [];
    return [-NUDGE, NUDGE].map((by) => {
      const nudged = clamp(value + by * Math.abs(value), min, max);
      return { [path]: isWhole ? Math.round(nudged) : Number(nudged.toPrecision(12)) };
    });
  });
}
