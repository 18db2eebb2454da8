import { valueScale } from "../../breeding/profit.ts";
import { seededRandom } from "../../numerics/random.ts";
import type { Progress } from "../../optimize/control.ts";
import { geneticAlgorithm } from "../../optimize/genetic.ts";
import { newtonRaphson } from "../../optimize/newton.ts";
import { BreedingFractions } from "../problems/fractions.ts";
import { relay, type Attempt, type Refine, type Running, type Task } from "./method.ts";

// The two methods that the thesis tried before dynamic programming. Both search the selected fractions directly.

const MOST_NEWTON_STEPS = 200;

/** Its Hessian has four entries for each pair of generations, and is taken apart at every step. */
const LONGEST_FOR_NEWTON = 200;

const MOST_GENETIC_ROUNDS = 3000;

export const byNewton: Refine = (task) => {
  const problem = new BreedingFractions(task.model, task.start);
  return climbFrom(task, problem, problem.start, task.settings.damped);
};

export const byGenetic: Refine = function* (task) {
  const { model, settings, start } = task;
  const problem = new BreedingFractions(model, start);
  const limits = {
    population: settings.population,
    maxGenerations: MOST_GENETIC_ROUNDS,
    tolerance: (settings.newtonFinish ? 1e-4 : 1e-8) * valueScale(model),
    spread: 0.25 * Math.min(model.fractions[0], 1 - model.fractions[0]),
  };
  const search = geneticAlgorithm(problem, problem.start, limits, seededRandom(settings.seed));
  const { point, converged } = yield* relay(search, stepOf(problem));
  if (settings.newtonFinish) return yield* climbFrom(task, problem, point, true);
  const failure = converged
    ? undefined
    : `the genetic algorithm was still improving after ${MOST_GENETIC_ROUNDS} rounds`;
  return { plan: problem.planOf(point), failure };
};

function stepOf(problem: BreedingFractions) {
  return ({ point }: Progress) => ({ plan: () => problem.planOf(point) });
}

function* climbFrom(
  task: Task,
  problem: BreedingFractions,
  start: readonly number[],
  isDamped: boolean,
): Running<Attempt> {
  if (task.start.stages > LONGEST_FOR_NEWTON) {
    return {
      plan: problem.planOf(start),
      failure: `Newton's method is not run past ${LONGEST_FOR_NEWTON} generations`,
    };
  }
  const tolerance = 1e-12 * valueScale(task.model);
  const maxIterations = Math.min(task.settings.maxIterations, MOST_NEWTON_STEPS);
  const { point, failure } = yield* relay(
    newtonRaphson(problem, start, { isDamped, tolerance, maxIterations }),
    stepOf(problem),
  );
  return { plan: problem.planOf(point), failure: failure && `Newton's method failed: ${failure}` };
}
