import { addScaled, clamp, dot, range, zeros } from "../../numerics/arrays.ts";
import { coordinates, displace, uprightAxes, type Axes } from "./axes.ts";
import { choiceAt, followChoice, isInBounds, spacingAt, stateAt } from "./problem.ts";
import type { Move, Path, StageProblem, State } from "./problem.ts";
import { conjugateDirections, differentiate, heightOf, type Quadratic } from "./quadratic.ts";

/** One step of a path as a function of where it starts and of its levers: its choices, or else its next state. */
export interface LocalModel {
  /** The finite differences taken around its first state. One that has no room is zero. */
  probes: Axes;
  /** The step with its levers moved, in units of their own probes. */
  pull: (from: State, by: number[]) => Move;
  /** The best pull is `step`, plus `feedback` times the displacement of the first state in probes. */
  step: number[];
  feedback: number[][];
  /** Pulls that each cost the same, with every later stage chosen afresh. */
  directions: number[][];
}

/** In choices, whose useful range is taken to be about 1, and in spacings of the state. */
const CHOICE_PROBE = 5e-4;
const STATE_PROBE = 2e-4;

/** Second differences relative to the value: the size to aim for, and the least that can be told from rounding. */
const PROBE_BEND = 1e-10;
const FAINTEST_BEND = 2e-14;

/** Measures a path by finite differences, and folds the result back from the end: differential dynamic programming. */
export function measureCurvature(problem: StageProblem, path: Path): LocalModel[] {
  const end = path.moves.length;
  const n = path.start.length;
  const free = problem.choices?.free;
  const probes = range(end + 1).map((t) => {
    if (t === 0) return uprightAxes(zeros(n));
    return free ? smallProbes(problem, t, stateAt(path, t)) : fittedProbes(problem, path, t);
  });
  const isLive = (t: number) => probes[t].map((probe, i) => probe[i] !== 0);
  const moved = (t: number, by: number[]) => displace(stateAt(path, t), probes[t], by);

  const models: LocalModel[] = [];
  let later = differentiate((by) => problem.finalValue(end, moved(end, by)), isLive(end));
  for (let t = end - 1; t >= 0; t--) {
    const pull: LocalModel["pull"] = (from, by) => {
      if (!free) return moveTo(problem, t, from, moved(t + 1, by));
      const choice = [...choiceAt(problem, path, t)];
      free.forEach((slot, i) => (choice[slot] += CHOICE_PROBE * by[i]));
      return followChoice(problem, t, from, choice);
    };
    const valueOf = (by: number[]) => {
      const { state, gain } = pull(moved(t, by.slice(0, n)), by.slice(n));
      return (
        gain + problem.discount * heightOf(later, coordinates(probes[t + 1], stateAt(path, t + 1), state))
      );
    };
    const here = differentiate(valueOf, [...isLive(t), ...(free?.map(() => true) ?? isLive(t + 1))]);
    const folded = foldLevers(here, n, FAINTEST_BEND * Math.abs(path.moves[t].gain), longestPull(problem));
    models[t] = { probes: probes[t], pull, ...folded };
    later = folded.rest;
  }
  return models;
}

/** The furthest that one advance may move a lever, in probes. States are held back by what can be reached. */
export function longestPull(problem: StageProblem): number {
  return problem.choices?.free ? 0.5 / CHOICE_PROBE : Infinity;
}

function moveTo(problem: StageProblem, t: number, from: State, state: State): Move {
  return { state, gain: isInBounds(problem, t + 1, state) ? problem.stepsFrom(t, from)(state) : -Infinity };
}

/** Maximises a quadratic over all but its first n variables, and returns how, and what is left. */
function foldLevers({ gradient, hessian }: Quadratic, n: number, noise: number, longest: number) {
  const levers = hessian.slice(n).map((row) => row.slice(n));
  const directions = conjugateDirections(levers, noise);
  const coupling = hessian.slice(0, n).map((row) => row.slice(n));
  // Each direction goes uphill by itself, so each can be held to the longest pull by itself.
  const lengths = directions.map((along) => {
    const most = longest / Math.max(...along.map(Math.abs));
    const wanted = dot(along, gradient.slice(n));
    const hasPeak = Math.abs(wanted) < most && dot(along, displace(zeros(along.length), levers, along)) < 0;
    return { along, length: clamp(wanted, -most, most), hasPeak };
  });
  const none = () => zeros(levers.length);
  const stepBy = (some: typeof lengths) =>
    some.reduce((x, { along, length }) => addScaled(x, length, along), none());
  // Only a peak within reach moves with the state. Feedback from anything else would compound from stage to stage.
  const peaked = lengths.filter(({ hasPeak }) => hasPeak);
  const feedback = coupling.map((row) =>
    peaked.reduce((x, { along }) => addScaled(x, dot(along, row), along), none()),
  );
  const rest: Quadratic = {
    gradient: coupling.map((row, i) => gradient[i] + dot(row, stepBy(peaked))),
    hessian: coupling.map((row, i) => feedback.map((column, j) => hessian[i][j] + dot(row, column))),
  };
  return { directions, step: stepBy(lengths), feedback, rest };
}

function smallProbes(problem: StageProblem, t: number, state: State): Axes {
  // A probe that rounding would swallow measures nothing.
  const lengths = spacingAt(problem, t, state, 0).map((spacing) => STATE_PROBE * spacing);
  return uprightAxes(lengths.map((length, i) => (length > 1e-10 * Math.abs(state[i]) ? length : 0)));
}

/** Probes short enough to stay well inside what can be reached, and long enough to rise above rounding. */
function fittedProbes(problem: StageProblem, path: Path, t: number): Axes {
  const centre = stateAt(path, t);
  const leave = (state: State) =>
    t === path.moves.length
      ? problem.finalValue(t, state)
      : problem.stepsFrom(t, state)(stateAt(path, t + 1));
  const through = (state: State) => {
    const { gain } = moveTo(problem, t - 1, stateAt(path, t - 1), state);
    return gain === -Infinity ? gain : gain + problem.discount * leave(state);
  };
  const middle = through(centre);

  return uprightAxes(spacingAt(problem, t, centre, 0)).map((axis) => {
    const bend = (length: number) =>
      through(addScaled([...centre], length, axis)) +
      through(addScaled([...centre], -length, axis)) -
      2 * middle;
    let length = 0.05;
    let found = bend(length);
    for (let tries = 0; tries < 6 && found === -Infinity; tries++) found = bend((length /= 5));
    const relative = Math.abs(found / middle);
    if (!(relative > PROBE_BEND / 10 && relative < Infinity)) return zeros(axis.length);
    return axis.map((x) => x * length * Math.min(1 / 8, Math.sqrt(PROBE_BEND / relative)));
  });
}
