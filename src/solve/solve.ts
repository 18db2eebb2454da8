import { genotypeNames } from "../breeding/genome.ts";
import { buildModel } from "../breeding/model.ts";
import { massSelection, type Policy } from "../breeding/plan.ts";
import { scenarioWarnings } from "../scenario/file.ts";
import { describeProblem, type Method, type Scenario } from "../scenario/scenario.ts";
import { chooseMethod } from "./methods/applicability.ts";
import { bestGenotypic } from "./search/genotypic.ts";
import { quietly, relay, type Step } from "./methods/method.ts";
import type { PassRecord } from "./methods/passRecord.ts";
import { policyMap } from "./methods/policyMap.ts";
import { lastListed, outline, reportStrategy } from "./report.ts";
import type { Outline, Result, Strategy } from "./result.ts";
import { mayHavePeaks } from "./search/peaks.ts";
import { PlanSearch } from "./search/search.ts";
import { stoppingCurve } from "./search/stoppingCurve.ts";

export type { Outline };

export interface Iteration extends Outline {
  /** Steps evaluated so far. */
  steps: number;
  pass?: PassRecord;
}

export type Baselines = Record<"mass" | "genotypic", Outline> & { standard?: Outline };

/** How far the search has got. */
export interface Progress {
  /** Completes "Trying …". */
  trying: string;
  best: Outline;
}

/** What a solve yields: nothing, to let its caller cancel, or something that the caller can ask to see. */
export type SolveEvent = { baselines: () => Baselines } | { iteration: () => Iteration } | undefined;

export interface Solution {
  result: Result;
  policies: Record<Strategy, Policy>;
}

/** One scenario by one method. `withCurve` adds the value of each stopping generation, where a result has that. */
export function* solveBy(
  scenario: Scenario,
  method: Method = chooseMethod(scenario),
  withCurve = true,
): Generator<SolveEvent, Solution> {
  // Reports get a model of their own, so that only the method's work is counted.
  const [model, working] = [buildModel(scenario), buildModel(scenario)];
  const [mass, genotypic] = [massSelection(model), yield* bestGenotypic(model)];
  yield { baselines: () => ({ mass: outline(model, mass), genotypic: outline(model, genotypic) }) };

  const search = new PlanSearch(working, method, scenario.solver);
  const describe = (step: Step | undefined): SolveEvent => {
    const { steps } = working.work;
    return step && { iteration: () => ({ ...outline(model, step.plan()), steps, pass: step.pass?.() }) };
  };
  const { plan, failure, shadowPrices } = yield* relay(search.run(genotypic), describe);
  const { steps } = working.work;
  const last = lastListed(model, plan);
  const result: Result = {
    version: 1,
    scenario,
    method,
    converged: failure === undefined,
    exhaustive: !mayHavePeaks(model),
    warnings: [
      ...scenarioWarnings(scenario).map(describeProblem),
      ...(failure ? [`Not converged: ${failure}.`] : []),
    ],
    genotypes: genotypeNames(model.genes.length),
    steps,
    optimal: reportStrategy(model, plan, last),
    mass: reportStrategy(model, mass, last),
    genotypic: reportStrategy(model, genotypic, last),
  };
  // Where the strategies coincide, rounding alone must not rank the optimum below the others.
  const simpler = Math.max(result.mass.value, result.genotypic.value);
  if (simpler > result.optimal.value && simpler <= result.optimal.value + search.tolerance)
    result.optimal.value = simpler;

  if (shadowPrices) result.shadowPrices = shadowPrices.slice(0, last + 1);
  if (withCurve && model.genes.length === 1 && model.economy.testCosts[0] > 0) {
    const curve = yield* quietly(stoppingCurve(search, plan.testedGenerations, 0));
    result.valueByTestedGenerations = curve.values;
    result.breakEvenTestCost = curve.breakEvenCost;
  }
  if (withCurve && method === "grid") result.policy = yield* policyMap(scenario, working);
  return { result, policies: { optimal: plan, mass, genotypic } };
}
