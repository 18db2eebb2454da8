import { ofGene } from "../../../scenario/paths.ts";
import { STRATEGIES, type Generation, type Result } from "../../../solve/result.ts";
import type { Drawing } from "../../figure/drawing.ts";
import { seriesLook, strategyLegend } from "../../figure/looks.ts";
import { FREQUENCY_AXIS, switchMarks, tracksDrawing, ZERO_LINE, type Track } from "../../figure/tracks.ts";

/** The parts of the state that options add. Undefined if none is on. */
export function herdPaths(result: Result): Drawing | undefined {
  const { scenario } = result;
  const { genes, polygenes } = scenario;
  const tracks: Track<Generation>[] = genes.flatMap((_, j): Track<Generation>[] => [
    ...(polygenes.disequilibrium
      ? [
          {
            title: ofGene(scenario, j, "Disequilibrium"),
            y: "d, trait units",
            under: [ZERO_LINE],
            read: (row: Generation) => row.disequilibrium[j],
          },
        ]
      : []),
    ...(j > 0
      ? [
          {
            title: `Correlation of genes ${j} and ${j + 1}`,
            y: "Correlation, R",
            under: [ZERO_LINE],
            read: (row: Generation) => row.correlation[j],
          },
        ]
      : []),
  ]);
  if (polygenes.bulmer || polygenes.minorGenes) {
    tracks.push(
      { title: "Polygenic variance", y: "Trait units squared", read: (row) => row.polygenicVariance },
      { title: "Heritability", y: "h²", read: (row) => row.heritability },
    );
  }
  const lines = STRATEGIES.map((strategy) => result[strategy].generations);
  return tracks.length > 0 ? tracksDrawing(strategyLegend(result.converged), lines, tracks) : undefined;
}

export function sexPaths({ scenario, optimal }: Result): Drawing {
  const sexes = ["males", "females"] as const;
  return tracksDrawing(
    [
      { label: "From sires", ...seriesLook(3), dash: undefined },
      { label: "From dams", ...seriesLook(1) },
    ],
    sexes.map(() => optimal.generations),
    scenario.genes.map((_, j) => ({
      title: ofGene(scenario, j, "Frequency in gametes"),
      y: FREQUENCY_AXIS,
      over: switchMarks(optimal, [j]),
      read: (row, _, sex) => row.frequencyBySex?.[sexes[sex]][j],
    })),
  );
}
