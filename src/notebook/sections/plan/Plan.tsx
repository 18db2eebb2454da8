import { useMemo, useState } from "react";
import { strategyNames } from "../../../output/answer.ts";
import { planTable, strategyTable, type PlanPart } from "../../../output/planTable.ts";
import { STRATEGIES, type Result, type Strategy } from "../../../solve/result.ts";
import { fractionPaths, shadowPricePaths } from "./charts.ts";
import { Choice } from "../../controls/Choice.tsx";
import { DataTable } from "../../figure/DataTable.tsx";
import { Figure } from "../../figure/Figure.tsx";
import { Term } from "../../text/Term.tsx";
import { Tex } from "../../text/Tex.tsx";
import { Section } from "../../text/Section.tsx";

const PARTS: [PlanPart | "usual", string][] = [
  ["usual", "Usual columns"],
  ["fractions", "Fractions"],
  ["truncationPoints", "Truncation points"],
  ["cutoffs", "Cutoffs, in trait units"],
];

export default function Plan({ result }: { result: Result }) {
  const [strategy, setStrategy] = useState<Strategy>("optimal");
  const [part, setPart] = useState<PlanPart | "usual">("usual");
  const names = strategyNames(result.converged);
  const usual: PlanPart[] =
    result.scenario.genes.length === 1 ? ["fractions", "truncationPoints", "indexWeights"] : ["fractions"];
  const fractions = useMemo(() => fractionPaths(result, strategy), [result, strategy]);
  // The prices arrive with the check, a moment after the plan, and the page should not jump in between.
  const [priced, setPriced] = useState<Result>();
  const latest = result.shadowPrices ? result : result.check ? undefined : priced;
  if (latest !== priced) setPriced(latest);
  const prices = useMemo(() => priced && shadowPricePaths(priced), [priced]);
  return (
    <Section id="plan" title="The breeding plan">
      <DataTable title="The strategies compared" table={strategyTable(result)}>
        The first row's lead over mass selection is the <Term name="value of the genetic information" />.
      </DataTable>
      <div className="figure-controls">
        <Choice
          label="Plan of"
          value={strategy}
          options={STRATEGIES.map((name) => [name, names[name]])}
          onChange={setStrategy}
        />
        <Choice label="Columns" value={part} options={PARTS} onChange={setPart} />
      </div>
      <DataTable
        title={`${names[strategy]} plan, by generation`}
        table={planTable(result, strategy, part === "usual" ? usual : [part])}
      >
        For each genotype: the fraction <Tex>f</Tex> that breeds, its <Term name="truncation point" />{" "}
        <Tex>x</Tex> and, for one gene, its <Term name="index weight" /> <Tex>b</Tex>. A dash means that all
        or none breed, or that nothing is selected.
      </DataTable>
      <Figure
        id="fractions"
        title={`How hard to select: ${names[strategy].toLowerCase()}`}
        drawing={fractions}
      >
        The further apart the lines, the harder the plan selects on the gene.
      </Figure>
      {prices && (
        <Figure
          id="shadow-prices"
          title="Shadow prices"
          drawing={prices}
          flag={priced !== result && "Updating…"}
        >
          What one more unit in each generation would add to the objective, with the rest of the herd held as
          it is. Their ratio, from <Term name="optimal control" />, sets how far apart the truncation points
          are. A frequency is priced only while the gene has both alleles.
        </Figure>
      )}
    </Section>
  );
}
