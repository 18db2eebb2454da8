import * as Plot from "@observablehq/plot";
import { GENERATION } from "../../output/planTable.ts";
import { tabulate, type Field } from "../../output/table.ts";
import type { Outline } from "../../solve/solve.ts";
import type { Drawing, LegendItem } from "./drawing.ts";
import { FAINT } from "./looks.ts";
import { linesPanel, marker, type LinesOptions, type Series } from "./marks.ts";

/** One quantity, read from each line's generations. */
export interface Track<Row> extends Omit<LinesOptions, "series"> {
  read: (row: Row, t: number, line: number) => number | null | undefined;
}

/** A panel for each quantity, with the same lines in each, and a table of them all. */
export function tracksDrawing<Row>(legend: LegendItem[], lines: Row[][], tracks: Track<Row>[]): Drawing {
  const seriesOf = ({ read }: Track<Row>): Series[] =>
    lines.map((rows, i) => ({
      ...legend[i],
      points: rows.flatMap((row, t) =>
        [read(row, t, i)].flatMap((y) => (typeof y === "number" ? [[t, y] as const] : [])),
      ),
    }));
  const length = Math.max(...lines.map((rows) => rows.length));
  const table = () => {
    const generations = Array.from({ length }, (_, generation) => ({ generation }));
    const fields = tracks.flatMap(({ title, read }) =>
      lines.map((rows, i): Field<unknown> => ({
        label: `${title}: ${legend[i].label}`,
        read: (_, t) => (t < rows.length ? read(rows[t], t, i) : null),
      })),
    );
    return tabulate(generations, [GENERATION, ...fields]);
  };
  const panels = tracks.map((track) =>
    linesPanel({ ...track, series: seriesOf(track), span: [0, length - 1] }),
  );
  return { panels, legend, table };
}

export const FREQUENCY_AXIS: Plot.ScaleOptions = { label: "Frequency of B, p", domain: [0, 1] };
export const ZERO_LINE = Plot.ruleY([0], { stroke: FAINT });

/** Marks where testing stops, if it does so within the generations drawn. */
export function switchMarks(
  { testedGenerations, generations }: Outline,
  genes: number[],
  isLabelled = true,
): Plot.Markish[] {
  const last = generations.length - 1;
  const stops = genes
    .flatMap((gene) => testedGenerations[gene] ?? [])
    .filter((stop) => stop > 0 && stop < last);
  return stops.map((stop) => marker(stop, isLabelled ? "testing stops" : "", stop > last / 2));
}
