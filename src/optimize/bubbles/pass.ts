import { Bubble, evenMargins, type Bubblette, type Search } from "./bubble.ts";
import { choiceAt, followChoice, type Choice, type Path, type StageProblem, type State } from "./problem.ts";

/** Where the best step probably goes, given how a state differs from one whose best step is known. */
export type Feedback = (from: State, known: State, knownNext: State) => State;

export interface PassOptions {
  /** Try every bubblette as a successor, and not only those uphill of the hint. */
  isExhaustive: boolean;
  useHints: boolean;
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

/** A search under way, with the best step so far. */
interface Climb extends Search {
  gainTo: (to: State) => number;
  value: number;
  next: Bubblette | undefined;
  gain: number;
  choice: Choice | undefined;
}

/** One solution of the Bellman equation on a set of bubbles, worked out on demand from the first stage. */
export class Pass {
  /** By stage: the bubble around the trial path, then any opened for missed steps. */
  readonly bubbles: Bubble[][];
  /** The bubblettes whose values were asked for, in that order. */
  readonly asked: Bubblette[] = [];
  steps = 0;
  misses = 0;
  private readonly lastSolved: (Bubblette | undefined)[] = [];
  private depth = 0;

  constructor(
    private readonly problem: StageProblem,
    private readonly trial: Path,
    bubbles: Bubble[],
    private readonly options: PassOptions,
  ) {
    this.bubbles = bubbles.map((bubble) => [bubble]);
  }

  /** The bubblettes of the best path, from the start to its end. */
  run(): Bubblette[] {
    const chain = [this.bubbles[0][0].atCentre()];
    const waiting = [...chain];
    for (let top = waiting.at(-1); top; top = waiting.at(-1)) {
      try {
        this.depth = 0;
        this.valueOf(top);
        waiting.pop();
      } catch (error) {
        if (!(error instanceof Deferred)) throw error;
        waiting.push(error.bubblette);
      }
    }
    for (let next = chain[0].next; next; next = next.next) chain.push(next);
    return chain;
  }

  private valueOf(bubblette: Bubblette): number {
    if (!Number.isNaN(bubblette.value)) return bubblette.value;
    const { problem } = this;
    const { stage } = bubblette.bubble;
    if (bubblette.order < 0) bubblette.order = this.asked.push(bubblette) - 1;
    if (stage === this.bubbles.length - 1)
      return (bubblette.value = problem.finalValue(stage, bubblette.state));
    if (this.depth++ * bubblette.state.length > DEEPEST) throw new Deferred(bubblette);
    const search = this.bestStep(bubblette);
    this.depth--;

    const stopping = problem.stopping ? problem.finalValue(stage, bubblette.state) : -Infinity;
    search.stopping = stopping;
    if (search.miss) this.misses++;
    bubblette.search = search;
    if (!isAbove(search.value, stopping)) return (bubblette.value = stopping);
    bubblette.next = search.next;
    bubblette.gain = search.gain;
    bubblette.choice = search.choice;
    if (!bubblette.bubble.isOpened) this.lastSolved[stage] = bubblette;
    return (bubblette.value = search.value);
  }

  private bestStep(from: Bubblette): Climb {
    const { problem, options } = this;
    const { stage, isOpened } = from.bubble;
    const ahead = this.bubbles[stage + 1][0];
    const gainTo = problem.stepsFrom(stage, from.state);
    const search: Climb = {
      hint: undefined,
      tried: [],
      gains: [],
      stopping: -Infinity,
      miss: undefined,
      gainTo,
      value: -Infinity,
      next: undefined,
      gain: NaN,
      choice: undefined,
    };

    // The trial path stays available even at the very limit of what can be reached, so no pass loses ground.
    if (!isOpened && from.index.every((n) => n === 0)) {
      const { gain, choice } = this.trial.moves[stage];
      this.offer(search, ahead.atCentre(), gain, choice);
    }
    if (options.isExhaustive) this.scan(search, ahead, [...ahead.lower], 0);
    else this.climb(search, ahead, ahead.nearest((search.hint = this.hint(from, ahead))), 0);
    if (!search.next && problem.choices) this.recover(search, from);
    else if (!search.next) this.scan(search, ahead, [...ahead.lower], 0);
    return search;
  }

  /** The collapse carries the last path over as the centres; its step, or a solved neighbour's, is the hint. */
  private hint({ bubble, state }: Bubblette, ahead: Bubble): State {
    if (!this.options.useHints) return ahead.centre;
    const home = this.bubbles[bubble.stage][0];
    const feedback = this.options.feedback[bubble.stage];
    if (feedback) return feedback(state, home.centre, ahead.centre);
    const neighbour = this.lastSolved[bubble.stage];
    const [known, knownNext] = neighbour?.next
      ? [neighbour.state, neighbour.next.state]
      : [home.centre, ahead.centre];
    return knownNext.map((x, i) => x + ((state[i] - known[i]) * ahead.axes[i][i]) / (home.axes[i][i] || 1));
  }

  /** Climbs along one axis, valuing each position by a climb along the rest. It leaves `index` at the best. */
  private climb(search: Climb, bubble: Bubble, index: number[], axis: number): number {
    if (axis === index.length) return this.consider(search, bubble.at(index));
    let value = this.climb(search, bubble, index, axis + 1);
    const start = index[axis];
    for (let direction = 1; direction >= -1 && index[axis] === start; direction -= 2) {
      const limit = direction > 0 ? bubble.upper[axis] : bubble.lower[axis];
      while (index[axis] !== limit) {
        const trial = index.slice();
        trial[axis] += direction;
        const trialValue = this.climb(search, bubble, trial, axis + 1);
        if (!isAbove(trialValue, value)) break;
        value = trialValue;
        for (let i = axis; i < index.length; i++) index[i] = trial[i];
      }
    }
    return value;
  }

  private scan(search: Climb, bubble: Bubble, index: number[], axis: number): void {
    if (axis === index.length) return void this.consider(search, bubble.at(index));
    for (index[axis] = bubble.lower[axis]; index[axis] <= bubble.upper[axis]; index[axis]++) {
      this.scan(search, bubble, index, axis + 1);
    }
  }

  /** Nothing near the hint can be reached. Repeat the trial path's choice, and look for a bubble where it lands. */
  private recover(search: Climb, from: Bubblette): void {
    const { problem } = this;
    const { stage } = from.bubble;
    const landing = followChoice(problem, stage, from.state, choiceAt(problem, this.trial, stage));
    this.steps++;
    if (landing.gain === -Infinity) return;

    const [ahead] = this.bubbles[stage + 1];
    const serving = this.bubbles.slice(stage + 1, problem.isStationary ? undefined : stage + 2);
    for (const bubble of serving.flat()) {
      const index = bubble.locate(landing.state);
      if (bubble.holds(index)) this.climb(search, bubble, index, 0);
      if (!search.next) continue;
      if (bubble !== ahead) search.miss = { landing: landing.state, bubble };
      return;
    }
    if (this.bubbles[stage + 1].length > MOST_OPENED) return;
    // In several dimensions, steps from a new bubble's other points would miss in turn, and multiply without end.
    const dimensions = landing.state.length;
    const margins = evenMargins(dimensions, dimensions === 1 && !from.bubble.isOpened ? 1 : 0);
    const opened = new Bubble(problem, stage + 1, landing.state, ahead.axes, margins, true);
    this.bubbles[stage + 1].push(opened);
    search.miss = { landing: landing.state, bubble: opened };
    this.offer(search, opened.atCentre(), landing.gain, landing.choice);
    if (opened.size > 1) this.climb(search, opened, opened.locate(landing.state), 0);
  }

  private consider(search: Climb, to: Bubblette): number {
    if (to === search.next) return search.value;
    this.steps++;
    return this.offer(search, to, search.gainTo(to.state), undefined);
  }

  private offer(search: Climb, to: Bubblette, gain: number, choice: Choice | undefined): number {
    search.tried.push(to);
    search.gains.push(gain);
    if (!(gain > -Infinity)) return -Infinity;
    const value = gain + this.problem.discount * this.valueOf(to);
    if (isAbove(value, search.value)) {
      search.value = value;
      search.next = to;
      search.gain = gain;
      search.choice = choice;
    }
    return value;
  }
}

function isAbove(value: number, other: number): boolean {
  return value - other > NOISE * Math.abs(value);
}
