import { summaryOf } from "../output/summary.ts";
import { solveChecked } from "../solve/crossCheck.ts";
import { finish } from "../solve/methods/method.ts";
import type { Command } from "./command.ts";
import { readScenario } from "./files.ts";
import { printParagraphs, warn } from "./terminal.ts";

export const solve: Command = {
  options: { json: { type: "boolean" }, method: { type: "string" } },

  async run(values, file) {
    const { result } = finish(solveChecked(await readScenario(file, values)));
    if (!result.converged) warn(result.warnings.at(-1) ?? "Not converged.");
    if (values.json) return console.log(JSON.stringify(result, null, 2));
    printParagraphs(summaryOf(result));
  },
};
