import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseScenario, ScenarioError, solve } from "../src/index.ts";
import { formatScenario } from "../src/scenario/text.ts";
import { scenarioFromFragment, scenarioToFragment } from "../src/scenario/link.ts";
import { PARAMETERS } from "../src/scenario/parameters.ts";
import { parameterPaths, withValue } from "../src/scenario/paths.ts";
import { readNumber } from "../src/scenario/values.ts";
import { forAll, THESIS, THESIS_TEST_COST, vary } from "./support/scenarios.js";

const SCENARIO = vary(THESIS_TEST_COST, { name: "Piétrain – 5 €" });
const TEXT = formatScenario(SCENARIO);

describe("a file opens as people save it", () => {
  const windows1252 = TEXT.replace("–", "\x96").replace("€", "\x80");
  test.each([
    ["with a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
    ["in UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["in big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["in UTF-16 with no mark", Buffer.from(TEXT, "utf16le")],
    ["in Windows-1252", Buffer.from(windows1252, "latin1")],
    ["with CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["with comments", `// mine\n${TEXT.replace('"trait"', '/* h2: 0,3 */ "trait"')}`],
    ["with trailing commas", TEXT.replace(/\n(\s*[}\]])/g, ",\n$1")],
    ["with keys in capitals", TEXT.replace(/"\w+":/g, (key) => key.toUpperCase())],
    ["with numbers as strings", TEXT.replace(/: ([\d.]+)/g, ': "$1"')],
    ["with numbers as typed", TEXT.replace("0.3", "0,3").replace("0.08", "8%").replace("0.25", ".25")],
  ])("%s", (_, input) => {
    expect(parseScenario(input)).toEqual(SCENARIO);
  });
});

test.each([
  ["0,3", 0.3],
  ["8%", 0.08],
  ["1,1 %", 0.011],
  [".25", 0.25],
  ["1e-3", 0.001],
  ["\u22120.5", -0.5],
  ["0,125", 0.125],
  ["1,234.5", 1234.5],
])("%s is read as %s", (typed, value) => {
  expect(readNumber(typed, true)).toEqual({ value });
});

test.each([
  [{ "economics.price": "1,000" }, /economics.price: "1,000" is ambiguous: write 1000 .* or 1 /],
  [{ "objective.discountRate": 8 }, /objective.discountRate: .* write 8% or 0.08/],
  [{ trait: { heritabilty: 0.3, phenotypicSd: 1 } }, /^trait.heritabilty: .* Did you mean "heritability"\?$/],
  [{ testCost: 1 }, /Did you mean genes.0.testCost/],
  [{ "trait.heritability": undefined }, /trait.heritability: is missing/],
  [{ "trait.heritability": null }, /must be a number, not null/],
  [{ "trait.phenotypicSd": "8%" }, /not a share of anything/],
  [{ "genes.0.frequency": -0.1 }, /genes.0.frequency: must be at least 0/],
  [{ "selection.fraction": 0 }, /selection.fraction: must be at least/],
  [{ "selection.males": 0.1 }, /either "fraction", or both/],
  [{ objective: { kind: "final", generations: 501 } }, /at most 500/],
  [{ objective: { kind: "final", generations: 2.5 } }, /whole number/],
  [{ objective: { kind: "discounted", generations: 5 } }, /discountRate: is needed/],
  [{ genes: Array(4).fill(THESIS.genes[0]) }, /1 to 3 genes, not 4/],
  [{ genes: [THESIS.genes[0], { frequency: 0.5, effect: 1, correlation: 0.9 }] }, /from -0.2294 to 0.2294/],
  [{ "polygenes.minorGenes": { count: 19, frequency: 0.5 } }, /at least 20/],
  [{ "solver.method": "annealing" }, /must be one of auto, bubbles/],
  [{ version: 2, future: true }, /^version: This scenario is in format version 2, [^\n]*$/],
])("%j is refused by name", (changes, message) => {
  expect(() => vary(THESIS_TEST_COST, changes)).toThrow(message);
});

test.each([
  ["nothing", " ", "empty"],
  ["a key twice", '{"version": 1,\n"version": 1}', 'Line 2: "version" is given twice'],
  ["half of a scenario", TEXT.slice(0, 200), "not valid JSON"],
  ["curly quotes", "{“version”: 1}", "straight double quotes"],
  ["a list", "[]", "must be an object"],
  ["deep nesting", "[".repeat(100_000), "limit of 8 levels"],
  ["too much", Buffer.alloc(1_000_001, " "), "limit of 1 MB"],
  ["a prototype", TEXT.replace("{", '{"__proto__": {},'), "__proto__: is not a known field"],
])("a file of %s is refused", (_, input, message) => {
  expect(() => parseScenario(input)).toThrow(message);
});

test("any value in any field is either accepted or refused with a ScenarioError", () => {
  const paths = [...parameterPaths(THESIS), "genes", "genes.0", "name", "sources", "polygenes.minorGenes"];
  forAll(fc.tuple(fc.constantFrom(...paths), fc.jsonValue()), 2000, ([path, value]) => {
    try {
      const accepted = parseScenario(withValue(THESIS, path, value));
      expect(parseScenario(formatScenario(accepted))).toEqual(accepted);
    } catch (error) {
      expect(error).toBeInstanceOf(ScenarioError);
    }
  });
});

test("costs given with the final objective are kept, with a warning that they are unused", () => {
  const { scenario, warnings, optimal } = solve(vary(THESIS, { "genes.0.testCost": 0.1 }));
  expect(scenario.genes[0].testCost).toBe(0.1);
  expect(warnings).toEqual([expect.stringMatching(/^genes.0.testCost: is unused/)]);
  expect(optimal.value).toBe(solve(THESIS).optimal.value);
});

describe("a link", () => {
  test("holds any notes exactly", () => {
    forAll(fc.string({ unit: "binary" }), 100, (notes) => {
      const scenario = vary(THESIS, { notes });
      expect(scenarioFromFragment(scenarioToFragment(scenario))).toEqual(scenario);
    });
  });

  test("that is cut short or too long is refused", () => {
    expect(() => scenarioFromFragment(scenarioToFragment(THESIS).slice(0, -9))).toThrow(
      "damaged or cut short",
    );
    expect(() => scenarioFromFragment(`#scenario=${"A".repeat(60_000)}`)).toThrow("limit of 60000");
    expect(() => scenarioToFragment(vary(THESIS, { notes: "€".repeat(20_000) }))).toThrow("limit of 60000");
  });
});

test("the manual lists every field", () => {
  const manual = readFileSync("docs/format.md", "utf8");
  for (const path of Object.keys(PARAMETERS)) expect(manual).toContain(`\`${path.replace("*", "N")}\``);
});

test.each([
  ["Windows-1251", "\xd1\xe2\xe8\xed\xfc\xe8"],
  ["UTF-8 with a stray byte", "Pi\xc3\xa9train \xe9"],
])("a name in %s is refused, and not garbled", (_, name) => {
  const file = Buffer.from(`{\n"name": "${name}"}`, "latin1");
  expect(() => parseScenario(file)).toThrow("Line 2 is not in UTF-8, UTF-16 or Windows-1252");
});

test("a result given as a scenario is named for what it is", () => {
  expect(() => parseScenario(JSON.stringify(solve(THESIS)))).toThrow(/^This is a result[^\n]*$/);
});

test("solve refuses options that it would otherwise ignore", () => {
  expect(() => solve(THESIS, "control")).toThrow("as an object");
  expect(() => solve(THESIS, { metod: "control" })).toThrow('Unknown option "metod"');
});
