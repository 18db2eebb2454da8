import { solve as solveScenario } from "../index.ts";
import { answerOf, describeCheck } from "../output/answer.ts";
import { significant } from "../output/numbers.ts";
import { planTable, strategyTable } from "../output/planTable.ts";
import { toText } from "../output/table.ts";
import { METHOD_NAMES } from "../solve/methods/applicability.ts";
import type { Command } from "./command.ts";
import { readScenario } from "./files.ts";
import { printParagraphs, warn } from "./terminal.ts";

export const solve: Command = {
  options: { json: { type: "boolean" }, method: { type: "string" } },

  async run(values, file) {
    const result = solveScenario(await readScenario(file, values));
    const { scenario, breakEvenTestCost, converged, warnings, method } = result;
    if (!converged) warn(warnings.at(-1) ?? "Not converged.");
    if (values.json) return console.log(JSON.stringify(result, null, 2));
    printParagraphs([
      scenario.name,
      answerOf(result),
      toText(strategyTable(result)),
      breakEvenTestCost === undefined
        ? undefined
        : `The test breaks even at a cost of ${significant(breakEvenTestCost, 4)}.`,
      toText(
        planTable(
          result,
          "optimal",
          scenario.genes.length === 1 ? ["fractions", "truncationPoints"] : ["fractions"],
        ),
      ),
      "p is the frequency of allele B, f the fraction of a genotype that breeds, and x its truncation point.",
      `Method: ${METHOD_NAMES[method]}, ${converged ? "converged" : "not converged"}. ${describeCheck(result) ?? ""}`.trim(),
    ]);
  },
};
