import { describe, expect, test } from "vitest";
import { range } from "../src/numerics/arrays.ts";
import { checkHerdSettings, DEFAULT_HERD } from "../src/studies/finiteHerds/settings.ts";
import { finish } from "../src/solve/methods/method.ts";
import { STRATEGIES } from "../src/solve/result.ts";
import { prepareProtocol, runReplicate } from "../src/studies/finiteHerds/simulation.ts";
import { summarise } from "../src/studies/finiteHerds/summary.ts";
import { expectWithin } from "./support/expectations.js";
import { THESIS, vary } from "./support/scenarios.js";

function simulate(scenario, animals, replicates, seed = 1) {
  const protocol = finish(prepareProtocol(scenario, { animals, replicates, seed }));
  return summarise(
    protocol,
    range(replicates).map((number) => finish(runReplicate(protocol, number))),
  );
}

const ONE_GENE = vary(THESIS, {
  "genes.0": { frequency: 0.2, effect: 0.4, dominance: 0.1 },
  selection: { males: 0.1, females: 0.4 },
  polygenes: { disequilibrium: true, bulmer: true },
  "objective.generations": 5,
});
const LINKED = { frequency: 0.4, effect: 0.3, recombination: 0.1, correlation: -0.2 };

const TWO_GENES = vary(ONE_GENE, { genes: [ONE_GENE.genes[0], LINKED] });

/** The gain over five generations, as a share of what the model predicts. */
function gainAgainstModel({ generations }) {
  const gain = (key) => generations[5].geneticMean[key] - generations[0].geneticMean[key];
  return gain("mean") / gain("predicted");
}

describe.each([
  ["one gene", ONE_GENE, STRATEGIES],
  ["one gene, without disequilibrium or the Bulmer effect", vary(ONE_GENE, { polygenes: {} }), STRATEGIES],
  ["two linked genes", TWO_GENES, ["optimal", "mass"]],
  ["two linked genes, without the Bulmer effect", vary(TWO_GENES, { "polygenes.bulmer": false }), STRATEGIES],
])("a large herd with %s", (_, scenario, strategies) => {
  const simulation = simulate(scenario, 30_000, 12);

  test.each(STRATEGIES)("is within sampling error after one generation of %s selection", (strategy) => {
    const { frequency, polygenicMean, geneticMean } = simulation[strategy].generations[1];
    for (const { mean, predicted, standardError } of [...frequency, polygenicMean, geneticMean])
      expectWithin(mean, predicted, 4 * standardError);
  });

  test.each(strategies)("gains within 2%% of the model over five generations of %s selection", (strategy) => {
    expectWithin(gainAgainstModel(simulation[strategy]), 1, 0.02);
  });
});

// The model's Bulmer effect leaves out the variance between genotypes, of which this strategy makes the most.
test("genotypic selection on two genes gains the 2.3% more than the model that the manual warns of", () => {
  expectWithin(gainAgainstModel(simulate(TWO_GENES, 30_000, 12).genotypic), 1.023, 0.005);
});

test("a neutral allele is lost from a small herd about as often as drift says", () => {
  const neutral = vary(THESIS, {
    "trait.heritability": 0,
    "genes.0": { frequency: 0.25, effect: 0 },
    "objective.generations": 60,
  });
  const [{ mean, standardError }] = simulate(neutral, 20, 400).mass.chanceOfLoss;
  expectWithin(mean, 0.75, 3 * standardError);
  expectWithin(standardError, Math.sqrt((0.75 * 0.25) / 400), 0.003);
});

test("the seed settles the result", () => {
  expect(simulate(THESIS, 50, 3, 9)).toEqual(simulate(THESIS, 50, 3, 9));
  expect(simulate(THESIS, 50, 3, 10).advantage).not.toEqual(simulate(THESIS, 50, 3, 9).advantage);
});

test.each([
  [{ animals: 200_001 }, "animals: must be at most 200000"],
  [{ animals: "1,000" }, "ambiguous"],
  [{ replicates: 2.5 }, "whole number"],
  [{ animals: 200_000, replicates: 100 }, "the limit is 200000000"],
])("the herd %j is refused", (settings, message) => {
  expect(() => checkHerdSettings(THESIS, { ...DEFAULT_HERD, ...settings })).toThrow(message);
});
