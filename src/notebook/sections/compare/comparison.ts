import { describeStop, leadOver } from "../../../output/answer.ts";
import { significant } from "../../../output/numbers.ts";
import type { Entry, Table } from "../../../output/table.ts";
import { labelAt, parameterPaths, valueAt } from "../../../scenario/paths.ts";
import type { Generation, Result } from "../../../solve/result.ts";
import type { Drawing } from "../../figure/drawing.ts";
import { seriesLook } from "../../figure/looks.ts";
import { FREQUENCY_AXIS, tracksDrawing, ZERO_LINE, type Track } from "../../figure/tracks.ts";

export function comparisonDrawing(names: string[], results: Result[]): Drawing {
  const { genes } = results.reduce((a, b) =>
    b.scenario.genes.length > a.scenario.genes.length ? b : a,
  ).scenario;
  return tracksDrawing<Generation>(
    names.map((name, i) => ({
      label: results[i].converged ? name : `${name} (not converged)`,
      ...seriesLook(i),
    })),
    results.map(({ optimal }) => optimal.generations),
    [
      ...genes.map((_, j): Track<Generation> => ({
        title: genes.length > 1 ? `Frequency of gene ${j + 1}` : "Gene frequency",
        y: FREQUENCY_AXIS,
        read: ({ frequency }) => frequency[j],
      })),
      {
        title: "Advantage over mass selection",
        y: "In phenotypic SDs",
        under: [ZERO_LINE],
        read: ({ geneticMean }, t, i) =>
          (geneticMean - results[i].mass.generations[t].geneticMean) / results[i].scenario.trait.phenotypicSd,
      },
    ],
  );
}

/** The inputs that differ, and then the results. */
export function differences(names: string[], results: Result[]): Table {
  const scenarios = results.map(({ scenario }) => scenario);
  const entryOf = (value: unknown): Entry =>
    typeof value === "boolean"
      ? value
        ? "on"
        : "off"
      : typeof value === "number" || typeof value === "string"
        ? value
        : null;
  const inputs = [...new Set(scenarios.flatMap(parameterPaths))].flatMap((path) => {
    const values = scenarios.map((scenario) => entryOf(valueAt(scenario, path)));
    const unnamed = {
      ...scenarios[0],
      genes: Array.from({ length: Math.max(...scenarios.map(({ genes }) => genes.length)) }, () => ({
        ...scenarios[0].genes[0],
        name: "",
      })),
    };
    return new Set(values).size > 1 ? [[labelAt(unnamed, path), ...values]] : [];
  });
  const row = (label: string, read: (result: Result) => Entry) => [label, ...results.map(read)];
  return {
    columns: [
      { label: "Quantity" },
      ...names.map((label) => ({ label, format: (value: number) => significant(value, 7) })),
    ],
    rows: [
      ...inputs,
      row("Value of the best plan", ({ optimal }) => optimal.value),
      row("Over mass selection", (result) => leadOver(result, "mass")),
      row("Over genotypic selection", (result) => leadOver(result, "genotypic")),
      row("Tested", ({ optimal }) => optimal.testedGenerations.map(describeStop).join("; ")),
      row("Converged", ({ converged }) => (converged ? "yes" : "no")),
    ],
  };
}
