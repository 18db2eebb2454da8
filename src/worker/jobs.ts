import type { Scenario } from "../scenario/scenario.ts";
import type { Cell, Setting } from "../scenario/sweep.ts";
import { solveCell } from "../studies/sweep.ts";
import { crossCheck } from "../solve/crossCheck.ts";
import { progressPacer, type Progress } from "../solve/progress.ts";
import { policyMap } from "../solve/methods/policyMap.ts";
import { runEntrant } from "../studies/race/race.ts";
import type { Result } from "../solve/result.ts";
import {
  prepareProtocol,
  runReplicate,
  type Protocol,
  type Replicate,
} from "../studies/finiteHerds/simulation.ts";
import { solveBy, type Baselines, type Iteration } from "../solve/solve.ts";
import { stiffnessByHorizon } from "../studies/stiffness.ts";
import { stoppingCurves } from "../studies/stopping.ts";
import { planAlong, type WhatIf } from "../studies/whatIf.ts";

export type SolveNews =
  { baselines: Baselines } | { iteration: Iteration } | { progress: Progress } | { result: Result };

/** Streams the solve and its result, and then returns that result as a second method has checked it. */
function* solve(scenario: Scenario): Generator<SolveNews | undefined, Result> {
  const isDue = progressPacer();
  const solving = solveBy(scenario);
  let next = solving.next();
  for (; !next.done; next = solving.next()) {
    const { baselines, iteration, progress } = next.value ?? {};
    if (baselines) yield { baselines: baselines() };
    if (progress && isDue()) yield { progress: progress() };
    yield iteration && { iteration: iteration() };
  }
  const first = next.value;
  yield { result: first.result };
  return (yield* crossCheck(first, true)).result;
}

function* solveCells(base: Scenario, settings: Setting[]): Generator<undefined, Cell[]> {
  const cells: Cell[] = [];
  for (const setting of settings) cells.push(yield* solveCell(base, setting));
  return cells;
}

function* runReplicates(protocol: Protocol, numbers: number[]): Generator<undefined, Replicate[]> {
  const replicates: Replicate[] = [];
  for (const number of numbers) replicates.push(yield* runReplicate(protocol, number));
  return replicates;
}

function* whatIf(scenario: Scenario, wanted: number[]): Generator<undefined, WhatIf> {
  yield;
  return planAlong(scenario, wanted);
}

/** All that a worker can be asked to do. A job yields news, or nothing at a point where it may be paused. */
export const JOBS = {
  solve,
  solveCells,
  policyMap: (scenario: Scenario) => policyMap(scenario),
  stoppingCurves,
  whatIf,
  runEntrant,
  stiffnessByHorizon,
  prepareProtocol,
  runReplicates,
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>;
type Run<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;
export type JobNews<Name extends JobName> =
  Run<Name> extends Generator<infer News> ? NonNullable<News> : never;
export type JobOutput<Name extends JobName> =
  Run<Name> extends Generator<unknown, infer Output> ? Output : never;
