import { Bubble, type Bubblette, type Step } from "./bubble.ts";
import { evenMargins } from "./margins.ts";
import { choiceAt, followChoice, type Choice, type Path, type StageProblem, type State } from "./problem.ts";

/** Where the best step probably goes, given how a state differs from one whose best step is known. */
export type Feedback = (from: State, known: State, knownNext: State) => State;

export interface PassOptions {
  /** Try every bubblette as a successor, and not only those uphill of the hint. */
  isExhaustive: boolean;
  useHints: boolean;
  /** Whether any bubblette may end the path, and not only those of the last stage. */
  mayStop: boolean;
  /** By stage, where the problem's curvature has been measured. */
  feedback: (Feedback | undefined)[];
}

/** A rise smaller than this, relative to the value, is rounding. Following it would wander over flat ground. */
const NOISE = 4e-15;

/** Bounds the recursion: a request this many stages deep is put off and answered from the top of the stack. */
const DEEPEST = 120;

/** Each opened bubble may open another in every later stage, so without a limit the work grows as the horizon squared. */
const MOST_OPENED = 48;

class Deferred extends Error {
  constructor(readonly bubblette: Bubblette) {
    super("deferred");
  }
}

type GainTo = (to: State) => number;

/** One solution of the Bellman equation on a set of bubbles, worked out on demand from the first stage. */
export class Pass {
  /** By stage: the bubble around the trial path, then any opened for missed steps. */
  readonly bubbles: Bubble[][];
  /** The bubblettes whose values were asked for, in that order. */
  readonly asked: Bubblette[] = [];
  steps = 0;
  misses = 0;
  private readonly lastSolved: (Bubblette | undefined)[];
  private depth = 0;

  constructor(
    private readonly problem: StageProblem,
    private readonly trial: Path,
    bubbles: Bubble[],
    private readonly options: PassOptions,
  ) {
    this.bubbles = bubbles.map((bubble) => [bubble]);
    this.lastSolved = new Array<Bubblette | undefined>(bubbles.length);
  }

  /** The bubblettes of the best path, from the start to its end. */
  run(): Bubblette[] {
    const chain = [this.bubbles[0][0].atCentre()];
    const waiting = [...chain];
    for (let top = waiting.at(-1); top; top = waiting.at(-1)) {
      try {
        this.depth = 0;
        this.solve(top);
        waiting.pop();
      } catch (error) {
        if (!(error instanceof Deferred)) throw error;
        waiting.push(error.bubblette);
      }
    }
    for (let step = chain[0].best; step; step = step.to.best) chain.push(step.to);
    return chain;
  }

  private solve(bubblette: Bubblette): void {
    const { stage, isOpened } = bubblette.bubble;
    const isLast = stage === this.bubbles.length - 1;
    if (bubblette.order < 0) bubblette.order = this.asked.push(bubblette) - 1;
    if (!isLast) {
      if (this.depth++ * bubblette.state.length > DEEPEST) throw new Deferred(bubblette);
      this.search(bubblette);
      this.depth--;
    }
    if (isLast || this.options.mayStop) bubblette.ending = this.problem.finalValue(stage, bubblette.state);
    if (bubblette.best && !isAbove(bubblette.best.total, bubblette.ending)) bubblette.best = undefined;
    bubblette.value = bubblette.best ? bubblette.best.total : bubblette.ending;
    if (bubblette.best && !isOpened) this.lastSolved[stage] = bubblette;
    if (bubblette.miss) this.misses++;
  }

  private search(from: Bubblette): void {
    const { problem, options } = this;
    const { stage, isOpened } = from.bubble;
    const ahead = this.bubbles[stage + 1][0];
    const gainTo = problem.stepsFrom(stage, from.state, ahead.axes);
    // A search that was put off begins again.
    from.best = from.lastTried = undefined;

    // The trial path stays available even at the very limit of what can be reached, so no pass loses ground.
    if (!isOpened && isCentre(from)) {
      const { gain, choice } = this.trial.moves[stage];
      this.offer(from, ahead.atCentre(), gain, choice);
    }
    if (options.isExhaustive) this.scan(from, gainTo, ahead, [...ahead.lower], 0);
    else this.climb(from, gainTo, ahead.nearest((from.hint = this.hint(from, ahead))));
    if (hasStep(from)) return;
    if (problem.choices) this.recover(from, gainTo);
    else this.scan(from, gainTo, ahead, [...ahead.lower], 0);
  }

  /** The collapse carries the last path over as the centres; its step, or a solved neighbour's, is the hint. */
  private hint({ bubble, state }: Bubblette, ahead: Bubble): State {
    if (!this.options.useHints) return ahead.centre;
    const home = this.bubbles[bubble.stage][0];
    const feedback = this.options.feedback[bubble.stage];
    if (feedback) return feedback(state, home.centre, ahead.centre);
    const neighbour = this.lastSolved[bubble.stage];
    const known = neighbour?.state ?? home.centre;
    const hint = (neighbour?.best?.to.state ?? ahead.centre).slice();
    for (let i = 0; i < hint.length; i++)
      hint[i] += ((state[i] - known[i]) * ahead.axes[i][i]) / (home.axes[i][i] || 1);
    return hint;
  }

  /** Blocks of several dimensions take turns until none moves. Nesting them would multiply their steps. */
  private climb(from: Bubblette, gainTo: GainTo, start: Bubblette): void {
    const n = start.index.length;
    const { blockSize = n } = this.problem;
    let best = blockSize > 1 && blockSize < n ? this.consider(from, gainTo, start) : undefined;
    if (!best || best.total === -Infinity) return void this.climbAxes(from, gainTo, start, 0, n);
    for (let first = 0, settled = 0; settled < n; first = (first + blockSize) % n) {
      const found = this.climbAxes(from, gainTo, best.to, first, first + blockSize);
      const hasMoved = isAbove(found.total, best.total);
      settled = blockSize + (hasMoved ? 0 : settled);
      if (hasMoved) best = found;
    }
  }

  /** Climbs along one axis, valuing each position by a climb along the rest, up to `end`. */
  private climbAxes(from: Bubblette, gainTo: GainTo, start: Bubblette, axis: number, end: number): Step {
    const isInnermost = axis + 1 === end;
    const first = isInnermost
      ? this.consider(from, gainTo, start)
      : this.climbAxes(from, gainTo, start, axis + 1, end);
    let best = first;
    for (let direction = 1; direction >= -1 && best === first; direction -= 2) {
      for (let to; (to = start.bubble.beside(best.to, axis, direction));) {
        const trial = isInnermost
          ? this.consider(from, gainTo, to)
          : this.climbAxes(from, gainTo, to, axis + 1, end);
        if (!isAbove(trial.total, best.total)) break;
        best = trial;
      }
    }
    return best;
  }

  private scan(from: Bubblette, gainTo: GainTo, bubble: Bubble, index: number[], axis: number): void {
    if (axis === index.length) return void this.consider(from, gainTo, bubble.at(index));
    for (index[axis] = bubble.lower[axis]; index[axis] <= bubble.upper[axis]; index[axis]++) {
      this.scan(from, gainTo, bubble, index, axis + 1);
    }
  }

  /** Nothing near the hint can be reached. Repeat the trial path's choice, and look for a bubble where it lands. */
  private recover(from: Bubblette, gainTo: GainTo): void {
    const { problem } = this;
    const { stage } = from.bubble;
    const {
      state: landing,
      gain,
      choice,
    } = followChoice(problem, stage, from.state, choiceAt(problem, this.trial, stage));
    this.steps++;
    if (gain === -Infinity) return;

    const [ahead] = this.bubbles[stage + 1];
    const isAnyStage = problem.isStationary && this.options.mayStop;
    for (const bubble of isAnyStage ? this.bubbles.slice(stage + 1).flat() : this.bubbles[stage + 1]) {
      if (bubble.holds(landing)) this.climb(from, gainTo, bubble.nearest(landing));
      if (!from.best) continue;
      if (bubble !== ahead) from.miss = { landing, bubble };
      return;
    }
    if (this.bubbles[stage + 1].length > MOST_OPENED) return;
    // In several dimensions, steps from a new bubble's other points would miss in turn, and multiply without end.
    const margins = evenMargins(landing.length, landing.length === 1 && !from.bubble.isOpened ? 1 : 0);
    const opened = new Bubble(problem, stage + 1, landing, ahead.axes, margins, true);
    this.bubbles[stage + 1].push(opened);
    from.miss = { landing, bubble: opened };
    this.offer(from, opened.atCentre(), gain, choice);
    if (opened.size > 1) this.climb(from, gainTo, opened.atCentre());
  }

  private consider(from: Bubblette, gainTo: GainTo, to: Bubblette): Step {
    if (to === from.best?.to) return from.best;
    this.steps++;
    return this.offer(from, to, gainTo(to.state), undefined);
  }

  private offer(from: Bubblette, to: Bubblette, gain: number, choice: Choice | undefined): Step {
    const isReached = gain > -Infinity;
    if (isReached && Number.isNaN(to.value)) this.solve(to);
    const total = isReached ? gain + this.problem.discount * to.value : -Infinity;
    const step = (from.lastTried = { to, gain, total, choice, earlier: from.lastTried });
    if (isAbove(total, from.best ? from.best.total : -Infinity)) from.best = step;
    return step;
  }
}

function isCentre({ index }: Bubblette): boolean {
  for (let i = 0; i < index.length; i++) if (index[i] !== 0) return false;
  return true;
}

function hasStep({ best }: Bubblette): boolean {
  return best !== undefined;
}

function isAbove(value: number, other: number): boolean {
  return value - other > NOISE * Math.abs(value);
}
