// A program as it could be written against the first release's types. It must compile and run with every later one.
import {
  parseScenario,
  ScenarioError,
  solve,
  type Generation,
  type Result,
  type Scenario,
  type ScenarioInput,
  type SolveOptions,
  type StrategyResult,
} from "bubblette";

const byHand: Scenario = {
  version: 1,
  trait: { heritability: 0.3, phenotypicSd: 1, initialMean: 0 },
  genes: [
    {
      frequency: 0.05,
      effect: 0.25,
      dominance: 0,
      testCost: 0,
      fixationPremium: 0,
      recombination: 0.5,
      correlation: 0,
    },
  ],
  selection: { fraction: 0.2 },
  polygenes: { disequilibrium: false, bulmer: false },
  objective: { kind: "final", generations: 15 },
  economics: {
    price: 1,
    qualityCost: 0,
    fixedCost: 0,
    fixationThreshold: 0.99,
    qualityPremium: 0,
    qualityThreshold: 0,
  },
  solver: {
    method: "auto",
    firstGrain: 0.01,
    targetGrain: 1e-6,
    collapseFactor: 4,
    margins: "tight",
    hints: true,
    lookAhead: "auto",
    maxIterations: 200,
    gridPoints: 401,
    damped: true,
    seed: 1,
    population: 80,
    newtonFinish: false,
  },
};

const brief: ScenarioInput = {
  version: 1,
  trait: { heritability: 0.3, phenotypicSd: 1 },
  genes: [{ frequency: 0.05, effect: 0.25 }],
  selection: { fraction: 0.2 },
  objective: { kind: "final", generations: 15 },
};

const options: SolveOptions = { method: "control" };
const parsed: Scenario = parseScenario(JSON.stringify(brief));
const result: Result = solve(byHand, options);
const again: Result = { ...solve(parsed), scenario: byHand };
const optimal: StrategyResult = result.optimal;
const last: Generation = optimal.generations[15];

// Fields that were always there are still never undefined, and unions have gained no members.
export const numbers: number[] = [parsed.genes[0].dominance, parsed.economics.price, last.cashFlow.polygenes];
export const strategies: StrategyResult[] = [result.mass, result.genotypic];
export const sex: "both" | "males" | "females" = optimal.generations[0].selection[0].sex;
export const kind: "final" | "discounted" | "infinite" = parsed.objective.kind;
export const selection: { fraction: number } | { males: number; females: number } = parsed.selection;
export const pathsOf = (error: ScenarioError): string[] => error.problems.map(({ path }) => path);

// @ts-expect-error The types are real, and not any.
void optimal.nonsense;

console.log(optimal.value.toFixed(8), again.optimal.value.toFixed(8), last.generation);
