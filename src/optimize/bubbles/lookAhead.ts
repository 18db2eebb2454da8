import { addScaled, clamp, zeros } from "../../numerics/arrays.ts";
import { coordinates, spacingAt, uprightAxes, type Axes } from "./bubble.ts";
import { conjugateAxes, displace, measureCurvature, type LocalModel } from "./curvature.ts";
import type { Feedback } from "./pass.ts";
import {
  choiceAt,
  followChoice,
  isInBounds,
  pathValue,
  stateAt,
  type Path,
  type StageProblem,
} from "./problem.ts";

// A lattice finds its way along a narrow or very long valley only a few points at a time. Measuring the valley lets
// the next bubbles lean with it, and start further along it.

export interface Outlook {
  /** At least as good as the path given. */
  path: Path;
  /** By stage: lattice axes at a grain of 1, and hints. */
  shapes: (Axes | undefined)[];
  feedback: (Feedback | undefined)[];
}

const MOST_ADVANCES = 12;

export function lookAhead(problem: StageProblem, start: Path, lastShapes: (Axes | undefined)[]): Outlook {
  let [path, shapes] = [start, lastShapes];
  for (let advances = 0; ; advances++) {
    const models = measureCurvature(problem, path, shapes);
    shapes = shapeBubbles(problem, path, models);
    const better = advances < MOST_ADVANCES ? advance(problem, path, models) : undefined;
    if (!better) return { path, shapes, feedback: models.slice(1).map((_, t) => feedbackFrom(models, t)) };
    path = better;
  }
}

/** Axes along which a lattice step costs about the same, and none of which is longer than the problem's spacing. */
function shapeBubbles(problem: StageProblem, path: Path, models: LocalModel[]): (Axes | undefined)[] {
  const n = path.start.length;
  if (n === 1) return [];
  return models.map(({ probes, hessian }, t) => {
    const spacing = spacingAt(problem, t, stateAt(path, t), 0);
    const upright = uprightAxes(spacing);
    const axes = conjugateAxes(hessian, problem.blockSize ?? n).map((by) => displace(zeros(n), probes, by));
    const fits = axes.map((axis, i) => (axis[i] > 0 ? spacing[i] / axis[i] : Infinity));
    const scale = fits.find(Number.isFinite) ?? 0;
    return axes.map((axis, i) => (axis[i] > 0 ? axis.map((x) => x * Math.min(scale, fits[i])) : upright[i]));
  });
}

function feedbackFrom(models: LocalModel[], stage: number): Feedback | undefined {
  if (stage === 0) return undefined;
  const { probes, feedback } = models[stage + 1];
  return (from, known, knownNext) => {
    const moved = coordinates(models[stage].probes, known, from);
    return displace(knownNext, probes, displace(zeros(from.length), feedback, moved));
  };
}

/** A better path some way toward the top of the quadratic, if there is one. */
function advance(problem: StageProblem, path: Path, models: LocalModel[]): Path | undefined {
  const value = pathValue(problem, path);
  const toBeat = value + 1e-13 * Math.abs(value);
  const byChoices = path.start.length > 1 && problem.choices ? choiceSteps(problem, path, models) : undefined;
  for (let length = 1; length > 1e-3; length /= 3) {
    const trials = [stepStates(problem, path, models, length), byChoices?.(length)].filter(
      (trial) => !!trial,
    );
    const values = trials.map((trial) => pathValue(problem, trial));
    const top = Math.max(...values);
    if (top > toBeat) return trials[values.indexOf(top)];
    if (Math.abs(top - value) <= toBeat - value) break;
  }
  return undefined;
}

function stepStates(problem: StageProblem, path: Path, models: LocalModel[], length: number): Path {
  const trial: Path = { start: path.start, moves: [] };
  let moved = zeros(path.start.length);
  path.moves.forEach(({ state: old }, t) => {
    const { probes, step, feedback } = models[t + 1];
    const from = stateAt(trial, t);
    const state = displace(
      old,
      probes,
      displace(addScaled(zeros(old.length), length, step), feedback, moved),
    );
    const gain = isInBounds(problem, t + 1, state) ? problem.stepsFrom(t, from)(state) : -Infinity;
    const move =
      gain > -Infinity ? { state, gain } : followChoice(problem, t, from, choiceAt(problem, path, t));
    trial.moves.push(move);
    moved = coordinates(probes, old, move.state);
  });
  return trial;
}

/** The same step taken in choices, which can follow a curved band of reachable states where a straight line leaves it. */
function choiceSteps(problem: StageProblem, path: Path, models: LocalModel[]): (length: number) => Path {
  const longest = Math.max(1, ...models.flatMap(({ step }) => step.map(Math.abs)));
  const nudge = 0.1 / longest;
  const nudged = stepStates(problem, path, models, nudge);
  return (length) => {
    const trial: Path = { start: path.start, moves: [] };
    path.moves.forEach((_, t) => {
      const toward = choiceAt(problem, nudged, t);
      const choice = choiceAt(problem, path, t).map(
        (x, i) => x + length * clamp((toward[i] - x) / nudge, -3, 3),
      );
      trial.moves.push(followChoice(problem, t, stateAt(trial, t), choice));
    });
    return trial;
  };
}
