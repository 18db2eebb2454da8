// Measures the solvers and the page in one run, and prints the tables of docs/benchmarks.md.
import { cpus } from "node:os";
import { measurePage } from "./page.mjs";
import { measureSolvers } from "./solvers.mjs";

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
console.log("| Measure | Result | Target | |\n| --- | --- | --- | --- |");
for (const measure of [measureSolvers, measurePage]) {
  for await (const [name, result, target = "", isMet] of measure()) {
    console.log(`| ${name} | ${result} | ${target} | ${target ? (isMet ? "met" : "missed") : ""} |`);
  }
}
