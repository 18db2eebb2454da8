import { checkOptions } from "./optimize/options.ts";
import { parseScenario } from "./scenario/file.ts";
import { withValue } from "./scenario/paths.ts";
import type { ScenarioInput, SolverSettings } from "./scenario/scenario.ts";
import { solveChecked } from "./solve/crossCheck.ts";
import { finish } from "./solve/methods/method.ts";
import type { Result } from "./solve/result.ts";

// Everything exported here is promised to keep working in every later release.

export { solvePath, type BestPath, type PathOptions, type PathProblem } from "./optimize/bubbles/engine.ts";
export { parseScenario } from "./scenario/file.ts";
export { ScenarioError, type Scenario, type ScenarioInput } from "./scenario/scenario.ts";
export type { Generation, Result, StrategyResult } from "./solve/result.ts";

export interface SolveOptions {
  /** Overrides the scenario's own `solver.method`. */
  method?: SolverSettings["method"];
}

/** The best plan, beside mass and genotypic selection. Throws a ScenarioError that names each field at fault. */
export function solve(scenario: ScenarioInput, options: SolveOptions = {}): Result {
  checkOptions(options, ["method"]);
  const { method } = options;
  const checked = parseScenario(scenario);
  const chosen = method === undefined ? checked : parseScenario(withValue(checked, "solver.method", method));
  return finish(solveChecked(chosen)).result;
}
