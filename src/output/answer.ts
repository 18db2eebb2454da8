import { geneLabel } from "../scenario/paths.ts";
import { METHOD_NAMES } from "../solve/methods/applicability.ts";
import type { Result, ShownStrategy } from "../solve/result.ts";
import { capitalised, fixed, listed, percent, plural, significant } from "./numbers.ts";
import { valueDecimals } from "./units.ts";

export { valueDecimals };

/** How sure the solver is of its plan. A result is one. */
export interface Standing {
  converged: boolean;
  exhaustive?: boolean;
}

/** A plan is called optimal only if it has converged, and no other peak can be higher. */
export function strategyNames(standing: Standing | boolean = true): Record<ShownStrategy, string> {
  const { converged, exhaustive = true } = typeof standing === "boolean" ? { converged: standing } : standing;
  const optimal = converged ? (exhaustive ? "Optimal" : "Best found") : "Best so far";
  return { optimal, genotypic: "Genotypic", standard: "Standard", mass: "Mass" };
}

export function describeStop(tested: number | null): string {
  return tested === null ? "for ever" : tested === 0 ? "never" : plural(tested, "generation");
}

/** The value of the genetic information, or 0 where it is only rounding. */
export function leadOver({ optimal, ...others }: Result, strategy: "mass" | "genotypic"): number {
  const lead = optimal.value - others[strategy].value;
  return Math.abs(lead) > 1e-11 * Math.abs(optimal.value) ? lead : 0;
}

function testing({ scenario, optimal }: Result): string {
  const { genes, objective } = scenario;
  const horizon = objective.kind === "infinite" ? null : objective.generations;
  const clauses = optimal.testedGenerations.map((tested, j) => {
    const gene = genes.length > 1 ? ` ${geneLabel(scenario, j)}` : "";
    if (tested === 0) return `never test${gene}`;
    return `test${gene} ${tested === horizon ? "in every generation" : `for ${describeStop(tested)}`}`;
  });
  if (optimal.testedGenerations.every((tested) => tested === 0))
    return `${listed(clauses)}; select on phenotype`;
  return optimal.testedGenerations.includes(horizon ?? null)
    ? listed(clauses)
    : `${listed(clauses)}, then select on phenotype`;
}

function journey({ scenario, optimal: { generations } }: Result): string {
  const [first, last] = [generations[0], generations[generations.length - 1]];
  const share = (p: number) => percent(p, p > 0.999 && p < 0.999995 ? 5 : 3);
  const moves = scenario.genes.map((_, j) => {
    const [from, to] = [first, last].map(({ frequency }) =>
      frequency[j] < 5e-7 ? "0%" : share(frequency[j]),
    );
    return `${geneLabel(scenario, j)} from ${from} to ${to}`;
  });
  return `take ${listed(moves)} over ${plural(last.generation, "generation")}`;
}

/** The answer in a sentence. */
export function answerOf(result: Result): string {
  const { scenario, optimal, converged } = result;
  const value = fixed(optimal.value, valueDecimals(scenario));
  const lead = leadOver(result, "mass");
  const margin =
    lead === 0
      ? "no more"
      : `${significant(Math.abs(lead), scenario.objective.kind === "final" ? 3 : 2)} ${lead > 0 ? "more" : "less"}`;
  const neverTests = optimal.testedGenerations.every((tested) => tested === 0);
  const advice =
    scenario.objective.kind === "final"
      ? `${journey(result)}: the genetic mean reaches ${value}, which is ${margin} than without the test`
      : `${testing(result)}: ${neverTests ? "no use of the test repays its cost" : `worth ${margin} than never testing`}`;
  return converged ? `${capitalised(advice)}.` : `Not converged. The best plan found so far is to ${advice}.`;
}

export function describeCheck({ check, optimal, method }: Result): string | undefined {
  if (!check) return undefined;
  const gap = Math.abs(optimal.value - check.value);
  const other = capitalised(METHOD_NAMES[check.method]);
  if (check.agrees)
    return `${other} ${check.method === "bubbles" ? "agree" : "agrees"} ${gap < 1e-14 ? "to every digit" : `to ${gap.toExponential(0)}`}.`;
  const side = check.value < optimal.value ? "below" : "above";
  return `The methods disagree: ${METHOD_NAMES[check.method]} ended ${significant(gap, 2)} ${side} ${METHOD_NAMES[method]}${check.converged ? "" : ", not converged"}.`;
}
