import { genotypeShares, reachableRange } from "../breeding/inverse/oneGene.ts";
import { buildModel } from "../breeding/model.ts";
import { clamp } from "../numerics/arrays.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { BreedingStages } from "../solve/problems/stages.ts";
import { LEAST_LISTED, reportStrategy } from "../solve/report/strategy.ts";
import type { StrategyResult } from "../solve/result.ts";

export interface WhatIf extends StrategyResult {
  /** For generations 1 to the last one tested for: the frequencies that the generation before can reach. */
  reach: [lowest: number, highest: number][];
}

/**
 * The best plan that takes the gene through the wanted frequencies in generations 1, 2, …, each brought within reach
 * of the one before, and then stops testing. For one state dimension, where the path leaves only the cutoffs to choose.
 */
export function planAlong(scenario: Scenario, wanted: number[]): WhatIf {
  const model = buildModel(scenario);
  const { horizon } = model.economy;
  const problem = new BreedingStages(model);
  const reach: WhatIf["reach"] = [];
  let [p] = problem.start;
  const moves = wanted.slice(0, horizon).map((target) => {
    const [lowest, highest] = reachableRange(
      genotypeShares(p, p, model.genes[0].mortality),
      model.fractions[0],
    );
    reach.push([lowest, highest]);
    p = clamp(target, lowest, highest);
    return { state: [p], gain: NaN };
  });
  const plan = problem.planOf({ start: problem.start, moves });
  const last = horizon < Infinity ? horizon : Math.max(LEAST_LISTED, moves.length);
  return { ...reportStrategy(model, plan, last), reach };
}
