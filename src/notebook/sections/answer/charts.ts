import { ofGene } from "../../../scenario/paths.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import { STRATEGIES, type Strategy } from "../../../solve/result.ts";
import type { Outline } from "../../../solve/solve.ts";
import type { Drawing } from "../../figure/drawing.ts";
import { strategyLegend } from "../../figure/looks.ts";
import { gapBetween } from "../../figure/marks.ts";
import { FREQUENCY_AXIS, switchMarks, tracksDrawing, type Track } from "../../figure/tracks.ts";

export function strategyPaths(
  scenario: Scenario,
  outlines: Record<Strategy, Outline>,
  converged: boolean,
): Drawing {
  const { optimal, mass } = outlines;
  const genes = scenario.genes.map((_, j) => j);
  const under = switchMarks(optimal, genes, false);
  const drawing = tracksDrawing(
    strategyLegend(converged),
    STRATEGIES.map((strategy) => outlines[strategy].generations),
    [
      ...genes.map((j): Track<Outline["generations"][number]> => ({
        title: ofGene(scenario, j, "Gene frequency"),
        y: FREQUENCY_AXIS,
        over: switchMarks(optimal, [j]),
        read: ({ frequency }) => frequency[j],
      })),
      { title: "Polygenic mean", y: "Trait units", under, read: ({ polygenicMean }) => polygenicMean },
      {
        title: "Advantage over mass selection",
        y: "Difference in genetic mean",
        under,
        read: ({ geneticMean }, t) => gapBetween(geneticMean, mass.generations[t].geneticMean),
      },
    ],
  );
  return { ...drawing, height: 250 };
}
