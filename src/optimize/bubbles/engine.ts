import { checkOptions } from "../options.ts";
import { collapseBubbles, DEFAULT_BUBBLE_SETTINGS, type BubbleSettings } from "./collapse.ts";
import { statesOf, type StageProblem, type State } from "./problem.ts";

/** Choose states s₁ … s_T to maximise Σ βᵗ gain_t(s_t, s_{t+1}) + βᵀ finalValue(T, s_T), with β the `discount`. */
export interface PathProblem extends Pick<StageProblem, "discount" | "finalValue" | "bounds"> {
  /** The gain of stepping from a state to each next one: −Infinity where it cannot be reached. */
  stepsFrom(stage: number, from: State): (to: State) => number;
}

export type PathOptions = Partial<Pick<BubbleSettings, "firstGrain" | "targetGrain" | "maxPasses">>;

export interface BestPath {
  /** From the start, s₀, to s_T. */
  states: State[];
  value: number;
  converged: boolean;
}

/** The bubble method on any problem, from a trial path s₀ … s_T whose steps can all be taken. */
export function solvePath(problem: PathProblem, trial: State[], options: PathOptions = {}): BestPath {
  checkOptions(options, ["firstGrain", "targetGrain", "maxPasses"]);
  const [start, ...later] = trial;
  if (later.length === 0) throw new RangeError("The trial path needs a start and at least one more state.");
  const moves = later.map((state, t) => ({ state, gain: problem.stepsFrom(t, trial[t])(state) }));
  const impossible = moves.findIndex(({ gain }) => !Number.isFinite(gain));
  if (impossible >= 0)
    throw new RangeError(`The trial path's step from stage ${impossible} has no finite gain.`);

  const settings: BubbleSettings = {
    ...DEFAULT_BUBBLE_SETTINGS,
    lookAhead: start.length > 1 ? "always" : "never",
    ...options,
  };
  const passes = collapseBubbles(problem, { start, moves }, settings);
  for (;;) {
    const { done, value: report } = passes.next();
    if (!done) continue;
    return { states: statesOf(report.path), value: report.value, converged: report.outcome === "converged" };
  }
}
