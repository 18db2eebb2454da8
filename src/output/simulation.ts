import { ofGene } from "../scenario/paths.ts";
import { STRATEGIES } from "../solve/result.ts";
import type { Estimate, Simulation } from "../studies/finiteHerds/summary.ts";
import { strategyNames, valueDecimals } from "./answer.ts";
import { decimalsFor, fixed, percent, plural, withMinus } from "./numbers.ts";
import { tabulate, type Field, type Table } from "./table.ts";

export function simulationTable(simulation: Simulation): Table {
  const { scenario } = simulation;
  const names = strategyNames(simulation.converged);
  const format = valueDecimals(scenario);
  return tabulate(STRATEGIES, [
    { label: "Strategy", read: (strategy) => names[strategy] },
    { label: "Mean value", format, read: (strategy) => simulation[strategy].value.mean },
    { label: "Standard error", format, read: (strategy) => simulation[strategy].value.standardError },
    ...scenario.genes.flatMap((_, j): Field<(typeof STRATEGIES)[number]>[] => [
      {
        label: ofGene(scenario, j, "Chance of losing allele B"),
        format: 3,
        read: (strategy) => simulation[strategy].chanceOfLoss[j].mean,
      },
      {
        label: "Its standard error",
        format: 3,
        read: (strategy) => simulation[strategy].chanceOfLoss[j].standardError,
      },
    ]),
  ]);
}

export function describeSimulation({
  animals,
  replicates,
  optimalBeatsMass,
  advantage,
  converged,
}: Simulation): string {
  const withError = ({ mean, standardError }: Estimate, show: (value: number, digits: number) => string) =>
    show(mean, 3) + (standardError === null ? "" : ` (standard error ${show(standardError, 2)})`);
  const toItsError = (value: number) =>
    fixed(value, decimalsFor(advantage.standardError ?? Math.abs(value), 1));
  return (
    `With ${plural(animals, "animal")}, the ${converged ? "optimal plan" : "best plan found (not converged)"} beat mass ` +
    `selection in ${withError(optimalBeatsMass, percent)} of ${plural(replicates, "replicate")}. ` +
    `Its mean advantage was ${withMinus(withError(advantage, toItsError))}.`
  );
}
