// Ordinary scenarios, drawn at random, and the reference cases with a formula or two traits, by the default method.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { solve } from "../dist/node/index.js";
import { percentile, rounded } from "./statistics.mjs";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const seconds = (milliseconds) => `${rounded(milliseconds / 1000)} s`;

function timed(scenario) {
  const start = performance.now();
  const { optimal, converged } = solve(scenario);
  const milliseconds = performance.now() - start;
  return { milliseconds, value: optimal.value, converged, megabytes: process.resourceUsage().maxRSS / 1024 };
}

/** In a process of its own, as a command is run: nothing is compiled yet, and the memory is this solve's alone. */
function timedCold(scenario) {
  const input = JSON.stringify(scenario);
  return JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url)], { input }));
}

function isGoodEnough({ scenario: { trait, genes, economics }, atLeast }, { value, converged }) {
  const allowed =
    (genes.some((gene) => gene.fixationPremium) ? 1e-4 : 1e-6) * trait.phenotypicSd * (economics?.price ?? 1);
  return converged && value >= (atLeast ?? -Infinity) - allowed;
}

function* spread(name, runs) {
  const [median, usual, slowest] = [0.5, 0.95, 1].map((share) =>
    percentile(
      runs.map((run) => run.milliseconds),
      share,
    ),
  );
  yield [
    `Everyday, ${name}: median; 95th percentile`,
    `${seconds(median)}; ${seconds(usual)}`,
    "0.5 s",
    usual < 500,
  ];
  yield [`Everyday, ${name}: the slowest`, seconds(slowest), "5 s", slowest < 5000];
}

export function* measureEveryday() {
  const cases = read("bench/everyday.json");
  const cold = cases.map(({ scenario }) => timedCold(scenario));
  yield* spread("each in a new process", cold);
  yield* spread(
    "one after another",
    cases.map(({ scenario }) => timed(scenario)),
  );
  const megabytes = Math.max(...cold.map((run) => run.megabytes));
  yield ["Everyday: the most memory", `${rounded(megabytes)} MB`, "300 MB", megabytes < 300];
  const good = cases.filter((entry, i) => isGoodEnough(entry, cold[i])).length;
  yield [
    "Everyday: converged, and as good as the best plan known",
    `${good} of ${cases.length}`,
    "all",
    good === cases.length,
  ];

  const scenarios = read("tests/fixtures/reference-cases.json").map(({ scenario }) => scenario);
  for (const [name, pattern, target] of [
    ["A formula or two traits: the slowest reference case", /^profit\/|^traits\/(?!for-ever)/, 1000],
    ["Two traits and a formula for ever", /^traits\/for-ever/, 5000],
  ]) {
    const time = Math.max(
      ...scenarios.filter(({ name }) => pattern.test(name)).map((one) => timedCold(one).milliseconds),
    );
    yield [name, seconds(time), seconds(target), time < target];
  }
  const carried =
    /^(extended\/(bulmer|minor-genes|quality-premium)|herd\/(lower|lethal|sows)|profit\/volume|traits\/best-leanness)/;
  const times = scenarios
    .filter(({ name }) => carried.test(name))
    .map((one) => timedCold({ ...one, solver: { method: "bubbles" } }).milliseconds);
  yield [
    "Bubbles with carried state or a breeder's herd: the slowest",
    seconds(Math.max(...times)),
    "5 s",
    Math.max(...times) < 5000,
  ];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(JSON.stringify(timed(read(0))));
