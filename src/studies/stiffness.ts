import { buildModel } from "../breeding/model.ts";
import { balance, eigenvaluesOf, hessianOf } from "../optimize/newton.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { quietly } from "../solve/methods/method.ts";
import { BreedingFractions } from "../solve/problems/fractions.ts";
import { beginSearch, search } from "../solve/search/search.ts";

/** The Hessian of the value in the selected fractions, at the best plan for one horizon. */
export interface Stiffness {
  generations: number;
  /** Their sizes, least first. */
  eigenvalues: number[];
  /** Largest over least: as it stands, and with the diagonal scaled to one. Null if it is singular to rounding. */
  condition: number | null;
  scaledCondition: number | null;
}

const HORIZONS = [1, 2, 3, 5, 8, 11, 15, 20, 25, 30, 40];

/** For one state dimension. The gene is tested throughout, and premiums, which have no curvature, are left out. */
export function* stiffnessByHorizon(scenario: Scenario): Generator<undefined, Stiffness[]> {
  const found: Stiffness[] = [];
  const kind = scenario.objective.kind === "final" ? "final" : "discounted";
  const genes = scenario.genes.map((gene) => ({ ...gene, testCost: 0, fixationPremium: 0 }));
  for (const generations of HORIZONS) {
    const model = buildModel({ ...scenario, genes, objective: { ...scenario.objective, kind, generations } });
    const { plan } = yield* quietly(search(yield* quietly(beginSearch(model))));
    const problem = new BreedingFractions(model, plan);
    const hessian = hessianOf(problem, problem.start);
    if (!Number.isFinite(hessian.sum())) continue;
    const [eigenvalues, scaled] = [hessian, balance(hessian).balanced].map((matrix) =>
      eigenvaluesOf(matrix)
        .map(Math.abs)
        .sort((a, b) => a - b),
    );
    found.push({
      generations,
      eigenvalues,
      condition: conditionOf(eigenvalues),
      scaledCondition: conditionOf(scaled),
    });
  }
  return found;
}

function conditionOf(sizes: number[]): number | null {
  const condition = Math.max(...sizes) / sizes[0];
  return condition < 1e15 ? condition : null;
}
