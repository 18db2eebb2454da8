import * as Plot from "@observablehq/plot";
import { clamp } from "../../../numerics/arrays.ts";
import { ofGene } from "../../../scenario/paths.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import {
  countEvaluated,
  evaluatedBubblettes,
  type BubbleRecord,
  type EvaluatedBubblette,
  type PassRecord,
  countBubblettes,
} from "../../../solve/methods/passRecord.ts";
import type { Iteration } from "../../../solve/solve.ts";
import type { Drawing, Size } from "../../figure/drawing.ts";
import {
  BUBBLE_LOOKS as LOOKS,
  BUBBLE_STYLE,
  bubbletteTable,
  describeBubblette,
  dimensionNames,
  dots,
  GHOST_STYLE,
  homeBubbles,
  latticeOf,
  spanOf,
} from "./lattice.ts";
import { INK } from "../../figure/looks.ts";
import {
  countAxis,
  extent,
  line,
  marker,
  pointed,
  rectangle,
  shapes,
  shown,
  tick,
  tooltip,
  type XY,
} from "../../figure/marks.ts";
import { FREQUENCY_AXIS, tracksDrawing } from "../../figure/tracks.ts";

/** Past this many, bubblettes would merge into a smear, and only their bubbles are drawn. */
const MOST_DOTS = 6000;
const EARLIER_PATHS = 8;

/** How a state in some generation is placed on the vertical axis. NaN leaves it out. */
type Placing = (generation: number, value: number) => number;

/** Generation against one dimension of the state: the whole range, and beside it the neighbourhood of the path. */
export function bubblesDrawing(
  scenario: Scenario,
  passes: PassRecord[],
  at: number,
  dimension: number,
): Drawing {
  const pass = passes[at];
  const names = dimensionNames(scenario, pass);
  const [bubbles, ghosts] = [homeBubbles(pass), homeBubbles(passes[at - 1])];
  const hasDots = countEvaluated(pass) <= MOST_DOTS;
  const evaluated = hasDots ? evaluatedBubblettes(pass) : [];
  const showsSkipped = hasDots && names.length === 1 && countBubblettes(pass) <= MOST_DOTS;
  const lastGeneration = Math.max(1, ...passes.map(({ bubbles }) => bubbles.at(-1)?.generation ?? 0));
  const stop = pass.states.length - 1;
  const stopsEarly = stop < bubbles.length;

  const stepIn = (generation: number) => {
    const axes = bubbles[generation - 1]?.axes ?? [];
    return Math.max(0, ...axes.map((axis) => Math.abs(axis[dimension])));
  };
  const pathIn = (generation: number) =>
    (pass.states[generation] ?? bubbles[generation - 1]?.centre)?.[dimension];
  const whole: Placing = (_, value) => value;
  const zoomed: Placing = (t, value) => (t === 0 ? 0 : stepIn(t) > 0 ? (value - pathIn(t)) / stepIn(t) : NaN);

  function marksFor(
    place: Placing,
    domain: XY,
    { width, height }: Size,
    withGhosts: boolean,
  ): Plot.Markish[] {
    const isSeen = ([, y]: XY) => y >= domain[0] && y <= domain[1];
    const pointOf = (t: number, state: readonly number[]): XY => [t, place(t, state[dimension])];
    const pathOf = ({ states }: PassRecord) => states.map((state, t) => pointOf(t, state));
    const boxes = (of: PassRecord, some: BubbleRecord[], halfWidth: number) =>
      some.flatMap((bubble) => {
        const t = bubble.generation;
        const [low, high] = spanOf(of, bubble, dimension).map((value) => place(t, value));
        const pad = place === zoomed ? 0.5 : 0;
        return Number.isNaN(low)
          ? []
          : [
              rectangle(
                [t - halfWidth, t + halfWidth],
                [clamp(low - pad, ...domain), clamp(high + pad, ...domain)],
              ),
            ];
      });
    const seen = evaluated.filter(({ bubble, state }) => isSeen(pointOf(bubble.generation, state)));
    const where = ({ bubble, state }: EvaluatedBubblette) => pointOf(bubble.generation, state);
    const stepPixels = place === zoomed ? height / (domain[1] - domain[0]) : height * pass.grain;
    const diameter = clamp(Math.min(0.3 * (width / lastGeneration), 0.55 * stepPixels), 1.5, 6);
    const lattice = showsSkipped
      ? bubbles.flatMap((bubble) => latticeOf(pass, bubble).map((state) => pointOf(bubble.generation, state)))
      : [];
    const nextStep = ({ bubble, next }: EvaluatedBubblette) =>
      next ? clamp(place(bubble.generation + 1, next[dimension]), ...domain) : NaN;
    const pointer = {
      x1: (b: EvaluatedBubblette) => where(b)[0],
      y1: (b: EvaluatedBubblette) => where(b)[1],
    };
    return [
      withGhosts ? shapes(boxes(passes[at - 1], ghosts, 0.4), GHOST_STYLE, true) : null,
      shapes(boxes(pass, bubbles, 0.28), BUBBLE_STYLE, true),
      passes
        .slice(Math.max(0, at - (withGhosts ? 1 : EARLIER_PATHS)), at)
        .map((earlier) => line({ ...LOOKS.earlier, points: pathOf(earlier) }, { clip: true })),
      dots(lattice.filter(isSeen), LOOKS.skipped, diameter),
      line({ ...LOOKS.path, points: pathOf(pass) }),
      dots(seen.filter(({ bubble }) => !bubble.isOpened).map(where), LOOKS.evaluated, diameter),
      dots(seen.filter(({ bubble }) => bubble.isOpened).map(where), LOOKS.missed, diameter),
      Plot.dot(
        pathOf(pass).filter((_, t) => pass.edges.includes(t)),
        { r: Math.max(3, diameter), stroke: LOOKS.edge.color },
      ),
      stopsEarly ? marker(stop, "testing stops", stop > lastGeneration / 2) : null,
      Plot.arrow(
        seen,
        pointed({
          ...pointer,
          px: pointer.x1,
          py: pointer.y1,
          x2: (b: EvaluatedBubblette) => b.bubble.generation + 1,
          y2: nextStep,
          stroke: INK,
          strokeWidth: 2,
        }),
      ),
      tooltip(seen, where, describeBubblette),
    ];
  }

  const isFrequency = pass.dimensions[dimension].kind === "frequency";
  const [lowest, highest] = extent([
    0,
    ...passes.flatMap(({ states }) => states.map((state) => state[dimension])),
  ]);
  const room = 0.25 * (highest - lowest) || 0.1;
  const range: XY = isFrequency ? [0, 1] : [lowest - room, highest + room];
  const reaches = bubbles.flatMap((bubble) =>
    spanOf(pass, bubble, dimension).map((value) => Math.abs(zoomed(bubble.generation, value)) || 0),
  );
  const reach = clamp(Math.ceil(Math.max(...reaches)) + 1, 13, 45);
  const x = (size: Size) => countAxis("Generation", [-0.5, lastGeneration + 0.5], size);
  const unused = {
    earlier: at === 0,
    ghost: at === 0,
    evaluated: !hasDots,
    skipped: !showsSkipped,
    missed: !evaluated.some(({ bubble }) => bubble.isOpened),
    edge: pass.edges.length === 0,
  };
  return {
    panels: [
      {
        title: "The whole range",
        plot: (size) => ({
          x: x(size),
          y: { label: names[dimension], domain: range, tickFormat: tick, ticks: 5 },
          marks: marksFor(whole, range, size, false),
        }),
      },
      {
        title: `Zoomed to a grain of ${shown(pass.grain, 2)}`,
        plot: (size) => ({
          x: x(size),
          y: {
            label: "Lattice steps from the path",
            domain: [-reach, reach],
            tickFormat: tick,
            ticks: 5,
          },
          marks: marksFor(zoomed, [-reach, reach], size, at > 0),
        }),
      },
    ],
    legend: Object.entries(LOOKS).flatMap(([key, look]) =>
      unused[key as keyof typeof unused] ? [] : [look],
    ),
    table: () => bubbletteTable(pass, names),
    height: 380,
  };
}

/** The same playback for a method that has no bubbles. */
export function iterationsDrawing(scenario: Scenario, iterations: Iteration[], at: number): Drawing {
  const earlier = iterations.slice(Math.max(0, at - EARLIER_PATHS), at);
  const drawing = tracksDrawing(
    [LOOKS.path],
    [iterations[at].generations],
    scenario.genes.map((_, j) => ({
      title: ofGene(scenario, j, "Gene frequency"),
      y: FREQUENCY_AXIS,
      under: earlier.map(({ generations }) =>
        line({ ...LOOKS.earlier, points: generations.map(({ frequency }, t) => [t, frequency[j]]) }),
      ),
      read: ({ frequency }) => frequency[j],
    })),
  );
  return { ...drawing, legend: [LOOKS.path, LOOKS.earlier], height: 320 };
}
