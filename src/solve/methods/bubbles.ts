import { makePlan, type Plan } from "../../breeding/plan.ts";
import { replay } from "../../breeding/replay.ts";
import { best, range } from "../../numerics/arrays.ts";
import { collapseBubbles, type BubbleSettings } from "../../optimize/bubbles/collapse.ts";
import { recordPass } from "./passRecord.ts";
import { markTightest } from "../problems/floor.ts";
import { BreedingStages } from "../problems/stages.ts";
import { relay, type Refine, type Task } from "./method.ts";

/** Past this, a path that is off by half a lattice step in each generation has drifted too far to walk back. */
export const LONG_HORIZON = 30;

export const byBubbles: Refine = function* (task) {
  const { model, mayStop } = task;
  const start = isLongAndCold(task) ? bestWeakened(task) : task.start;
  const floors = task.floors.map((floor) => markTightest(model, start, floor));
  const neverStops = start.testedGenerations.includes(Infinity);
  const problem = new BreedingStages(model, neverStops ? "never" : mayStop ? "stopWhenBest" : "stop", floors);
  const { path, outcome } = yield* relay(
    collapseBubbles(problem, problem.pathOf(start), settingsFor(task, problem)),
    (pass) => ({
      plan: () => problem.planOf(pass.path),
      pass: () => recordPass(pass, problem.coordinates.dimensions),
    }),
  );
  if (outcome === "converged") return { plan: problem.planOf(path) };
  return {
    plan: problem.planOf(path),
    failure: "the bubbles reached the iteration limit before the target grain",
  };
};

function isLongAndCold({ start, isCold, floors, settings }: Task): boolean {
  return isCold && floors.length === 0 && start.stages > LONG_HORIZON && settings.lookAhead !== "off";
}

/**
 * Over a long horizon mass selection fixes the gene to the last digit, and bubbles then free it by only a generation
 * to a pass. So the trial path is the best of mass selection and some weaker forms of it.
 */
function bestWeakened({ model, start }: Task): Plan {
  const trials = range(8).map((halvings) => {
    const offsets = start.offsets.map((stage) => stage.map((offset) => offset / 2 ** halvings));
    const plan = makePlan(start.testedGenerations, offsets);
    return { plan, value: replay(model, plan).value };
  });
  return best(trials, ({ value }) => value).plan;
}

function settingsFor(
  { model, settings, start, floors, isCold }: Task,
  { coordinates }: BreedingStages,
): BubbleSettings {
  const { dimensions } = coordinates;
  const isHard = dimensions.length > 1 || start.stages > LONG_HORIZON;
  const hasPeaks = model.genes.some(
    (gene, j) => gene.dominance !== 0 || model.economy.fixationPremiums[j] > 0,
  );
  // In several dimensions a step reaches only a thin band of states, which an even lattice would seldom hit.
  // Over a long horizon its coarse steps only lead astray, so it is used there only to choose between peaks.
  const surveys = (isCold || floors.length > 0) && dimensions.length === 1 && (hasPeaks || !isHard);
  return {
    ...settings,
    lookAhead: settings.lookAhead === "auto" ? isHard : settings.lookAhead === "on",
    survey: !surveys ? "none" : hasPeaks ? "exhaustive" : "climb",
    tolerance: isHard ? 1e-10 : 1e-14,
    maxPasses: settings.maxIterations,
  };
}
