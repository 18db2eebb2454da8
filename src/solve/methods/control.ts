import { digitOf } from "../../breeding/genome.ts";
import type { Model } from "../../breeding/model.ts";
import { makePlan, type Plan } from "../../breeding/plan.ts";
import { valueScale } from "../../breeding/profit.ts";
import { replay } from "../../breeding/replay.ts";
import { Trajectory } from "../../breeding/trajectory.ts";
import { FAR } from "../../numerics/normal.ts";
import { optimalControl } from "../../optimize/control.ts";
import { BreedingControls } from "../problems/controls.ts";
import { eliminatingStage, type Floor } from "../problems/floor.ts";
import { FloorPenalty } from "../problems/floorPenalty.ts";
import { shadowPricesOf } from "../problems/shadowPrices.ts";
import { relay, type Attempt, type Refine, type Running, type Task } from "./method.ts";

const TOLERANCE = 1e-13;
const SHORTEST_TAIL = 30;
const MOST_PENALTY_ROUNDS = 16;

export const byControl: Refine = function* (task) {
  const { model, floors } = task;
  const stepsToSettle = (plan: Plan) => {
    if (model.economy.horizon < Infinity) return model.economy.horizon;
    return replay(model, plan, {
      until: Math.max(plan.stages + SHORTEST_TAIL, ...floors.map(({ from }) => from)),
    }).end;
  };
  // The tail's length is held for a run, to keep the value smooth, and a run that outgrows it is repeated.
  let start = floors.reduce((plan, floor) => withElimination(model, plan, floor), task.start);
  for (let length = stepsToSettle(start); ;) {
    const attempt = yield* solveFor({ ...task, start }, length);
    const needed = stepsToSettle(attempt.plan);
    if (needed <= 1.1 * length) return attempt;
    [start, length] = [attempt.plan, Math.ceil(1.2 * needed)];
  }
};

function* solveFor({ model, settings, start, floors }: Task, length: number): Running<Attempt> {
  const penalty = floors.length > 0 ? new FloorPenalty(model, floors, length) : undefined;
  const trajectory = new Trajectory(model);
  const problem = new BreedingControls(trajectory, start, length, penalty);
  const limits = { tolerance: TOLERANCE * valueScale(model), maxIterations: settings.maxIterations };
  let controls: readonly number[] = problem.start;
  for (let round = 1; ; round++) {
    const ascent = yield* relay(optimalControl(problem, controls, limits), ({ point }) => ({
      plan: () => problem.planOf(point),
    }));
    controls = ascent.point;
    const meetsFloors = penalty?.update() ?? true;
    if (!meetsFloors && round < MOST_PENALTY_ROUNDS) continue;
    const attempt = { plan: problem.planOf(controls), shadowPrices: shadowPricesOf(trajectory) };
    if (!ascent.converged)
      return { ...attempt, failure: "optimal control stopped before its first-order conditions held" };
    return meetsFloors
      ? attempt
      : { ...attempt, failure: "optimal control could not hold the gene at its fixation threshold" };
  }
}

/** Finite cutoffs leave a trace of allele b, which mass selection would bring back. So BB is taken strictly first. */
function withElimination(model: Model, plan: Plan, floor: Floor): Plan {
  const stage = eliminatingStage(floor);
  if (stage === undefined || stage >= plan.stages) return plan;
  const copies = (slot: number) => digitOf(slot % model.classes, floor.gene);
  const offsets = plan.offsets[stage];
  const strict = offsets.map(
    (_, slot) => offsets[slot - copies(slot) * 3 ** floor.gene] + 2 * FAR * copies(slot),
  );
  return makePlan(plan.testedGenerations, plan.offsets.with(stage, strict));
}
