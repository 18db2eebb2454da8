import * as Plot from "@observablehq/plot";
import { best, range } from "../../../numerics/arrays.ts";
import { sweepTable } from "../../../output/sweepTable.ts";
import { labelAt, ofGene } from "../../../scenario/paths.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import type { Axis, Cell, SolvedCell } from "../../../scenario/sweep.ts";
import type { Drawing, LegendItem, Panel } from "../../figure/drawing.ts";
import { INK, STRATEGY_LOOKS } from "../../figure/looks.ts";
import {
  extent,
  gapBetween,
  linesPanel,
  rectangle,
  shapes,
  shown,
  tooltip,
  type XY,
} from "../../figure/marks.ts";

export interface Sweep {
  scenario: Scenario;
  axes: Axis[];
  cells: Cell[];
}

export interface Measure {
  label: string;
  isWhole?: boolean;
  /** Infinity for a test that never stops. */
  read: (cell: SolvedCell) => number;
}

export function measuresFor(scenario: Scenario): Measure[] {
  const lead = (cell: SolvedCell, other: number) => Math.max(0, gapBetween(cell.optimal, other));
  return [
    { label: "Value of the genetic information", read: (cell) => lead(cell, cell.mass) },
    { label: "Gain over genotypic selection", read: (cell) => lead(cell, cell.genotypic) },
    ...scenario.genes.map((_, j) => ({
      label: ofGene(scenario, j, "Stopping generation"),
      isWhole: true,
      read: (cell: SolvedCell) => cell.testedGenerations[j] ?? Infinity,
    })),
  ];
}

const INVALID: LegendItem = { label: "Invalid", color: INK, shape: "slash" };
const UNCONVERGED: LegendItem = { label: "Not converged", color: "var(--fault)", shape: "cross" };
const FOR_EVER: LegendItem = { label: "Never stops", color: "var(--genotypic)", shape: "box" };
const SHADES = 9;

/** Round numbers that cut a range into bands of one width, from its bottom to past its top. */
function evenCuts([low, high]: XY, isWhole: boolean): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / SHADES));
  const countAt = (width: number) => Math.floor(high / width) - Math.floor(low / width) + 1;
  const widths = [1, 2, 2.5, 5, 10, 20, 100].map((size) => size * power);
  const width = widths.find((size) => countAt(size) <= SHADES && (!isWhole || Number.isInteger(size))) ?? 1;
  return range(countAt(width) + 1).map((i) => (Math.floor(low / width) + i) * width);
}

/** 0, and then …, 1, 2, 5, 10, … to just past the top. */
function wideningCuts(high: number): number[] {
  const power = Math.floor(Math.log10(high));
  const ladder = range(15).map((i) => [1, 2, 5][i % 3] * 10 ** (power - 3 + Math.floor(i / 3)));
  const top = ladder.findIndex((cut) => cut > high);
  return [0, ...ladder.slice(top - SHADES + 1, top + 1)];
}

function bandsFor(values: number[], isWhole = false): (LegendItem & { below: number })[] {
  const [low, high] = extent(values);
  if (values.length === 0) return [];
  if (low === high) return [{ label: shown(low), color: "var(--shade-5)", shape: "box", below: Infinity }];
  // A few rare alleles are often worth far more than the rest, which even bands would then paint all alike.
  const isSkewed = !isWhole && values.filter((value) => value < high / 8).length > values.length / 2;
  const cuts = isSkewed ? wideningCuts(high) : evenCuts([low, high], isWhole);
  return cuts.slice(1).map((below, i, { length }) => {
    const last = below - Number(isWhole);
    const shade = length === 1 ? 5 : 1 + Math.round((i * (SHADES - 1)) / (length - 1));
    const label = last === cuts[i] ? shown(last) : `${shown(cuts[i])} to ${shown(last)}`;
    return {
      label,
      color: `var(--shade-${shade})`,
      shape: "box",
      below: i === length - 1 ? Infinity : below,
    };
  });
}

/** Each value's share of its axis, halfway to its neighbours. */
function spansOf({ values }: Axis): Map<number, XY> {
  const sorted = values.toSorted((a, b) => a - b);
  const gap = (i: number) => (sorted[i + 1] - sorted[i]) / 2;
  return new Map(
    sorted.map((value, i) => [
      value,
      [value - (gap(i - 1) || gap(i) || 0.5), value + (gap(i) || gap(i - 1) || 0.5)],
    ]),
  );
}

export function nearestValue({ values }: Axis, wanted: number): number {
  return best(values, (value) => -Math.abs(value - wanted));
}

function describeCell({ scenario, axes }: Sweep, measure: Measure, cell: Cell): string {
  const value = cell.status === "ok" && measure.read(cell);
  const outcome =
    cell.status === "ok"
      ? `${measure.label}: ${value === Infinity ? "never" : shown(Number(value))}`
      : `${cell.status}: ${cell.message}`;
  return [
    ...axes.map(({ path }) => `${labelAt(scenario, path)}: ${shown(cell.setting[path])}`),
    outcome,
  ].join("\n");
}

function groupsOf(cells: Cell[], measure: Measure) {
  const solved = cells.filter((cell) => cell.status === "ok");
  return {
    finite: solved.filter((cell) => measure.read(cell) < Infinity),
    endless: solved.filter((cell) => measure.read(cell) === Infinity),
    invalid: cells.filter(({ status }) => status === "invalid"),
    unconverged: cells.filter(({ status }) => status === "not converged"),
  };
}

function heatMap(sweep: Sweep, measure: Measure): { panel: Panel; legend: LegendItem[] } {
  const { scenario, axes, cells } = sweep;
  const { finite, endless, invalid, unconverged } = groupsOf(cells, measure);
  const bands = bandsFor(finite.map(measure.read), measure.isWhole);
  const spans = axes.map(spansOf);
  const box = ({ setting }: Cell) => {
    const [across, up] = axes.map(({ path }, i): XY => spans[i].get(setting[path]) ?? [0, 0]);
    return rectangle(across, up);
  };
  const filled = (some: Cell[], color: string) =>
    shapes(some.map(box), { fill: color, stroke: color, strokeWidth: 0.5 }, true);
  const diagonal = (some: Cell[], from: number, color: string) =>
    shapes(
      some.map((cell) => [box(cell)[from], box(cell)[from + 2]]),
      { stroke: color },
    );
  const scale = (i: number) => ({
    label: labelAt(scenario, axes[i].path),
    domain: extent([...spans[i].values()].flat()),
    tickFormat: (value: number) => shown(value, 6),
    // Round ticks on a coarse grid would name values, some impossible, that no cell has.
    ticks: axes[i].values.length <= 7 ? axes[i].values : 7,
  });
  const plot = (): Plot.PlotOptions => ({
    x: scale(0),
    y: scale(1),
    marks: [
      bands.map((band) =>
        filled(
          finite.filter((cell) => bands.find(({ below }) => measure.read(cell) < below) === band),
          band.color,
        ),
      ),
      filled(endless, FOR_EVER.color),
      diagonal(invalid, 0, INVALID.color),
      [0, 1].map((from) => diagonal(unconverged, from, UNCONVERGED.color)),
      Plot.frame({ strokeOpacity: 0.4 }),
      tooltip(
        cells,
        ({ setting }) => [setting[axes[0].path], setting[axes[1].path]],
        (cell) => describeCell(sweep, measure, cell),
      ),
    ],
  });
  return { panel: { title: measure.label, plot }, legend: bands };
}

function curve(
  { scenario, axes: [{ path, values }], cells }: Sweep,
  measure: Measure,
): { panel: Panel; legend: LegendItem[] } {
  const { finite, endless, invalid, unconverged } = groupsOf(cells, measure);
  const heights = new Map(finite.map((cell) => [cell.setting[path], measure.read(cell)]));
  const look = { label: measure.label, ...STRATEGY_LOOKS.optimal };
  const x = ({ setting }: Cell) => setting[path];
  const flagged = (some: Cell[], text: string, { color }: LegendItem) =>
    Plot.text(some, { x, text: () => text, fill: color, frameAnchor: "bottom", fontSize: 16 });
  const panel = linesPanel({
    title: measure.label,
    series: [{ ...look, shape: "dot", points: [...heights] }],
    x: { label: labelAt(scenario, path), domain: extent(values) },
    y: { label: measure.label, zero: true },
    // The line breaks at a cell with no answer, and does not pass over it.
    under: [
      Plot.line(values, {
        x: Plot.identity,
        y: (value: number) => heights.get(value),
        stroke: look.color,
        strokeWidth: 2,
      }),
    ],
    over: [
      flagged(invalid, "/", INVALID),
      flagged(unconverged, "×", UNCONVERGED),
      Plot.dot(endless, { x, frameAnchor: "top", symbol: "square", r: 4.5, fill: FOR_EVER.color }),
    ],
  });
  return { panel, legend: [look] };
}

export function sweepDrawing(sweep: Sweep, measure: Measure): Drawing {
  const { scenario, axes, cells } = sweep;
  const { panel, legend } = (axes.length === 2 ? heatMap : curve)(sweep, measure);
  const { endless, invalid, unconverged } = groupsOf(cells, measure);
  const flags = [endless, invalid, unconverged].flatMap((group, i) =>
    group.length > 0 ? [[FOR_EVER, INVALID, UNCONVERGED][i]] : [],
  );
  const table = () =>
    sweepTable(
      scenario,
      axes.map(({ path }) => path),
      cells,
    );
  return { panels: [panel], legend: [...legend, ...flags], table, height: axes.length === 2 ? 440 : 300 };
}
