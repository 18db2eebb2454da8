import { quantile } from "d3-array";
import {
  evaluatedBubblettes,
  sizeOf,
  type BubbleRecord,
  type EvaluatedBubblette,
} from "../../../../solve/methods/passRecord.ts";
import type { Film } from "./film.ts";
import { cellOf, homeBubbles, latticeOf, type Span, type State } from "./lattice.ts";
import { boxOf, type Box } from "./shapes.ts";

/** A place on the screen where one bubblette is drawn, or several that lie behind each other. */
export interface Spot {
  generation: number;
  state: State;
  /** The best of those evaluated here. None if none was asked for. */
  bubblette?: EvaluatedBubblette;
  /** When the first of them was asked for, from 0 to 1, and by the bubblette in which state. */
  turn: number;
  asker?: State;
  /** How far the best plan through it falls short: from 0, on the best path, to 1. */
  shade: number;
}

export interface MissedStep {
  /** The generation in which it lands. */
  generation: number;
  from: State;
  landing: State;
  turn: number;
  opened?: Box;
}

export interface Search {
  spots: Spot[];
  missed: MissedStep[];
}

/** A larger bubble's unasked points would merge into a smear. */
const MOST_HOLLOW = 700;

/** Bubblettes closer on the screen than this share of a cell are one spot. */
const RESOLUTION = 1 / 3;

/** A pass's search as it is seen along some dimensions, in some generations. */
export function searchOf(film: Film, pass: number, dimensions: number[], [first, last]: Span): Search {
  return film.remember(`search ${pass} ${dimensions.join()} ${first} ${last}`, () => {
    const record = film.passes[pass];
    const evaluated = film.remember(`evaluated ${pass}`, () => evaluatedBubblettes(record));
    const isSeen = ({ generation }: BubbleRecord) => generation >= first && generation <= last;
    const homes = homeBubbles(record);
    const cells = homes.map(cellOf);
    const placeOf = ({ generation: t }: BubbleRecord, state: State) =>
      dimensions.reduce(
        (key, i) => `${key} ${Math.round((state[i] - homes[t].centre[i]) / (RESOLUTION * cells[t][i] || 1))}`,
        String(t),
      );

    const spots = new Map<string, Spot>();
    for (const bubble of homes.filter((home) => isSeen(home) && sizeOf(home) <= MOST_HOLLOW)) {
      const { generation } = bubble;
      for (const state of latticeOf(bubble))
        spots.set(placeOf(bubble, state), { generation, state, turn: Infinity, shade: 1 });
    }

    const shadeOf = shading(evaluated.filter(({ bubble }) => isSeen(bubble)));
    // The search goes depth first, so a bubblette is asked for by the latest in the generation before it.
    const latest: State[] = [];
    for (const bubblette of evaluated) {
      const { bubble, state, order, shortfall } = bubblette;
      const { generation } = bubble;
      latest[generation] = state;
      if (!isSeen(bubble)) continue;
      const place = placeOf(bubble, state);
      const front = spots.get(place);
      if (front?.bubblette && front.bubblette.shortfall <= shortfall) continue;
      const { turn, asker } = front?.bubblette
        ? front
        : { turn: order / evaluated.length, asker: latest[generation - 1] };
      spots.set(place, { generation, state, bubblette, turn, asker, shade: shadeOf(shortfall) });
    }

    const missed = record.missed.flatMap(({ from, landing, bubble, opens }): MissedStep[] => {
      const [taker, host] = [evaluated[from], record.bubbles[bubble]];
      const generation = taker.bubble.generation + 1;
      if (generation < first || generation > last) return [];
      const opened = opens ? boxOf(host) : undefined;
      return [{ generation, from: taker.state, landing, turn: from / evaluated.length, opened }];
    });
    return { spots: [...spots.values()], missed };
  });
}

/** A shortfall grows as the square of the distance from the best path, so its root shades evenly. */
function shading(evaluated: EvaluatedBubblette[]): (shortfall: number) => number {
  const far = quantile(evaluated.map(({ shortfall }) => shortfall).filter(Number.isFinite), 0.85) || Infinity;
  return (shortfall) => (shortfall < Infinity ? Math.min(1, Math.sqrt(shortfall / far)) : 1);
}
