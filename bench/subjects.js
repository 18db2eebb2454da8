// What is timed. It is bundled first, as the product is, since Node 20 cannot import TypeScript.
import { buildModel } from "../src/breeding/model.ts";
import { massSelection } from "../src/breeding/plan.ts";
import { finish } from "../src/solve/methods/method.ts";
import { PlanSearch } from "../src/solve/search/search.ts";
import { solveBy } from "../src/solve/solve.ts";

export { emptyTruncation, truncate } from "../src/breeding/truncation.ts";
export { upperQuantile } from "../src/numerics/normal.ts";
export { setValues } from "../src/scenario/edits.ts";
export { PRESETS, THESIS, THESIS_TEST_COST } from "../src/scenario/presets.ts";
export { THESIS_TRIALS } from "../src/studies/race/entrants.ts";

/** The same job as the peer's: from parameters to the best plan and its value. */
export function optimise(scenario, method) {
  const model = buildModel(scenario);
  const { value } = finish(new PlanSearch(model, method, scenario.solver).run(massSelection(model)));
  return { value, steps: model.work.steps };
}

/** With the two other strategies, and every generation's report. */
export function solveInFull(scenario, method) {
  return finish(solveBy(scenario, method)).result;
}

export { solveBy };
