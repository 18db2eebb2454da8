import * as Plot from "@observablehq/plot";
import { range, sum } from "../../../numerics/arrays.ts";
import { valueDecimals } from "../../../output/answer.ts";
import { tabulate } from "../../../output/table.ts";
import { ofGene } from "../../../scenario/paths.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import type { PolicyMap, Result, StrategyResult } from "../../../solve/result.ts";
import type { StoppingCurve } from "../../../solve/search/stoppingCurve.ts";
import type { Drawing, Panel } from "../../figure/drawing.ts";
import { FAINT, INK, PAPER, STRATEGY_LOOKS } from "../../figure/looks.ts";
import {
  countAxis,
  domainIfFlat,
  gapBetween,
  linesPanel,
  marker,
  shown,
  tick,
  tooltip,
  type Series,
  type XY,
} from "../../figure/marks.ts";
import { ZERO_LINE } from "../../figure/tracks.ts";

export function stoppingDrawing({ scenario, optimal }: Result, curves: StoppingCurve[]): Drawing {
  const look = { label: "Best plan that tests for so long", ...STRATEGY_LOOKS.optimal };
  const never = { label: "Never testing", ...STRATEGY_LOOKS.mass };
  const panels = curves.map(({ values }, j) => {
    const points = values.map((value, tested): XY => [tested, value]);
    const best = points.filter(([tested]) => tested === optimal.testedGenerations[j]);
    return linesPanel({
      title: ofGene(scenario, j, "Value by length of testing"),
      series: [{ ...look, points }],
      x: "Generations tested, τ",
      y: "Present value",
      under: [Plot.ruleY([values[0]], { stroke: never.color, strokeDasharray: never.dash, strokeWidth: 2 })],
      over: [
        Plot.dot(points, { r: 3, fill: look.color }),
        Plot.dot(best, { r: 7, stroke: INK }),
        Plot.text(best, { text: () => "best", dy: 18, fill: INK, stroke: PAPER }),
      ],
    });
  });
  const table = () =>
    tabulate(range(Math.max(...curves.map(({ values }) => values.length))), [
      { label: "Generations tested", format: 0, read: (tested) => tested },
      ...curves.map(({ values }, j) => ({
        label: ofGene(scenario, j, "Value"),
        format: valueDecimals(scenario),
        read: (tested: number) => values[tested],
      })),
    ]);
  return { panels, legend: [look, never], table };
}

type Cash = NonNullable<StrategyResult["laterCashFlow"]>;

const PARTS: { key: Exclude<keyof Cash, "formula">; label: string; color: string }[] = [
  { key: "majorGenes", label: "Major gene", color: "var(--cash-gene)" },
  { key: "polygenes", label: "Polygenes", color: "var(--cash-polygenes)" },
  { key: "premiums", label: "Premiums", color: "var(--cash-premiums)" },
  { key: "costs", label: "Costs", color: "var(--cash-costs)" },
];

function cashPanel(title: string, flows: Cash[]): Panel {
  const bars = flows.flatMap((cash, t) =>
    PARTS.map(({ key, color }) => ({ from: t - 0.4, to: t + 0.4, t, color, amount: cash[key] })),
  );
  const net = flows.map((cash, t): XY => [t, sum(PARTS.map(({ key }) => cash[key]))]);
  const describe = ([t, total]: XY) =>
    [
      `Generation ${t}`,
      ...PARTS.map(({ key, label }) => `${label}: ${shown(flows[t][key])}`),
      `Net: ${shown(total)}`,
    ].join("\n");
  return {
    title,
    plot: (size) => ({
      x: countAxis("Generation", [-0.6, flows.length - 0.4], size),
      y: {
        label: "Discounted to generation 0",
        grid: true,
        nice: true,
        ticks: 5,
        tickFormat: tick,
        domain: domainIfFlat([0, ...bars.map(({ amount }) => amount)]),
      },
      color: { type: "identity" },
      marks: [
        Plot.rectY(bars, { x: "t", x1: "from", x2: "to", y: "amount", fill: "color" }),
        ZERO_LINE,
        Plot.dot(net, { r: flows.length > 60 ? 1 : 2.5, fill: INK, stroke: PAPER, strokeWidth: 0.75 }),
        tooltip(net, (point) => point, describe),
      ],
    }),
  };
}

export function cashFlowDrawing({ scenario, optimal, mass }: Result): Drawing {
  const flows = optimal.generations.map(({ cashFlow }) => cashFlow);
  const combine = (amount: (key: Exclude<keyof Cash, "formula">) => number) =>
    Object.fromEntries(PARTS.map(({ key }) => [key, amount(key)])) as unknown as Cash;
  const extra = flows.map((cash, t) =>
    combine((key) => gapBetween(cash[key], mass.generations[t].cashFlow[key])),
  );
  const table = () => {
    const rows = flows.map((cash, t) => ({ when: String(t), cash }));
    if (optimal.laterCashFlow) rows.push({ when: "All later", cash: optimal.laterCashFlow });
    rows.push({ when: "Total", cash: combine((key) => sum(rows.map(({ cash }) => cash[key]))) });
    const format = valueDecimals(scenario);
    return tabulate(rows, [
      { label: "Generation", read: ({ when }) => when },
      ...PARTS.map(({ key, label }) => ({
        label,
        format,
        read: ({ cash }: (typeof rows)[number]) => cash[key],
      })),
      { label: "Net", format, read: ({ cash }) => sum(PARTS.map(({ key }) => cash[key])) },
    ]);
  };
  return {
    panels: [cashPanel("Under the plan", flows), cashPanel("Less that of mass selection", extra)],
    legend: [
      ...PARTS.map(({ label, color }) => ({ label, color, shape: "box" as const })),
      { label: "Net", color: INK, shape: "dot" },
    ],
    table,
  };
}

export function policyDrawing(scenario: Scenario, policy: PolicyMap): Drawing {
  const {
    frequency,
    nextFrequency,
    nextUnderMassSelection,
    valueOfTesting,
    isTested,
    stopFrequency,
    thesisBound,
  } = policy;
  const along = (values: number[]) => frequency.map((p, i): XY => [p, values[i]]);
  const best: Series = { label: "Best policy", ...STRATEGY_LOOKS.optimal, points: along(nextFrequency) };
  const mass: Series = {
    label: "Mass selection",
    ...STRATEGY_LOOKS.mass,
    points: along(nextUnderMassSelection),
  };
  const still: Series = {
    label: "No change",
    color: FAINT,
    width: 1,
    points: [
      [0, 0],
      [1, 1],
    ],
  };
  const x = { label: "Frequency now, p", domain: [0, 1], ticks: 5 };
  const stops =
    stopFrequency === null
      ? []
      : [marker(stopFrequency, `testing stops: ${shown(stopFrequency, 3)}`, stopFrequency > 0.6)];
  const bound =
    thesisBound === null
      ? []
      : [
          marker(
            thesisBound,
            `\n\nthesis's bound: ${shown(thesisBound, 3)}`,
            thesisBound > 0.4,
            "var(--genotypic)",
          ),
        ];
  return {
    panels: [
      linesPanel({
        title: "Where to go next",
        series: [best, mass, still],
        x,
        y: { label: "Next frequency, p′", domain: [0, 1] },
        under: stops,
      }),
      linesPanel({
        title: "Value of testing",
        series: [{ ...best, points: along(valueOfTesting) }],
        x,
        y: "Over mass selection from here",
        over: [stops, bound],
      }),
    ],
    legend: [best, mass, still],
    height: 300,
    table: () =>
      tabulate(frequency, [
        { label: "Frequency", format: 4, read: (p) => p },
        { label: "Test?", read: (_, i) => (isTested[i] ? "yes" : "no") },
        { label: "Next frequency", format: 4, read: (_, i) => nextFrequency[i] },
        { label: "Next under mass selection", format: 4, read: (_, i) => nextUnderMassSelection[i] },
        { label: "Value of testing", format: valueDecimals(scenario), read: (_, i) => valueOfTesting[i] },
      ]),
  };
}
