import type { Scenario } from "../../../scenario/scenario.ts";
import { inTex } from "../../text/texNumbers.ts";

const tex = String.raw;

/** The objective with this scenario's numbers, leaving out terms that are zero. */
export function objectiveParts(
  { objective, economics, genes }: Scenario,
  value: string,
): { profit: string[]; value: string[] } {
  const { price, qualityCost, fixedCost, qualityPremium, qualityThreshold, fixationThreshold } = economics;
  const term = (amount: number, written: string) => (amount === 0 ? [] : [`{}${written}`]);
  const of = (j: number) => (genes.length > 1 ? `${j + 1}` : "");
  const exact = (amount: number) => inTex(amount, 10);
  return {
    profit: [
      tex`\pi_t = ${qualityCost === 0 ? exact(price) : `(${exact(price)} - ${exact(qualityCost)})`} \cdot \bar G_t`,
      ...term(fixedCost, `- ${exact(fixedCost)}`),
      ...term(qualityPremium, tex`+ ${exact(qualityPremium)} \cdot \Pr(P_t > ${exact(qualityThreshold)})`),
      ...genes.flatMap(({ fixationPremium, testCost }, j) => [
        ...term(
          fixationPremium,
          tex`+ ${exact(fixationPremium)} \cdot [\,p_{${of(j)}t} \ge ${exact(fixationThreshold)}\,]`,
        ),
        ...term(testCost, tex`- ${exact(testCost)} \cdot [\,1 \le t \le \tau_{${of(j)}}\,]`),
      ]),
    ],
    value: [
      tex`V = \max_{\tau,\,x} \sum_{t=0}^{${objective.kind === "infinite" ? tex`\infty` : objective.generations}} (1 - ${exact(objective.discountRate ?? 0)})^t\, \pi_t`,
      `{}= ${value}`,
    ],
  };
}
