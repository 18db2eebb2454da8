import { METHOD_NAMES } from "../solve/methods/applicability.ts";
import type { Result } from "../solve/result.ts";
import { answerOf, describeCheck } from "./answer.ts";
import { significant } from "./numbers.ts";
import { planTable, strategyTable } from "./planTable.ts";
import { toText } from "./table.ts";

/** A result as paragraphs of plain text. */
export function summaryOf(result: Result): (string | undefined)[] {
  const { scenario, breakEvenTestCost, converged, method } = result;
  return [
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
  ];
}
