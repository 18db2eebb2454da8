import { addScaled, clamp, zeros } from "../../numerics/arrays.ts";
import { coordinates, displace, uprightAxes, type Axes } from "./axes.ts";
import { longestPull, measureCurvature, type LocalModel } from "./curvature.ts";
import type { Feedback } from "./pass.ts";
import {
  choiceAt,
  followChoice,
  pathValue,
  spacingAt,
  stateAt,
  type Path,
  type StageProblem,
  type State,
} from "./problem.ts";
import { triangularAxes } from "./quadratic.ts";

// A lattice finds its way along a narrow or very long valley only a few points at a time. Measuring the valley lets
// the next bubbles lean with it, and start further along it.

export interface Outlook {
  /** At least as good as the path given. */
  path: Path;
  /** By stage: lattice axes at a grain of 1, and hints. */
  shapes: (Axes | undefined)[];
  feedback: (Feedback | undefined)[];
  /** Whether it looked for a better path still, and found none. */
  isAtTop: boolean;
}

/** A path with nothing measured along it. */
export function blindly(path: Path): Outlook {
  return { path, shapes: [], feedback: [], isAtTop: false };
}

export function lookAhead(problem: StageProblem, start: Path, mostAdvances: number): Outlook {
  let path = start;
  for (let advances = 0; ; advances++) {
    const models = measureCurvature(problem, path);
    const better = advances < mostAdvances ? advance(problem, path, models) : undefined;
    const isAtTop = advances < mostAdvances;
    if (better) path = better;
    else if (path.start.length === 1) return { ...blindly(path), isAtTop };
    else {
      const shapes = [undefined, ...models.map((model, t) => shapeOf(problem, path, t, model))];
      return {
        path,
        shapes,
        feedback: models.map((model, t) => feedbackOf(stateAt(path, t), model)),
        isAtTop,
      };
    }
  }
}

/** How the next state answers to a small change in the first state and in the levers. */
function response(from: State, { probes, pull }: LocalModel, moved: number[], by: number[]): number[] {
  const [up, down] = [1, -1].map((sign) => {
    const signed = (xs: number[]) => xs.map((x) => sign * x);
    return pull(displace(from, probes, signed(moved)), signed(by)).state;
  });
  return up.map((x, i) => (x - down[i]) / 2);
}

/** Axes along which a lattice step costs about the same, and none of which is longer than the problem's spacing. */
function shapeOf(problem: StageProblem, path: Path, t: number, model: LocalModel): Axes {
  const n = path.start.length;
  const reaches = model.directions.map((direction) => {
    const length = Math.max(...direction.map(Math.abs));
    const short = direction.map((x) => x / length);
    return response(stateAt(path, t), model, zeros(n), short).map((x) => x * length);
  });
  const axes = triangularAxes(reaches, n, problem.blockSize ?? n);
  const spacing = spacingAt(problem, t + 1, stateAt(path, t + 1), 0);
  const fits = axes.map((axis, i) => (axis[i] > 0 ? spacing[i] / axis[i] : Infinity));
  const scale = fits.find(Number.isFinite) ?? 0;
  // Where no choice moves the state measurably, a thin band has no width for a lattice to search.
  const unmeasured = problem.choices?.free ? axes : uprightAxes(spacing);
  return axes.map((axis, i) => (axis[i] > 0 ? axis.map((x) => x * Math.min(scale, fits[i])) : unmeasured[i]));
}

function feedbackOf(centre: State, model: LocalModel): Feedback {
  const columns = model.feedback.map((by, i) => response(centre, model, zeros(centre.length).with(i, 1), by));
  return (from, known, knownNext) => displace(knownNext, columns, coordinates(model.probes, known, from));
}

/** A better path some way toward the top of the quadratic, if there is one. */
function advance(problem: StageProblem, path: Path, models: LocalModel[]): Path | undefined {
  const value = pathValue(problem, path);
  const noise = 1e-13 * Math.abs(value);
  for (let length = 1; length > 1e-3; length /= 3) {
    const trial = rollOut(problem, path, models, length);
    const rise = pathValue(problem, trial) - value;
    if (rise > noise) return trial;
    if (rise > -noise) break;
  }
  return undefined;
}

function rollOut(problem: StageProblem, path: Path, models: LocalModel[], length: number): Path {
  const trial: Path = { start: path.start, moves: [] };
  const longest = longestPull(problem);
  models.forEach(({ probes, pull, step, feedback }, t) => {
    const from = stateAt(trial, t);
    const answer = displace(zeros(step.length), feedback, coordinates(probes, stateAt(path, t), from));
    const move = pull(
      from,
      addScaled(
        answer.map((x) => clamp(x, -longest, longest)),
        length,
        step,
      ),
    );
    trial.moves.push(
      move.gain > -Infinity ? move : followChoice(problem, t, from, choiceAt(problem, path, t)),
    );
  });
  return trial;
}
