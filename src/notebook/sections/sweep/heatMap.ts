import * as Plot from "@observablehq/plot";
import { range } from "../../../numerics/arrays.ts";
import type { Axis, Cell } from "../../../scenario/sweep.ts";
import type { LegendItem } from "../../figure/drawing.ts";
import { extent, rectangle, shapes, shown, tooltip, type XY } from "../../figure/marks.ts";
import { FLAGS, groupsOf, nearestValue, settingLabel, type Picture, type Sweep } from "./cells.ts";
import type { Measure } from "./measures.ts";
import { scaleOf } from "./scales.ts";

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
  const isSkewed =
    !isWhole && low >= 0 && values.filter((value) => value < high / 8).length > values.length / 2;
  const cuts = isSkewed ? wideningCuts(high) : evenCuts([low, high], isWhole);
  return cuts.slice(1).map((below, i, { length }) => {
    const last = below - Number(isWhole);
    const shade = length === 1 ? 5 : 1 + Math.round((i * (SHADES - 1)) / (length - 1));
    const label = last === cuts[i] ? shown(last) : `${shown(cuts[i], 7)} to ${shown(last, 7)}`;
    return {
      label,
      color: `var(--shade-${shade})`,
      shape: "box",
      below: i === length - 1 ? Infinity : below,
    };
  });
}

/** Each value's share of its axis, halfway to its neighbours. */
function spansOf({ values, isLog }: Axis): Map<number, XY> {
  const sorted = values.toSorted((a, b) => a - b);
  const places = isLog ? sorted.map(Math.log) : sorted;
  const gap = (i: number) => (places[i + 1] - places[i]) / 2;
  return new Map(
    places.map((at, i) => {
      const [from, to] = [at - (gap(i - 1) || gap(i) || 0.5), at + (gap(i) || gap(i - 1) || 0.5)];
      return [sorted[i], isLog ? [Math.exp(from), Math.exp(to)] : [from, to]];
    }),
  );
}

function describeCell({ scenario, axes }: Sweep, measure: Measure, cell: Cell): string {
  const value = cell.status === "ok" && measure.read(cell);
  const outcome =
    cell.status === "ok"
      ? `${measure.label}: ${value === Infinity ? "never stops" : shown(Number(value))}`
      : `${cell.status}: ${cell.message}`;
  return [...axes.map(({ path }) => settingLabel(scenario, path, cell.setting[path])), outcome].join("\n");
}

export function heatMap(sweep: Sweep, measure: Measure): Picture {
  const { scenario, axes, cells } = sweep;
  const { finite, endless, invalid, unconverged } = groupsOf(cells, measure);
  const bands = bandsFor(finite.map(measure.read), measure.isWhole);
  const spans = axes.map(spansOf);
  const centre = ({ setting }: Cell): XY => [setting[axes[0].path], setting[axes[1].path]];
  const box = (cell: Cell) => {
    const [across, up] = centre(cell).map((value, i): XY => spans[i].get(value) ?? [0, 0]);
    return rectangle(across, up);
  };
  const filled = (some: Cell[], color: string) =>
    shapes(some.map(box), { fill: color, stroke: color, strokeWidth: 0.5 }, true);
  const diagonal = (some: Cell[], from: number, color: string) =>
    shapes(
      some.map((cell) => [box(cell)[from], box(cell)[from + 2]]),
      { stroke: color },
    );
  const [x, y] = axes.map((axis, i) => {
    // Round ticks on a coarse grid would name values, some impossible, that no cell has.
    const own = { ticks: [...spans[i].keys()], text: (value: number) => shown(value, 4) };
    const domain = extent([...spans[i].values()].flat());
    return scaleOf(scenario, i === 0 ? "x" : "y", axis, domain, own.ticks.length <= 7 ? own : undefined);
  });
  const plot = (): Plot.PlotOptions => ({
    x: x.scale,
    y: y.scale,
    marks: [
      x.mark,
      y.mark,
      bands.map((band) =>
        filled(
          finite.filter((cell) => bands.find(({ below }) => measure.read(cell) < below) === band),
          band.color,
        ),
      ),
      shapes(
        endless.map((cell) => [centre(cell)]),
        { stroke: FLAGS.endless.color, strokeWidth: 3 },
      ),
      diagonal(invalid, 0, FLAGS.invalid.color),
      [0, 1].map((from) => diagonal(unconverged, from, FLAGS.unconverged.color)),
      Plot.frame({ strokeOpacity: 0.4 }),
      tooltip(cells, centre, (cell) => describeCell(sweep, measure, cell)),
    ],
  });
  return {
    panel: { title: measure.label, plot },
    legend: bands,
    height: 440,
    settingAt: (point) =>
      Object.fromEntries(axes.map((axis, i) => [axis.path, nearestValue(axis, point[i])])),
  };
}
