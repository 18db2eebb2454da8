import { displace, uprightAxes, type Axes } from "./axes.ts";
import { Bubble, type Bubblette, type Margins } from "./bubble.ts";
import { lookAhead, type Outlook } from "./lookAhead.ts";
import { collapsed, doubled, evenMargins, leastMargins, touchesEdge, type MarginRule } from "./margins.ts";
import { Pass } from "./pass.ts";
import { followChoice, isInBounds, pathValue, spacingAt, stateAt, statesOf, wholeRange } from "./problem.ts";
import type { Path, StageProblem, State } from "./problem.ts";

export interface BubbleSettings {
  firstGrain: number;
  targetGrain: number;
  /** Each collapse divides the grain by this. */
  collapseFactor: number;
  margins: MarginRule;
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
  mayStop: boolean;
  outcome: Outcome;
  /** The stages in which the path touched the edge of its bubble. */
  edges: number[];
  /** By stage: the bubble around the trial path, then any opened for missed steps. */
  bubbles: Bubble[][];
  steps: number;
  misses: number;
  /** Whether the trial path had been moved on from the last pass's best, by the look-ahead or by a renewal. */
  wasAdvanced: boolean;
}

/** By pass: the lattice has the first moves, since a quadratic describes the problem only near its top. */
const ADVANCES = [0, 1, 1, 2];
const MOST_ADVANCES = 20;

/** Below this grain the horizon is held, which spares every bubblette but the last stage's its final value. */
const STOPPING_GRAIN = 0.01;

/** Hawkins' method: solve on bubbles around a trial path, then collapse them onto the answer, pass after pass. */
export function* collapseBubbles(
  problem: StageProblem,
  firstTrial: Path,
  settings: BubbleSettings,
): Generator<PassReport, PassReport> {
  const dimensions = firstTrial.start.length;
  const firstAdvances = dimensions > 1 ? ADVANCES : ADVANCES.slice(0, 1);
  const grains = new Grains(settings);
  let { stopping } = problem;
  let outlook: Outlook = { path: firstTrial, shapes: [], feedback: [], isAtTop: false };
  let margins: Margins[] = [];
  let lastPath = firstTrial;
  let lastValue = -Infinity;
  let needsOutlook = settings.lookAhead;

  for (let count = 1; ; count++) {
    const { grain } = grains;
    const isSurvey = count === 1 && settings.survey !== "none";
    if (needsOutlook && !isSurvey)
      outlook = lookAhead(problem, outlook.path, firstAdvances[count - 1] ?? MOST_ADVANCES);
    const stages = outlook.path.moves.length;
    // A path that may stop is offered one stage more than it took. If it takes that too, the horizon grows.
    const horizon = stopping && count > 1 ? Math.min(stages + 1, stopping.latest) : stages;
    const trial = withHorizon(problem, outlook.path, horizon);
    const bubbles = isSurvey
      ? surveyBubbles(problem, trial, grain)
      : bubblesAround(problem, trial, grain, outlook.shapes, margins, settings.margins);
    const mayStop = stopping !== undefined;
    const isExhaustive = isSurvey && settings.survey === "exhaustive";
    const pass = new Pass(problem, trial, bubbles, {
      isExhaustive,
      useHints: settings.hints,
      mayStop,
      feedback: outlook.feedback,
    });
    const chain = pass.run();
    const path = pathThrough(chain);
    const { value } = chain[0];
    const isPressed = dimensions === 1 && grain <= settings.targetGrain && isAtLimitOfReach(problem, chain);
    const kept = problem.renew?.(path) ?? { path, value };

    // Where the value no longer moves, an edge is touched only by stages that do not matter.
    const hasRisen = kept.value - lastValue > settings.tolerance * Math.abs(kept.value);
    const edges = hasRisen ? stagesAtEdges(chain) : [];
    const isFine = grains.isFinest(isPressed);
    let outcome: Outcome = isFine ? "converged" : "collapsed";
    let next = kept.path;
    if (edges.length > 0) outcome = "edge";
    else if (stopping) {
      const taken = next.moves.length;
      if (taken === horizon && horizon < stopping.latest) outcome = "grew";
      else if (isFine || grain / settings.collapseFactor < STOPPING_GRAIN) {
        const { best = taken } = stopping;
        if (best !== taken) outcome = best > taken ? "grew" : "shrank";
        next = withHorizon(problem, next, best);
        if (best !== taken) next = problem.renew?.(next, true).path ?? next;
        stopping = undefined;
      } else if (taken + 1 < horizon) outcome = "shrank";
    }
    if (value === -Infinity || (outcome !== "converged" && count >= settings.maxPasses)) outcome = "limit";

    const { asked, steps, misses } = pass;
    const wasAdvanced = outlook.path !== lastPath;
    const report = {
      problem,
      trial,
      path,
      chain,
      asked,
      value,
      grain,
      mayStop,
      outcome,
      edges,
      bubbles: pass.bubbles,
      steps,
      misses,
      wasAdvanced,
    };
    yield report;
    if (outcome === "converged" || outcome === "limit") return report;

    const repeats = outcome === "edge" || outcome === "grew" || next !== kept.path;
    const rule = repeats ? doubled : collapsed;
    margins = isSurvey ? [] : chain.map((bubblette) => rule(bubblette, settings.margins));
    const isStill =
      outlook.isAtTop &&
      !stopping &&
      !mayStop &&
      value - pathValue(problem, trial) <= settings.tolerance * Math.abs(value);
    if (repeats) grains.repeat();
    else grains.collapse(isStill, isPressed);
    // In one dimension the look-ahead gives no shapes, so once the value stands still it has nothing to add.
    needsOutlook = settings.lookAhead && (dimensions > 1 || hasRisen) && !(isStill && !repeats);
    outlook = { ...outlook, path: next };
    lastPath = path;
    lastValue = next === kept.path ? kept.value : -Infinity;
  }
}

/** The grain from pass to pass. */
class Grains {
  grain: number;
  /** After a leap to the target grain: the first grain that it passed over. */
  private skipped: number | undefined;
  private mayLeap = true;

  constructor(private readonly settings: BubbleSettings) {
    this.grain = settings.firstGrain;
  }

  isFinest(isPressed: boolean): boolean {
    return this.grain <= this.finest(isPressed);
  }

  /** Where neither the lattice nor the look-ahead can move the path, the grains in between would not either. */
  collapse(isStill: boolean, isPressed: boolean): void {
    const next = Math.max(this.finest(isPressed), this.grain / this.settings.collapseFactor);
    const leaps = isStill && this.mayLeap;
    this.skipped = leaps ? next : undefined;
    this.grain = leaps ? this.finest(isPressed) : next;
  }

  /** An edge touched after a leap shows that it came too soon. */
  repeat(): void {
    if (this.skipped === undefined) return;
    [this.grain, this.skipped, this.mayLeap] = [this.skipped, undefined, false];
  }

  /** At the limit of what can be reached the value is not flat, so the same accuracy takes a far finer grain. */
  private finest(isPressed: boolean): number {
    return this.settings.targetGrain / (isPressed ? 1000 : 1);
  }
}

function surveyBubbles(problem: StageProblem, trial: Path, grain: number): Bubble[] {
  const [none, all] = [0, Infinity].map((steps) => evenMargins(trial.start.length, steps));
  return statesOf(trial).map((centre, t) => {
    return new Bubble(problem, t, centre, uprightAxes(wholeRange(problem, t), grain), t === 0 ? none : all);
  });
}

function bubblesAround(
  problem: StageProblem,
  trial: Path,
  grain: number,
  shapes: Outlook["shapes"],
  margins: Margins[],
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

function pathThrough(chain: Bubblette[]): Path {
  const path: Path = { start: chain[0].state, moves: [] };
  for (const { best } of chain)
    if (best) path.moves.push({ state: best.to.state, gain: best.gain, choice: best.choice });
  return path;
}

function stagesAtEdges(chain: Bubblette[]): number[] {
  const stages: number[] = [];
  for (let t = 0; t < chain.length; t++) if (touchesEdge(chain[t])) stages.push(t);
  return stages;
}

/** The path cut short, or carried on by the problem's own choice for a new stage. */
function withHorizon(problem: StageProblem, path: Path, horizon: number): Path {
  if (!problem.stopping || horizon === path.moves.length) return path;
  const changed = { start: path.start, moves: path.moves.slice(0, horizon) };
  for (let t = path.moves.length; t < horizon; t++)
    changed.moves.push(followChoice(problem, t, stateAt(changed, t), problem.stopping.choiceFor(t)));
  return changed;
}

function isAtLimitOfReach(problem: StageProblem, chain: Bubblette[]): boolean {
  return chain.slice(1).some(({ bubble, state }, t) => {
    const gainTo = problem.stepsFrom(t, chain[t].state);
    const beside = [-2, 2].map((by) => displace(state, bubble.axes, [by]));
    return beside.some((other) => isInBounds(problem, t + 1, other) && gainTo(other) === -Infinity);
  });
}
