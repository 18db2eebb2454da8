import * as Plot from "@observablehq/plot";
import { grouped } from "../../../output/numbers.ts";
import { tabulate } from "../../../output/table.ts";
import type { Iteration } from "../../../solve/solve.ts";
import type { Drawing } from "../../figure/drawing.ts";
import { INK, STRATEGY_LOOKS } from "../../figure/looks.ts";
import { linesPanel, logAxis, roundingOf, type LinesOptions, type XY } from "../../figure/marks.ts";

export function convergenceDrawing(iterations: Iteration[], at: number): Drawing {
  const best = Math.max(...iterations.map(({ value }) => value));
  const panel = (title: string, values: number[], y: LinesOptions["y"]) => {
    const points = values.map((value, i): XY => [i + 1, value]);
    const over = [Plot.dot([points[at]], { r: 4.5, fill: INK })];
    return linesPanel({
      title,
      series: [{ label: title, ...STRATEGY_LOOKS.optimal, points }],
      x: "Iteration",
      y,
      over,
    });
  };
  const shortfalls = iterations.map(({ value }) => Math.max(best - value, roundingOf(best)));
  const grains = iterations.flatMap(({ pass }) => pass?.grain ?? []);
  return {
    panels: [
      panel(
        "Value",
        iterations.map(({ value }) => value),
        "Value of the plan",
      ),
      panel("Still to gain", shortfalls, logAxis("Below the best value", shortfalls)),
      ...(grains.length > 0 ? [panel("Grain", grains, logAxis("Lattice spacing", grains))] : []),
    ],
    legend: [{ label: "The iteration shown above", color: INK, shape: "dot" }],
    height: 210,
    table: () =>
      tabulate(iterations, [
        { label: "Iteration", format: 0, read: (_, i) => i + 1 },
        { label: "Value", format: 10, read: ({ value }) => value },
        { label: "Steps so far", format: grouped, read: ({ steps }) => steps },
        { label: "Grain", read: ({ pass }) => pass?.grain },
        { label: "Outcome", read: ({ pass }) => pass?.outcome },
      ]),
  };
}
