import { uprightAxes, type Axes } from "./axes.ts";
import { Bubble, type Margins } from "./bubble.ts";
import { evenMargins, leastMargins, type MarginRule } from "./margins.ts";
import { spacingAt, statesOf, wholeRange, type Path, type StageProblem, type State } from "./problem.ts";

/** By stage, where it is known: a bubble's margins, and its axes at a grain of 1. */
export interface Layout {
  margins: Margins[];
  shapes: (Axes | undefined)[];
}

/** Bubbles that span the whole range on an even lattice. */
export function surveyBubbles(problem: StageProblem, trial: Path, grain: number): Bubble[] {
  const [none, all] = [0, Infinity].map((steps) => evenMargins(trial.start.length, steps));
  return statesOf(trial).map((centre, t) => {
    return new Bubble(problem, t, centre, uprightAxes(wholeRange(problem, t), grain), t === 0 ? none : all);
  });
}

export function bubblesAround(
  problem: StageProblem,
  trial: Path,
  grain: number,
  { margins, shapes }: Layout,
  rule: MarginRule,
): Bubble[] {
  const [none, least] = [evenMargins(trial.start.length, 0), leastMargins(trial.start.length, rule)];
  return statesOf(trial).map((centre, t) => {
    const axes = axesAt(problem, t, centre, grain, shapes[t]);
    return new Bubble(problem, t, centre, axes, t === 0 ? none : (margins[t] ?? least));
  });
}

/** A measured shape shrinks to nothing at a bound. Where dimensions are chosen apart, the plain spacing takes over. */
function axesAt(problem: StageProblem, stage: number, centre: State, grain: number, shape?: Axes): Axes {
  const spacing = spacingAt(problem, stage, centre, grain);
  const upright = uprightAxes(spacing, grain);
  if (!shape) return upright;
  const finest = problem.blockSize === 1 ? spacingAt(problem, stage, centre, 0) : spacing;
  return shape.map((axis, i) => (spacing[i] > finest[i] ? upright[i] : axis.map((x) => x * grain)));
}
