import { addScaled, range } from "../../../numerics/arrays.ts";
import { significant } from "../../../output/numbers.ts";
import { tabulate, type Table } from "../../../output/table.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import {
  evaluatedBubblettes,
  type BubbleRecord,
  type EvaluatedBubblette,
  type PassRecord,
} from "../../../solve/methods/passRecord.ts";
import type { LegendItem } from "../../figure/drawing.ts";
import { STRATEGY_LOOKS } from "../../figure/looks.ts";
import { extent, shapes, shown, type XY } from "../../figure/marks.ts";

// What the figures of bubbles share: their geometry, their names and their looks.

export type State = readonly number[];

export const BUBBLE_LOOKS = {
  path: { label: "Best path", ...STRATEGY_LOOKS.optimal },
  earlier: { label: "Earlier paths", color: "var(--mass)", width: 1, opacity: 0.6 },
  bubble: { label: "Bubble", color: "var(--bubble)", shape: "box" },
  ghost: { label: "Previous bubble", color: "var(--mass)", shape: "outline", dash: "3 3", opacity: 0.7 },
  evaluated: { label: "Evaluated", color: "var(--ink)", shape: "dot" },
  skipped: { label: "Skipped", color: "var(--mass)", shape: "ring" },
  missed: { label: "Opened by a missed step", color: "var(--genotypic)", shape: "dot" },
  edge: { label: "Path on an edge", color: "var(--fault)", shape: "ring" },
} satisfies Record<string, LegendItem>;

export const BUBBLE_STYLE = {
  fill: "var(--bubble)",
  stroke: "var(--optimal)",
  strokeOpacity: 0.45,
  strokeWidth: 0.75,
};
export const GHOST_STYLE = {
  stroke: "var(--mass)",
  strokeDasharray: "3 3",
  strokeOpacity: 0.6,
  strokeWidth: 0.75,
};

export function dots(points: XY[], look: LegendItem, diameter: number) {
  const outlines = points.map((point) => [point]);
  const disc = (stroke: string, strokeWidth: number) => shapes(outlines, { stroke, strokeWidth });
  return [
    disc(look.color, diameter),
    look.shape === "ring" && diameter > 2 ? disc("var(--paper)", diameter - 1.6) : null,
  ];
}

export function dimensionNames({ genes, selection }: Scenario, { dimensions }: PassRecord): string[] {
  return dimensions.map(({ kind, gene, group }) => {
    const name = {
      frequency: "Frequency p",
      disequilibrium: "Disequilibrium d",
      correlation: "Correlation R",
    }[kind];
    if ("males" in selection) return `${name}, ${group === 0 ? "sires" : "dams"}`;
    return genes.length > 1 && kind === "frequency" ? `${name}, gene ${gene + 1}` : name;
  });
}

/** The bubbles around the trial path, without the start, which is a single point. */
export function homeBubbles(pass: PassRecord | undefined): BubbleRecord[] {
  return pass?.bubbles.filter(({ isOpened, generation }) => !isOpened && generation > 0) ?? [];
}

function statesAt(pass: PassRecord, bubble: BubbleRecord, indicesAlong: (axis: number) => number[]): State[] {
  const states = bubble.axes.reduce<State[]>(
    (found, axis, i) => found.flatMap((state) => indicesAlong(i).map((n) => addScaled([...state], n, axis))),
    [bubble.centre],
  );
  // The solver moves a lattice point that would pass 0 or 1 onto that limit.
  return states.map((state) =>
    state.map((x, i) => (pass.dimensions[i].kind === "frequency" ? Math.min(1, Math.max(0, x)) : x)),
  );
}

/** Two corners share an edge when their places in the list differ in one bit. */
export function cornersOf(pass: PassRecord, bubble: BubbleRecord): State[] {
  return statesAt(pass, bubble, (i) => [bubble.lower[i], bubble.upper[i]]);
}

export function latticeOf(pass: PassRecord, bubble: BubbleRecord): State[] {
  return statesAt(pass, bubble, (i) =>
    range(bubble.upper[i] - bubble.lower[i] + 1).map((n) => n + bubble.lower[i]),
  );
}

export function spanOf(pass: PassRecord, bubble: BubbleRecord, dimension: number): XY {
  return extent(cornersOf(pass, bubble).map((corner) => corner[dimension]));
}

export function describeBubblette({ bubble, state, value, next }: EvaluatedBubblette): string {
  const written = (of: State) => of.map((x) => shown(x, 8)).join(", ");
  const step = next ? `Next step: to ${written(next)}` : "No next step: the search ends here";
  return `Generation ${bubble.generation}, at ${written(state)}\nValue from here: ${value > -Infinity ? shown(value, 10) : "a dead end"}\n${step}`;
}

export function bubbletteTable(pass: PassRecord, names: string[]): Table {
  const format = (value: number) => significant(value, 10);
  return tabulate(evaluatedBubblettes(pass), [
    { label: "Generation", format: 0, read: ({ bubble }) => bubble.generation },
    ...names.map((label, i) => ({ label, format, read: ({ state }: EvaluatedBubblette) => state[i] })),
    { label: "Value from here", format, read: ({ value }) => (value > -Infinity ? value : null) },
    ...names.map((name, i) => ({
      label: `Next ${name.charAt(0).toLowerCase()}${name.slice(1)}`,
      format,
      read: ({ next }: EvaluatedBubblette) => next?.[i],
    })),
  ]);
}
