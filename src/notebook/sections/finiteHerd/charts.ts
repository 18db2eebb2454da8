import * as Plot from "@observablehq/plot";
import { GENERATION } from "../../../output/planTable.ts";
import { tabulate, type Field } from "../../../output/table.ts";
import { ofGene } from "../../../scenario/paths.ts";
import { STRATEGIES, type Strategy } from "../../../solve/result.ts";
import type { Band, Simulation } from "../../../studies/finiteHerds/summary.ts";
import type { Drawing, LegendItem } from "../../figure/drawing.ts";
import { INK, strategyLegend } from "../../figure/looks.ts";
import { domainIfFlat, linesPanel, type LinesOptions, type XY } from "../../figure/marks.ts";
import { FREQUENCY_AXIS } from "../../figure/tracks.ts";

type Row = Simulation[Strategy]["generations"][number];

const BAND: LegendItem = { label: "90% of herds", color: INK, shape: "box", opacity: 0.18 };
const MEAN: LegendItem = { label: "Their mean", color: INK, shape: "dot" };

/** A column for each strategy: the frequency of each gene, and the genetic mean's distance from its prediction. */
export function finiteHerdDrawing(simulation: Simulation): Drawing {
  const { scenario } = simulation;
  const legend = strategyLegend(simulation.converged);
  const spread = Math.max(
    ...STRATEGIES.flatMap((strategy) =>
      simulation[strategy].generations.flatMap(({ geneticMean: { low, high, predicted } }) => [
        predicted - low,
        high - predicted,
      ]),
    ),
  );
  const tracks: { name: string; y: LinesOptions["y"]; read: (row: Row) => Band; isRelative?: boolean }[] = [
    ...scenario.genes.map((_, j) => ({
      name: ofGene(scenario, j, "frequency"),
      y: FREQUENCY_AXIS,
      read: (row: Row) => row.frequency[j],
    })),
    {
      name: "genetic mean",
      y: {
        label: "Less the prediction, trait units",
        domain: domainIfFlat([0, spread]) ?? [-spread, spread],
      },
      read: (row) => row.geneticMean,
      isRelative: true,
    },
  ];
  const panels = tracks.flatMap(({ name, y, read, isRelative }) =>
    STRATEGIES.map((strategy, i) => {
      const along = (key: "predicted" | "mean" | "low" | "high") =>
        simulation[strategy].generations.map((row, t): XY => [
          t,
          read(row)[key] - (isRelative ? read(row).predicted : 0),
        ]);
      const highs = along("high");
      const { color, label } = legend[i];
      return linesPanel({
        title: `${label}: ${name}`,
        series: [{ ...legend[i], label: "Predicted", points: along("predicted") }],
        y,
        under: [
          Plot.areaY(along("low"), {
            x: "0",
            y1: "1",
            y2: (_, t: number) => highs[t][1],
            fill: color,
            fillOpacity: BAND.opacity,
          }),
        ],
        over: [Plot.dot(along("mean"), { r: highs.length > 30 ? 1.2 : 2, fill: INK })],
      });
    }),
  );
  const table = () =>
    tabulate(
      STRATEGIES.flatMap((strategy, i) =>
        simulation[strategy].generations.map((row) => ({ ...row, label: legend[i].label })),
      ),
      [
        { label: "Strategy", read: ({ label }) => label },
        GENERATION,
        ...tracks.flatMap(({ name, read }) =>
          (["predicted", "mean", "low", "high"] as const).map((key): Field<Row> => ({
            label: `${name}: ${key}`,
            format: 4,
            read: (row) => read(row)[key],
          })),
        ),
      ],
    );
  return {
    panels,
    legend: [...legend.map((item) => ({ ...item, label: `${item.label}, predicted` })), BAND, MEAN],
    table,
    height: 210,
  };
}
