import { Bubble, displace, evenMargins, spacingAt, uprightAxes, wholeRange } from "./bubble.ts";
import type { Axes, Bubblette, Margins } from "./bubble.ts";
import { lookAhead, type Outlook } from "./lookAhead.ts";
import { Pass } from "./pass.ts";
import { followChoice, isInBounds, stateAt, type Path, type StageProblem, type State } from "./problem.ts";

export interface BubbleSettings {
  firstGrain: number;
  targetGrain: number;
  /** Each collapse divides the grain by this. */
  collapseFactor: number;
  /** `tight` keeps one bubblette more each way than was used, and two at least; `wide` twice that, and ten at least. */
  margins: "tight" | "wide";
  hints: boolean;
  /** Measure the curvature between passes, to shape the bubbles and move them toward the top. */
  lookAhead: boolean;
  /** How the first pass covers the whole range: by climbing, by trying every step, or not at all. */
  survey: "climb" | "exhaustive" | "none";
  /** A pass that raises the value by less than this share of it is not repeated. */
  tolerance: number;
  maxPasses: number;
}

export const DEFAULT_BUBBLE_SETTINGS: BubbleSettings = {
  firstGrain: 0.05,
  targetGrain: 1e-6,
  collapseFactor: 4,
  margins: "tight",
  hints: true,
  lookAhead: false,
  survey: "climb",
  tolerance: 1e-14,
  maxPasses: 400,
};

/** Why a pass ended, which also says what the next one does. */
export type Outcome = "edge" | "grew" | "shrank" | "collapsed" | "converged" | "limit";

export interface PassReport {
  problem: StageProblem;
  /** The path that the bubbles were centred on, and the best one through them. */
  trial: Path;
  path: Path;
  /** The bubblettes of the best path, and all that were asked for, in that order. */
  chain: Bubblette[];
  asked: Bubblette[];
  value: number;
  grain: number;
  outcome: Outcome;
  /** The stages in which the path touched the edge of its bubble. */
  edges: number[];
  /** By stage: the bubble around the trial path, then any opened for missed steps. */
  bubbles: Bubble[][];
  steps: number;
  misses: number;
  /** Whether the look-ahead had moved the trial path on from the last pass's best. */
  wasAdvanced: boolean;
}

/** Doubling stops at the margin that would put this many points in a bubble. */
const MOST_POINTS = 6000;

/** By pass: the lattice has the first moves, since a quadratic describes the problem only near its top. */
const ADVANCES = [0, 1, 1, 2];
const MOST_ADVANCES = 20;

/** Hawkins' method: solve on bubbles around a trial path, then collapse them onto the answer, pass after pass. */
export function* collapseBubbles(
  problem: StageProblem,
  firstTrial: Path,
  settings: BubbleSettings,
): Generator<PassReport, PassReport> {
  const dimensions = firstTrial.start.length;
  const least = evenMargins(dimensions, settings.margins === "wide" ? 10 : 2);
  const firstAdvances = dimensions > 1 ? ADVANCES : ADVANCES.slice(0, 1);
  let grain = settings.firstGrain;
  let outlook: Outlook = { path: firstTrial, shapes: [], feedback: [] };
  let margins: Margins[] = [];
  let lastValue = -Infinity;
  let isAtTop = false;

  for (let count = 1; ; count++) {
    const isSurvey = count === 1 && settings.survey !== "none";
    const lastPath = outlook.path;
    if (settings.lookAhead && !isSurvey && !isAtTop)
      outlook = lookAhead(problem, lastPath, firstAdvances[count - 1] ?? MOST_ADVANCES);
    const trial = count === 1 ? outlook.path : withSpareStage(problem, outlook.path);
    const horizon = trial.moves.length;
    const bubbles = [trial.start, ...trial.moves.map((move) => move.state)].map((centre, t) => {
      const spacing = isSurvey ? wholeRange(problem, t) : spacingAt(problem, t, centre, grain);
      const reach =
        t === 0 ? evenMargins(dimensions, 0) : isSurvey ? evenMargins(dimensions, Infinity) : margins[t];
      return new Bubble(
        problem,
        t,
        centre,
        scaled(axesFor(problem, t, centre, spacing, outlook.shapes[t]), grain),
        reach ?? least,
      );
    });
    const isExhaustive = isSurvey && settings.survey === "exhaustive";
    const pass = new Pass(problem, trial, bubbles, {
      isExhaustive,
      useHints: settings.hints,
      feedback: outlook.feedback,
    });
    const chain = pass.run();
    const path = pathThrough(chain);
    const { value } = chain[0];

    // Where the value no longer moves, an edge is touched only by stages that do not matter.
    const hasRisen = value - lastValue > settings.tolerance * Math.abs(value);
    const edges = hasRisen ? chain.flatMap((bubblette, t) => (touchesEdge(bubblette) ? [t] : [])) : [];
    // At the limit of what can be reached the value is not flat, so the same accuracy takes a far finer grain.
    const isPressed = dimensions === 1 && grain <= settings.targetGrain && isAtLimitOfReach(problem, chain);
    const finest = isPressed ? settings.targetGrain / 1000 : settings.targetGrain;
    const isFine = grain <= finest;
    let outcome: Outcome = isFine ? "converged" : "collapsed";
    if (edges.length > 0) outcome = "edge";
    else if (problem.stopping && path.moves.length === horizon && horizon < problem.stopping.latest)
      outcome = "grew";
    else if (path.moves.length + 1 < horizon && !isFine) outcome = "shrank";
    if (value === -Infinity || (outcome !== "converged" && count >= settings.maxPasses)) outcome = "limit";

    const report = {
      problem,
      trial,
      path,
      chain,
      asked: pass.asked,
      value,
      grain,
      outcome,
      edges,
      bubbles: pass.bubbles,
      steps: pass.steps,
      misses: pass.misses,
      wasAdvanced: outlook.path !== lastPath,
    };
    yield report;
    if (outcome === "converged" || outcome === "limit") return report;

    const repeats = outcome === "edge" || outcome === "grew";
    margins = chain.map((bubblette) => {
      if (isSurvey) return least;
      return repeats ? doubled(bubblette, least) : collapsed(bubblette, settings);
    });
    if (!repeats) grain = Math.max(finest, grain / settings.collapseFactor);
    // In one dimension the look-ahead gives no shapes, so once the value stands still it has nothing to add.
    isAtTop = dimensions === 1 && !hasRisen;
    outlook = { ...outlook, path };
    lastValue = value;
  }
}

/** A measured shape shrinks to nothing at a bound. Where dimensions are chosen apart, the plain spacing takes over. */
function axesFor(problem: StageProblem, stage: number, centre: State, spacing: State, shape?: Axes): Axes {
  if (!shape) return uprightAxes(spacing);
  if (problem.blockSize !== 1) return shape;
  const finest = spacingAt(problem, stage, centre, 0);
  return uprightAxes(spacing).map((upright, i) => (spacing[i] > finest[i] ? upright : shape[i]));
}

function scaled(axes: Axes, factor: number): Axes {
  return axes.map((axis) => axis.map((x) => x * factor));
}

function pathThrough(chain: Bubblette[]): Path {
  const moves = chain
    .slice(1)
    .map(({ state }, t) => ({ state, gain: chain[t].gain, choice: chain[t].choice }));
  return { start: chain[0].state, moves };
}

/** A path that may stop is offered one stage more than it took. If it takes that too, the horizon grows. */
function withSpareStage(problem: StageProblem, path: Path): Path {
  const end = path.moves.length;
  if (!problem.stopping || end >= problem.stopping.latest) return path;
  const spare = followChoice(problem, end, stateAt(path, end), problem.stopping.nextChoice);
  return { start: path.start, moves: [...path.moves, spare] };
}

function isAtLimitOfReach(problem: StageProblem, chain: Bubblette[]): boolean {
  return chain.slice(1).some(({ bubble, state }, t) => {
    const gainTo = problem.stepsFrom(t, chain[t].state);
    const beside = [-2, 2].map((by) => displace(state, bubble.axes, [by]));
    return beside.some((other) => isInBounds(problem, t + 1, other) && gainTo(other) === -Infinity);
  });
}

function touchesEdge(bubblette: Bubblette): boolean {
  return bubblette.index.some((_, i) => bubblette.bubble.edgeAt(bubblette, i) !== 0);
}

function doubled(bubblette: Bubblette, least: Margins): Margins {
  const { bubble, index } = bubblette;
  const widest = Math.floor(MOST_POINTS ** (1 / index.length) / 2);
  const side = (key: keyof Margins, edge: number) =>
    bubble.margins[key].map((steps, i) => {
      const wanted = bubble.edgeAt(bubblette, i) === edge ? 2 * steps : steps;
      return Math.max(least[key][i], Math.min(wanted, widest));
    });
  return { below: side("below", -1), above: side("above", 1) };
}

function collapsed({ index }: Bubblette, { margins }: BubbleSettings): Margins {
  const reach = (used: number) => (margins === "wide" ? Math.max(10, 2 * (used + 1)) : Math.max(2, used + 1));
  return { below: index.map((n) => reach(-n)), above: index.map((n) => reach(n)) };
}
