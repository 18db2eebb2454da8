import * as Plot from "@observablehq/plot";
import type { Scenario } from "../../../scenario/scenario.ts";
import {
  evaluatedBubblettes,
  sizeOf,
  type BubbleRecord,
  type PassRecord,
} from "../../../solve/methods/passRecord.ts";
import type { Drawing } from "../../figure/drawing.ts";
import {
  BUBBLE_LOOKS as LOOKS,
  BUBBLE_STYLE,
  bubbletteTable,
  cornersOf,
  describeBubblette,
  dimensionNames,
  dots,
  GHOST_STYLE,
  homeBubbles,
  latticeOf,
  type State,
} from "./lattice.ts";
import { INK, PAPER } from "../../figure/looks.ts";
import { extent, line, shown, tick, tooltip, type XY } from "../../figure/marks.ts";

const MOST_LATTICE_POINTS = 3000;

/** The path and its bubbles in the plane of two dimensions, and one generation's bubble close up. */
export function planeDrawing(
  scenario: Scenario,
  passes: PassRecord[],
  at: number,
  [across, up]: XY,
  generation: number,
): Drawing {
  const pass = passes[at];
  const names = dimensionNames(scenario, pass);
  const flat = (state: State): XY => [state[across], state[up]];
  const hulls = (of: PassRecord, bubbles: BubbleRecord[], place: (state: State) => XY, style: object) =>
    Plot.hull(
      bubbles.flatMap((bubble) =>
        cornersOf(of, bubble).map((corner) => [...place(corner), bubble.generation]),
      ),
      { x: "0", y: "1", z: "2", clip: true, ...style },
    );
  const path = pass.states.map(flat);
  const rangeOf = (dimension: number): XY => {
    if (pass.dimensions[dimension].kind === "frequency") return [0, 1];
    const [low, high] = extent([
      0,
      ...passes.flatMap(({ states }) => states.map((state) => state[dimension])),
    ]);
    return [low - 0.25 * (high - low || 0.1), high + 0.25 * (high - low || 0.1)];
  };
  const whole = (): Plot.PlotOptions => ({
    x: { label: names[across], domain: rangeOf(across), tickFormat: tick, ticks: 5 },
    y: { label: names[up], domain: rangeOf(up), tickFormat: tick, ticks: 5, grid: true },
    marks: [
      hulls(pass, homeBubbles(pass), flat, { ...BUBBLE_STYLE, fillOpacity: 0.6 }),
      passes
        .slice(Math.max(0, at - 8), at)
        .map(({ states }) => line({ ...LOOKS.earlier, points: states.map(flat) })),
      line({ ...LOOKS.path, points: path }),
      Plot.dot(path, { r: 2.5, fill: LOOKS.path.color }),
      Plot.text(path.slice(generation, generation + 1), {
        text: () => `t = ${generation}`,
        dy: -16,
        fill: INK,
        stroke: PAPER,
      }),
      Plot.dot(path.slice(generation, generation + 1), { r: 6, stroke: INK }),
      tooltip(
        path,
        (point) => point,
        (point) =>
          `Generation ${path.indexOf(point)}\n${names[across]}: ${shown(point[0])}\n${names[up]}: ${shown(point[1])}`,
      ),
    ],
  });

  const close = (): Plot.PlotOptions => {
    const inGeneration = (of?: PassRecord) =>
      homeBubbles(of).filter((bubble) => bubble.generation === generation);
    const [bubble] = inGeneration(pass);
    const origin = flat(pass.states[generation] ?? bubble.centre);
    const offset = (state: State): XY => [state[across] - origin[0], state[up] - origin[1]];
    const corners = cornersOf(pass, bubble).map(offset);
    const [wide, high] = [0, 1].map(
      (i) => (at > 0 ? 2.2 : 1.2) * Math.max(...corners.map((corner) => Math.abs(corner[i]))) || pass.grain,
    );
    const isSeen = ([x, y]: XY) => Math.abs(x) <= wide && Math.abs(y) <= high;
    const evaluated = evaluatedBubblettes(pass).filter(
      ({ bubble, state }) => bubble.generation === generation && isSeen(offset(state)),
    );
    const placed = (isOpened: boolean) =>
      evaluated.filter(({ bubble }) => bubble.isOpened === isOpened).map(({ state }) => offset(state));
    const diameter = sizeOf(bubble) > 100 ? 4 : 7;
    return {
      x: {
        label: `Offset from the path: ${names[across]}`,
        domain: [-wide, wide],
        tickFormat: tick,
        ticks: 4,
      },
      y: { label: `Offset: ${names[up]}`, domain: [-high, high], tickFormat: tick, ticks: 5 },
      marks: [
        at > 0
          ? hulls(passes[at - 1], inGeneration(passes[at - 1]), offset, {
              ...GHOST_STYLE,
              fill: LOOKS.ghost.color,
              fillOpacity: 0.05,
            })
          : null,
        hulls(pass, [bubble], offset, BUBBLE_STYLE),
        sizeOf(bubble) <= MOST_LATTICE_POINTS
          ? dots(latticeOf(pass, bubble).map(offset), LOOKS.skipped, diameter)
          : null,
        dots(placed(false), LOOKS.evaluated, diameter),
        dots(placed(true), LOOKS.missed, diameter),
        Plot.dot([[0, 0]], { r: 7, stroke: LOOKS.path.color, strokeWidth: 2.5 }),
        tooltip(evaluated, ({ state }) => offset(state), describeBubblette),
      ],
    };
  };
  return {
    panels: [
      { title: "The whole path", plot: whole },
      { title: `Generation ${generation}, at a grain of ${shown(pass.grain, 2)}`, plot: close },
    ],
    legend: [
      LOOKS.path,
      LOOKS.earlier,
      LOOKS.bubble,
      LOOKS.ghost,
      LOOKS.evaluated,
      LOOKS.skipped,
      LOOKS.missed,
    ],
    table: () => bubbletteTable(pass, names),
    height: 360,
  };
}
