import * as Plot from "@observablehq/plot";
import { capitalised } from "../../output/numbers.ts";
import { GENERATION } from "../../output/planTable.ts";
import { tabulate, type Field } from "../../output/table.ts";
import { ofGene } from "../../scenario/paths.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { STRATEGIES, type Generation, type Result, type Strategy } from "../../solve/result.ts";
import type { Outline } from "../../solve/solve.ts";
import type { Drawing, LegendItem } from "../figure/drawing.ts";
import { FAINT, GENOTYPE_LOOKS, INK, seriesLook, strategyLegend } from "./looks.ts";
import { gapBetween, linesPanel, marker, type LinesOptions, type Series } from "./marks.ts";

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
function switchMarks(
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

/** For each gene and sex: the share of each of that gene's three genotypes that breeds. */
export function fractionPaths(result: Result, strategy: Strategy): Drawing {
  const { scenario, genotypes } = result;
  const { generations } = result[strategy];
  const names = ["BB", "Bb", "bb"];
  const tracks = scenario.genes.flatMap((_, j) =>
    generations[0].selection.map(({ sex }, group): Track<Generation> => ({
      title: ofGene(scenario, j, sex === "both" ? "Fraction that breeds" : `${capitalised(sex)} that breed`),
      y: { label: "Fraction of the genotype, f", zero: true },
      over: switchMarks(result[strategy], [j]),
      read({ genotypeShares, selection }, _, m) {
        let [kept, all] = [0, 0];
        selection.at(group)?.fractions.forEach((fraction, genotype) => {
          if (genotypes[genotype].split(" ")[j] !== names[m]) return;
          kept += genotypeShares[genotype] * fraction;
          all += genotypeShares[genotype];
        });
        return all > 0 ? kept / all : null;
      },
    })),
  );
  return tracksDrawing(
    names.map((label, m) => ({ label, ...GENOTYPE_LOOKS[m] })),
    names.map(() => generations),
    tracks,
  );
}

export function shadowPricePaths({ scenario, shadowPrices = [] }: Result): Drawing {
  const y = { label: "Value in generation 0", zero: true };
  const drawing = tracksDrawing(
    [{ label: "Shadow price", color: INK }],
    [shadowPrices],
    [
      ...scenario.genes.map((_, j): Track<(typeof shadowPrices)[number]> => ({
        title: ofGene(scenario, j, "Price of frequency, λ"),
        y,
        under: [ZERO_LINE],
        read: (row) => row.frequency[j],
      })),
      { title: "Price of the polygenic mean, γ", y, under: [ZERO_LINE], read: (row) => row.polygenicMean },
    ],
  );
  return { ...drawing, legend: [], height: 220 };
}
