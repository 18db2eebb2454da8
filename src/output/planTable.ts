import { geneLabel } from "../scenario/paths.ts";
import {
  STRATEGIES,
  type Generation,
  type GroupSelection,
  type Result,
  type Strategy,
} from "../solve/result.ts";
import { leadOver, strategyNames, describeStop, valueDecimals } from "./answer.ts";
import { decimalsFor } from "./numbers.ts";
import { tabulate, type Field, type Table } from "./table.ts";
import { GENERATION } from "./units.ts";

export type PlanPart = "fractions" | "truncationPoints" | "cutoffs" | "indexWeights";

export { GENERATION };

const SYMBOLS: Record<PlanPart, string> = {
  fractions: "f",
  truncationPoints: "x",
  cutoffs: "P",
  indexWeights: "b",
};

/** The state of the herd in each generation, and the chosen parts of its selection. Options that are off add nothing. */
export function planTable(result: Result, strategy: Strategy, parts: PlanPart[]): Table {
  const { scenario } = result;
  const { genes, polygenes, trait } = scenario;
  const inUnits = decimalsFor(trait.phenotypicSd);
  const byGene = (symbol: string, key: "frequency" | "disequilibrium" | "correlation", format: number) =>
    genes.map((_, j): Field<Generation> => {
      const qualifier = genes.length > 1 ? geneLabel(scenario, j) : undefined;
      return {
        label: qualifier ? `${symbol} ${qualifier}` : symbol,
        tex: symbol,
        qualifier,
        format,
        read: (row) => row[key][j],
      };
    });
  const variance: Field<Generation>[] = [
    {
      label: "V_A",
      tex: "V_A",
      format: decimalsFor(trait.phenotypicSd ** 2, 4),
      read: (row) => row.polygenicVariance,
    },
    { label: "h2", tex: "h^2", format: 4, read: (row) => row.heritability },
  ];
  const { generations } = result[strategy];
  return tabulate(generations, [
    GENERATION,
    ...byGene("p", "frequency", 5),
    ...byGene("R", "correlation", 4).slice(1),
    ...(polygenes.disequilibrium ? byGene("d", "disequilibrium", inUnits) : []),
    { label: "Genetic mean", tex: "\\bar G", format: inUnits, read: (row) => row.geneticMean },
    { label: "Polygenic mean", tex: "\\bar A", format: inUnits, read: (row) => row.polygenicMean },
    ...(polygenes.bulmer || polygenes.minorGenes ? variance : []),
    ...generations[0].selection.flatMap(({ sex }, group) =>
      parts.flatMap((part) => selectionFields(result, part, group, sex)),
    ),
  ]);
}

function selectionFields(
  { genotypes, scenario }: Result,
  part: PlanPart,
  group: number,
  sex: GroupSelection["sex"],
): Field<Generation>[] {
  if (part === "indexWeights" && scenario.genes.length > 1) return [];
  const qualifier = sex === "both" ? undefined : sex;
  const format =
    part === "cutoffs" ? decimalsFor(scenario.trait.phenotypicSd, 3) : part === "fractions" ? 4 : 3;
  return (part === "indexWeights" ? ["BB", "bb"] : genotypes).map((genotype, m) => ({
    label: [SYMBOLS[part], genotype, qualifier].filter(Boolean).join(" "),
    tex: `${SYMBOLS[part]}_{\\mathrm{${genotype.replaceAll(" ", "\\,")}}}`,
    qualifier,
    format,
    read: (row) => row.selection.at(group)?.[part]?.[m],
  }));
}

export function strategyTable(result: Result): Table {
  const format = valueDecimals(result.scenario);
  const names = strategyNames(result.converged);
  const overMass = (strategy: Strategy) =>
    strategy === "optimal" ? leadOver(result, "mass") : result[strategy].value - result.mass.value;
  return tabulate(STRATEGIES, [
    { label: "Strategy", read: (strategy) => names[strategy] },
    {
      label: result.scenario.objective.kind === "final" ? "Final genetic mean" : "Present value",
      format,
      read: (strategy) => result[strategy].value,
    },
    { label: "Over mass selection", format, read: overMass },
    { label: "Tested", read: (strategy) => result[strategy].testedGenerations.map(describeStop).join("; ") },
  ]);
}
