import type { Programme } from "../../breeding/programme.ts";
import { ScenarioError, type Method, type Scenario } from "../../scenario/scenario.ts";

export const METHOD_NAMES: Record<Method, string> = {
  bubbles: "bubbles",
  control: "optimal control",
  newton: "Newton's method",
  genetic: "the genetic algorithm",
  grid: "the full grid",
};

/** The number of state dimensions, or why some of the state cannot be chosen freely. */
export function stateDimensions({
  genes,
  selection,
  polygenes,
  economics,
  objective,
  trait,
  secondTrait,
}: Programme): number | string {
  const isPriced = objective.kind !== "final";
  const sexes = "fraction" in selection ? 1 : 2;
  if (secondTrait || economics.formula) return "the polygenic means are state that cannot be chosen";
  if (genes.some(({ testedSexes }) => testedSexes !== "both"))
    return "an untested sex has a frequency that cannot be chosen";
  if (
    trait.better === "lower" ||
    (trait.maleAccuracy ?? trait.femaleAccuracy) !== undefined ||
    genes.some(({ mortality }) => mortality > 0)
  )
    return "its inverse of a generation is for higher phenotypes and no deaths";
  if (polygenes.bulmer || polygenes.minorGenes) return "a changing variance is state that cannot be chosen";
  if (isPriced && economics.qualityPremium !== 0)
    return "a quality premium makes the polygenic mean part of the state";
  if ("males" in selection && (selection.males === 1 || selection.females === 1)) {
    return "a sex that breeds whole has a gene frequency that cannot be chosen";
  }
  if (genes.length === 1) return sexes * (polygenes.disequilibrium ? 2 : 1);
  if (genes.length > 2) return "three genes have too many state dimensions";
  if (polygenes.disequilibrium || sexes === 2)
    return "two genes with disequilibrium or two sexes have too many state dimensions";
  if (isPriced && genes.some((gene) => gene.testCost > 0)) {
    return "with test costs, one gene may go untested, and its frequency then cannot be chosen";
  }
  return 3;
}

/** Why a method does not apply, if it does not. Optimal control always does. */
export function whyNot(method: Method, scenario: Scenario): string | undefined {
  const dimensions = stateDimensions(scenario);
  if (method === "control") return undefined;
  if (typeof dimensions === "string") return dimensions;
  return method === "bubbles" || dimensions === 1
    ? undefined
    : `it handles one state dimension, and this scenario has ${dimensions}`;
}

export function chooseMethod(scenario: Scenario): Method {
  const { method } = scenario.solver;
  if (method === "auto") {
    const dimensions = stateDimensions(scenario);
    return dimensions === 1 || dimensions === 2 ? "bubbles" : "control";
  }
  const reason = whyNot(method, scenario);
  if (!reason) return method;
  const message = `"${method}" does not apply here: ${reason}. Use "control" (optimal control), which does.`;
  throw new ScenarioError([{ path: "solver.method", message }]);
}
