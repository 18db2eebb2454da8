import type { Gene } from "../breeding/programme.ts";
import { valueAt, withValue } from "./paths.ts";
import type { Scenario } from "./scenario.ts";

// Changes that the page makes to a scenario. What they return has not been checked.

export type Edit = (scenario: Scenario) => Scenario;

/** Equal for scenarios that have the same answer, whatever their names and notes. */
export function substanceOf({
  trait,
  secondTrait,
  herd,
  genes,
  selection,
  polygenes,
  objective,
  economics,
  solver,
}: Scenario): string {
  return JSON.stringify([
    trait,
    secondTrait,
    herd,
    genes,
    selection,
    polygenes,
    objective,
    economics,
    solver,
  ]);
}

export function nameOf({ name }: Scenario): string {
  return name?.trim() || "Untitled scenario";
}

function withoutSources(scenario: Scenario, prefix: string): Scenario {
  if (!scenario.sources) return scenario;
  const kept = Object.entries(scenario.sources).filter(([path]) => !`${path}.`.startsWith(`${prefix}.`));
  return { ...scenario, sources: Object.fromEntries(kept) };
}

/** A number that has been changed no longer comes from its source. */
export function setValue(path: string, value: unknown): Edit {
  return (scenario) =>
    valueAt(scenario, path) === value ? scenario : withValue(withoutSources(scenario, path), path, value);
}

export function setValues(values: Record<string, unknown>): Edit {
  return (scenario) =>
    Object.entries(values).reduce((so, [path, value]) => setValue(path, value)(so), scenario);
}

/** The new objective gets the fields that it needs, and no others. */
export function setObjective(kind: string): Edit {
  return (scenario) => {
    const { generations = 15, discountRate = 0.08 } = scenario.objective;
    return setValues({
      "objective.kind": kind,
      "objective.generations": kind === "infinite" ? undefined : generations,
      "objective.discountRate": kind === "final" ? undefined : discountRate,
    })(scenario);
  };
}

export const toggleSexes: Edit = (scenario) => {
  const { selection } = scenario;
  const other =
    "fraction" in selection
      ? { males: selection.fraction, females: selection.fraction }
      : { fraction: selection.females };
  return setValue("selection", other)(scenario);
};

export const toggleMinorGenes: Edit = (scenario) =>
  setValue(
    "polygenes.minorGenes",
    scenario.polygenes.minorGenes ? undefined : { count: 100, frequency: 0.5 },
  )(scenario);

export const addGene: Edit = (scenario) => {
  const effect = Number((0.15 * Number(scenario.trait.phenotypicSd)).toPrecision(2)) || 0.15;
  const gene: Gene = {
    frequency: 0.3,
    effect,
    dominance: 0,
    secondEffect: 0,
    secondDominance: 0,
    mortality: 0,
    testCost: 0,
    testedSexes: "both",
    fixationPremium: 0,
    recombination: 0.5,
    correlation: 0,
  };
  return { ...scenario, genes: [...scenario.genes, gene] };
};

export const removeLastGene: Edit = (scenario) => ({
  ...withoutSources(scenario, `genes.${scenario.genes.length - 1}`),
  genes: scenario.genes.slice(0, -1),
});
