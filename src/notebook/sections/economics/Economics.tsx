import { useCallback, useMemo } from "react";
import { answerOf, valueDecimals } from "../../../output/answer.ts";
import { fixed, listed, significant } from "../../../output/numbers.ts";
import { setObjective } from "../../../scenario/edits.ts";
import { geneLabel } from "../../../scenario/paths.ts";
import { THESIS_TEST_COST } from "../../../scenario/presets.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import { whyNot } from "../../../solve/methods/applicability.ts";
import type { Result } from "../../../solve/result.ts";
import { cashFlowDrawing, policyDrawing, stoppingDrawing } from "./charts.ts";
import { Figure } from "../../figure/Figure.tsx";
import { helpers } from "../../state/pools.ts";
import { useJob } from "../../state/useJob.ts";
import { edit, showGuest } from "../../state/workspace.ts";
import { Term } from "../../text/Term.tsx";
import { Equation, Tex } from "../../text/Tex.tsx";
import { objectiveParts } from "./equations.ts";
import { Awaited, Section } from "../../text/Section.tsx";

export default function Economics({ result }: { result: Result }) {
  const { scenario } = result;
  const isPriced = scenario.objective.kind !== "final";
  return (
    <Section id="economics" title="What the test is worth">
      {isPriced ? <Objective result={result} /> : <NoPrices />}
      {isPriced && <Stopping result={result} />}
      {isPriced && <CashFlow result={result} />}
      {isPriced && <Policy scenario={scenario} />}
    </Section>
  );
}

function NoPrices() {
  return (
    <>
      <p>
        This scenario aims at the genetic mean of its last generation, so prices play no part and the test is
        free. To ask when to stop paying for it, aim at profit.
      </p>
      <div className="row">
        <button onClick={() => edit("changing the objective", setObjective("infinite"))}>
          Aim this scenario at profit for ever
        </button>
        <button onClick={() => showGuest(THESIS_TEST_COST)}>Open the thesis's case with a test cost</button>
      </div>
    </>
  );
}

function Objective({ result }: { result: Result }) {
  const { profit, value } = objectiveParts(
    result.scenario,
    fixed(result.optimal.value, valueDecimals(result.scenario)),
  );
  return (
    <>
      <p>
        Genetic gain is an investment that never wears out: it raises the herd's mean,{" "}
        <Tex>{"\\bar G_t"}</Tex>, in every later generation. A gene test buys some of that gain sooner. It is
        paid for with the offspring, a generation after it is used, and once dropped it is not taken up again.
        A bracket below is 1 when true and 0 otherwise. Profit in generation <Tex>t</Tex> is
      </p>
      <Equation parts={profit} />
      <p>
        The breeder chooses the cutoffs <Tex>x</Tex>, and the number of generations <Tex>\tau</Tex> to test
        for, that give the greatest present value at the <Term name="discount rate" />:
      </p>
      <Equation parts={value} />
      <p className="answer">{answerOf(result)}</p>
    </>
  );
}

function Stopping({ result }: { result: Result }) {
  const { scenario, valueByTestedGenerations: values, breakEvenTestCost: breakEvenCost = 0 } = result;
  const isKnown = values !== undefined;
  const job = useCallback(
    async (signal: AbortSignal) =>
      isKnown ? undefined : { scenario, curves: await helpers.run("stoppingCurves", [scenario], { signal }) },
    [scenario, isKnown],
  );
  const { output, error } = useJob(job);
  const curves = useMemo(
    () => (values ? [{ values, breakEvenCost }] : output?.scenario === scenario ? output.curves : undefined),
    [values, breakEvenCost, output, scenario],
  );
  const drawing = useMemo(() => curves && stoppingDrawing(result, curves), [result, curves]);
  if (!curves || !drawing) return <Awaited error={error} />;
  const limits = curves.map(
    ({ breakEvenCost }, j) =>
      `${significant(breakEvenCost, 3)}${curves.length > 1 ? ` for ${geneLabel(scenario, j)}` : ""}`,
  );
  return (
    <>
      <p>
        The <strong>break-even test cost</strong> is {listed(limits)}
        {curves.length > 1 && ", with the other genes tested for as long as they are now"}. At any higher cost
        it is best never to test.
      </p>
      <Figure id="stopping" title="When to stop testing" drawing={drawing}>
        Each point is the best plan that tests for that many generations. The curve can have several peaks, so
        every length that could win is tried.
      </Figure>
    </>
  );
}

function CashFlow({ result }: { result: Result }) {
  const drawing = useMemo(() => cashFlowDrawing(result), [result]);
  const { laterCashFlow, generations } = result.optimal;
  return (
    <Figure id="cash-flow" title="Discounted cash flow" drawing={drawing}>
      The second panel is what the test changes: bars above the line are what it earns, and bars below are
      what it costs or gives up.
      {laterCashFlow &&
        ` Generations after ${generations.length - 1} are summed in the table of numbers, whose total is the present value.`}
    </Figure>
  );
}

function Policy({ scenario }: { scenario: Scenario }) {
  const reason = whyNot("grid", scenario);
  const job = useCallback(
    async (signal: AbortSignal) => {
      if (reason) return undefined;
      const policy = await helpers.run("policyMap", [scenario], { signal });
      return { drawing: policyDrawing(scenario, policy), hasBound: policy.thesisBound !== null };
    },
    [scenario, reason],
  );
  const { output, error, isPending } = useJob(job);
  if (reason)
    return (
      <p className="callout">
        The policy for every frequency needs the full grid, which does not apply here: {reason}.
      </p>
    );
  if (!output) return <Awaited error={error} />;
  return (
    <Figure
      id="policy"
      title="The policy at every frequency"
      drawing={output.drawing}
      flag={isPending && "Updating…"}
    >
      From the thesis's first algorithm, a backward sweep over {scenario.solver.gridPoints} frequencies
      {scenario.objective.kind === "infinite" ? "" : ", for generation 0"}. Where the value of testing is
      zero, mass selection is best.{" "}
      {output.hasBound && (
        <>
          Past the thesis's bound <Tex>\hat p</Tex>, even fixing the gene at once would not repay one test.
          Testing stops sooner, since mass selection does some of that work for nothing.
        </>
      )}
    </Figure>
  );
}
