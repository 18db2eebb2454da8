import { buildModel } from "../breeding/model.ts";
import type { Method, Scenario } from "../scenario/scenario.ts";
import { chooseMethod, isQuickByBubbles, METHOD_NAMES } from "./methods/applicability.ts";
import { quietly } from "./methods/method.ts";
import { shortfallAllowed, UNHINDERED } from "./refine.ts";
import type { Check, Result } from "./result.ts";
import { finishBy, solveBy, type Solution, type SolveEvent } from "./solve.ts";

function secondMethod({ method, scenario }: Result): Method | undefined {
  if (method !== "control") return "control";
  return isQuickByBubbles(scenario) ? "bubbles" : undefined;
}

export function allowedShortfall(scenario: Scenario, method: Method): number {
  return shortfallAllowed(buildModel(scenario), method);
}

/**
 * Climbs again by a second method, on the same discrete choices, and records how the two compare. If the second is
 * really better, its plan is reported when `mayReplace` allows; otherwise the first is marked as not converged.
 */
export function* crossCheck(first: Solution, mayReplace: boolean): Generator<undefined, Solution> {
  const { result } = first;
  const { scenario } = result;
  const method = secondMethod(result);
  if (!method) return first;
  const groundwork = {
    ...first.groundwork,
    scenario: { ...scenario, solver: { ...scenario.solver, ...UNHINDERED } },
  };
  const { result: other } = yield* quietly(finishBy(groundwork, method, false));

  const lead = other.optimal.value - result.optimal.value;
  const agrees =
    lead <= allowedShortfall(scenario, result.method) && -lead <= allowedShortfall(scenario, method);
  const checkBy = ({ method, optimal, converged }: Result): Check => ({
    method,
    value: optimal.value,
    converged,
    agrees,
  });
  if (agrees || lead < 0) {
    const isSamePlan = agrees && other.optimal.generations.length >= result.optimal.generations.length;
    const shadowPrices =
      result.shadowPrices ??
      (isSamePlan ? other.shadowPrices?.slice(0, result.optimal.generations.length) : undefined);
    return { ...first, result: { ...result, check: checkBy(other), ...(shadowPrices && { shadowPrices }) } };
  }

  const finding = `${METHOD_NAMES[method]} found a plan worth ${lead.toPrecision(2)} more than that of ${METHOD_NAMES[result.method]}`;
  if (!mayReplace) {
    const warnings = [...result.warnings, `Not converged: ${finding}.`];
    return { ...first, result: { ...result, converged: false, warnings, check: checkBy(other) } };
  }
  const better = yield* quietly(finishBy(groundwork, method, true));
  const warnings = [
    ...better.result.warnings,
    `The methods disagree: ${finding}, and it is the one reported.`,
  ];
  return { ...better, result: { ...better.result, scenario, warnings, check: checkBy(result) } };
}

/** The solve of the command line and the library: any method but optimal control is checked by that. */
export function* solveChecked(scenario: Scenario, withCurve = true): Generator<SolveEvent, Solution> {
  const first = yield* solveBy(scenario, chooseMethod(scenario), withCurve);
  return first.result.method === "control"
    ? first
    : yield* crossCheck(first, scenario.solver.method === "auto");
}
