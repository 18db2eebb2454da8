// The most memory that `bubblette simulate` takes, threads included, at the corners of its limits.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { rounded } from "./statistics.mjs";

const REPORT = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

const RUNS = [
  { preset: "thesis", animals: 4, generations: 500, replicates: 1000 },
  { preset: "thesis", animals: 4, generations: 500, replicates: 10_000 },
  { preset: "pig-stress-lean-growth", animals: 200_000, generations: 10, replicates: 8 },
];

export function* measureMemory() {
  for (const { preset, animals, generations, replicates } of RUNS) {
    const scenario = JSON.parse(readFileSync(`scenarios/${preset}.json`, "utf8"));
    const input = JSON.stringify({ ...scenario, objective: { ...scenario.objective, generations } });
    const command = ["dist/node/cli.js", "simulate", "-", "--animals", animals, "--replicates", replicates];
    const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT, ...command], {
      input,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(stderr);
    const megabytes = Number(stderr.trim().split("\n").at(-1)) / 1024;
    const size = [animals, generations, replicates].map((count) => count.toLocaleString("en")).join(" × ");
    yield [`Finite herds, ${size}: the most memory`, `${rounded(megabytes)} MB`, "500 MB", megabytes < 500];
  }
}
