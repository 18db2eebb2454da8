import type { Scenario } from "../scenario/scenario.ts";
import { crossCheck } from "../solve/crossCheck.ts";
import type { Methods } from "../solve/methods/table.ts";
import { progressPacer, type Progress } from "../solve/progress.ts";
import type { Result } from "../solve/result.ts";
import { solveWith, type Baselines, type Iteration } from "../solve/solve.ts";

export type SolveNews =
  { baselines: Baselines } | { iteration: Iteration } | { progress: Progress } | { result: Result };

/** Streams the solve and its result, and then returns that result as a second method has checked it. */
export function* solveAndCheck(
  methods: Methods,
  scenario: Scenario,
): Generator<SolveNews | undefined, Result> {
  const isDue = progressPacer();
  const solving = solveWith(methods, scenario);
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
