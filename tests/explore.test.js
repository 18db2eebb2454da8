import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseScenario, solve } from "../src/index.ts";
import { PRESETS } from "../src/scenario/presets.ts";
import { gridOf, makeAxis, nudges } from "../src/scenario/sweep.ts";
import { solveCell } from "../src/studies/sweep.ts";
import { finish } from "../src/solve/methods/method.ts";
import { STRATEGIES } from "../src/solve/result.ts";
import { planAlong } from "../src/studies/whatIf.ts";
import { expectWithin } from "./support/expectations.js";
import { scaleOf, THESIS, THESIS_TEST_COST, vary } from "./support/scenarios.js";

describe("presets", () => {
  test.each(readdirSync("scenarios"))("%s is offered, says what it teaches, and converges", (file) => {
    const scenario = parseScenario(readFileSync(`scenarios/${file}`));
    expect(PRESETS).toContainEqual(scenario);
    expect(scenario.notes).toBeTruthy();
    expect(solve(scenario)).toMatchObject({ converged: true, warnings: [] });
  });

  test("genotypic selection does win early and lose late", () => {
    const { genotypic, mass } = solve(parseScenario(readFileSync("scenarios/early-and-late.json")));
    const lead = (t) => genotypic.generations.at(t).geneticMean - mass.generations.at(t).geneticMean;
    expect(lead(2)).toBeGreaterThan(0);
    expect(lead(-1)).toBeLessThan(0);
  });
});

describe("a sweep", () => {
  test.each([
    [THESIS, ["genes.0.frequency", 0.01, 0.9, 4], ["genes.0.dominance", -0.5, 0.5, 3]],
    [THESIS, ["objective.generations", 1, 21, 3], ["trait.heritability", 0, 1, 3]],
    [THESIS_TEST_COST, ["genes.0.testCost", 0, 0.3, 4], ["objective.discountRate", "5%", "15%", 2]],
  ])("has cells that equal single solves (%#)", (base, ...axes) => {
    for (const setting of gridOf(axes.map((axis) => makeAxis(base, ...axis)))) {
      const scenario = vary(base, setting);
      const [cell, single] = [finish(solveCell(base, setting)), solve(scenario)];
      for (const strategy of STRATEGIES)
        expectWithin(cell[strategy], single[strategy].value, 2e-8 * scaleOf(scenario));
      expect(cell.testedGenerations).toEqual(single.optimal.testedGenerations);
    }
  });

  test("gives no values for a cell that is invalid or did not converge", () => {
    const cells = [{ "genes.0.frequency": 1.5 }, { "solver.maxIterations": 1 }].map((setting) =>
      finish(solveCell(THESIS, setting)),
    );
    expect(cells.map(({ status }) => status)).toEqual(["invalid", "not converged"]);
    for (const cell of cells) expect(cell).not.toHaveProperty("optimal");
  });

  test("has round values, ends included", () => {
    expect(makeAxis(THESIS, "genes.0.effect", -0.1, 0.3, 5).values).toEqual([-0.1, 0, 0.1, 0.2, 0.3]);
  });

  test.each([
    [["frequency", 0, 1, 3], "Did you mean genes.0.frequency?"],
    [["objective.generations", 1, 3, 9], "only 3 different values"],
    [["genes.0.effect", "x", 1, 3], "the start of the sweep"],
    [["genes.0.effect", 0, 1, 0], "at least 1"],
  ])("refuses the axis %j", (axis, message) => {
    expect(() => makeAxis(THESIS, ...axis)).toThrow(message);
  });

  test("for sensitivity stays within each parameter's limits", () => {
    const settings = nudges(vary(THESIS, { "trait.heritability": 0.9 }));
    expect(settings).toContainEqual({ "trait.heritability": 1 });
    expect(settings).toContainEqual({ "objective.generations": 12 });
  });
});

describe("the best plan along a path", () => {
  const { optimal, mass } = solve(THESIS);
  const pathOf = ({ generations }) => generations.slice(1).map(({ frequency }) => frequency[0]);

  test("is the optimum on the optimum's path, and mass selection on that one's", () => {
    for (const strategy of [optimal, mass])
      expectWithin(planAlong(THESIS, pathOf(strategy)).value, strategy.value, 1e-10);
  });

  test("stops at the limit of what a generation can reach, and loses", () => {
    const { generations, value } = planAlong(THESIS, pathOf(optimal).with(0, 0.9));
    expectWithin(generations[1].frequency[0], 0.05 / 0.2, 1e-9);
    expect(value).toBeLessThan(optimal.value - 0.01);
  });
});
