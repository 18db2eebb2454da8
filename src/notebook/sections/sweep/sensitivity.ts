import * as Plot from "@observablehq/plot";
import { percent } from "../../../output/numbers.ts";
import { tabulate } from "../../../output/table.ts";
import { labelAt } from "../../../scenario/paths.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import { NUDGE, type Cell } from "../../../scenario/sweep.ts";
import type { Drawing, LegendItem, Size } from "../../figure/drawing.ts";
import { INK } from "../../figure/looks.ts";
import { domainIfFlat, shown, tick, tooltip } from "../../figure/marks.ts";
import type { Measure } from "./sweepDrawing.ts";

const SIDES: LegendItem[] = [
  { label: `${percent(NUDGE)} lower`, color: "var(--shade-3)", shape: "box" },
  { label: `${percent(NUDGE)} higher`, color: "var(--shade-8)", shape: "box" },
];

/** `cells` are the scenario itself, and then each parameter lowered and raised. */
export function sensitivityDrawing(scenario: Scenario, [base, ...cells]: Cell[], measure: Measure): Drawing {
  const read = (cell: Cell) =>
    cell.status === "ok" && measure.read(cell) < Infinity ? measure.read(cell) : null;
  const middle = read(base) ?? 0;
  const rows = cells
    .filter((_, i) => i % 2 === 0)
    .map((lowered, i) => {
      const [path] = Object.keys(lowered.setting);
      const sides = [lowered, cells[2 * i + 1]].map((cell) => ({
        setTo: cell.setting[path],
        value: read(cell),
        status: cell.status,
      }));
      return {
        label: labelAt(scenario, path),
        sides,
        swing: Math.max(...sides.map(({ value }) => Math.abs((value ?? middle) - middle))),
      };
    })
    .sort((a, b) => b.swing - a.swing);
  const bars = rows.flatMap(({ label, sides }, row) =>
    sides.map((side, i) => ({
      ...side,
      label,
      color: SIDES[i].color,
      top: row - 0.36 * (1 - i),
      bottom: row + 0.36 * i,
    })),
  );
  type Bar = (typeof bars)[number];
  const outcome = ({ value, status }: Bar) =>
    value !== null ? shown(value) : status === "ok" ? "never stops" : status;
  const plot = ({ width }: Size): Plot.PlotOptions => ({
    marginLeft: Math.min(width / 2, 14 + 6.5 * Math.max(...rows.map(({ label }) => label.length))),
    x: {
      label: measure.label,
      grid: true,
      nice: true,
      ticks: width / 130,
      tickFormat: tick,
      domain: domainIfFlat([middle, ...bars.map(({ value }) => value ?? middle)]),
    },
    y: {
      label: null,
      domain: [rows.length - 0.5, -0.5],
      ticks: rows.map((_, i) => i),
      tickFormat: (i: number) => rows[i].label,
      tickSize: 0,
    },
    color: { type: "identity" },
    marks: [
      Plot.rect(bars, { x1: middle, x2: "value", y1: "top", y2: "bottom", fill: "color" }),
      Plot.ruleX([middle], { stroke: INK }),
      Plot.text(
        bars.filter(({ value }) => value === null),
        { x: middle, y: ({ top }: Bar) => top + 0.18, text: outcome, textAnchor: "start", dx: 4 },
      ),
      tooltip(
        bars,
        ({ value, top }) => [value ?? middle, top + 0.18],
        (bar) => `${bar.label}: ${shown(bar.setTo)}\n${measure.label}: ${outcome(bar)}`,
      ),
    ],
  });
  return {
    panels: [
      {
        title: `From ${read(base) === null ? "no finite answer" : shown(middle, 4)} as the scenario stands`,
        plot,
      },
    ],
    legend: SIDES,
    height: 60 + 36 * rows.length,
    table: () =>
      tabulate(rows, [
        { label: "Parameter", read: ({ label }) => label },
        { label: "Lowered to", read: ({ sides }) => sides[0].setTo },
        { label: "Result when lowered", read: ({ sides }) => sides[0].value },
        { label: "Raised to", read: ({ sides }) => sides[1].setTo },
        { label: "Result when raised", read: ({ sides }) => sides[1].value },
      ]),
  };
}
