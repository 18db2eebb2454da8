import { buildModel } from "../breeding/model.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { quietly } from "../solve/methods/method.ts";
import { bestGenotypic } from "../solve/search/genotypic.ts";
import { PlanSearch } from "../solve/search/search.ts";
import { stoppingCurve, type StoppingCurve } from "../solve/search/stoppingCurve.ts";

/** The curve of every gene, costly or not, by optimal control. */
export function* stoppingCurves(scenario: Scenario): Generator<undefined, StoppingCurve[]> {
  const model = buildModel(scenario);
  const search = new PlanSearch(model, "control", scenario.solver);
  const { plan } = yield* quietly(search.run(yield* bestGenotypic(model)));
  const curves: StoppingCurve[] = [];
  for (const gene of model.genes.keys())
    curves.push(yield* quietly(stoppingCurve(search, plan.testedGenerations, gene)));
  return curves;
}
