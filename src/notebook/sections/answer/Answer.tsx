import { useMemo } from "react";
import { describeCheck, leadOver, valueDecimals } from "../../../output/answer.ts";
import { capitalised, fixed, significant } from "../../../output/numbers.ts";
import { nameOf, setValue } from "../../../scenario/edits.ts";
import { labelAt } from "../../../scenario/paths.ts";
import { METHOD_NAMES } from "../../../solve/methods/applicability.ts";
import type { Result } from "../../../solve/result.ts";
import { strategyPaths } from "./charts.ts";
import { Figure } from "../../figure/Figure.tsx";
import { cancelSolve, solveOpenScenario, useSolution, type Run } from "../../state/solution.ts";
import { discardDraft, edit, keep, openScenario, useWorkspace } from "../../state/workspace.ts";
import { Note } from "../../text/Note.tsx";
import { Term } from "../../text/Term.tsx";
import { AnswerSentence } from "./AnswerSentence.tsx";
import "./answer.css";

export function Answer() {
  const name = useWorkspace((workspace) => nameOf(openScenario(workspace)));
  const guest = useWorkspace((workspace) => workspace.guest);
  const run = useSolution((solution) => solution.run);
  return (
    <section id="answer" tabIndex={-1} aria-labelledby="answer-title">
      <p className="question">
        How hard should a breeder select on a gene that can be tested for, and for how long is the test worth
        paying for?
      </p>
      <div className="title">
        <h1 id="answer-title">{name}</h1>
        {guest && <button onClick={() => keep(guest)}>Keep among my scenarios</button>}
      </div>
      <Note path="notes" subject="the scenario" />
      <Trouble />
      <AnswerSentence />
      <Status />
      {run ? <Paths run={run} /> : <div className="figure-space" />}
    </section>
  );
}

/** Whatever keeps the page from matching the parameters. It stays in view down the whole page. */
function Trouble() {
  const draft = useWorkspace((workspace) => workspace.draft);
  const status = useSolution((solution) => solution.status);
  const reason = useSolution((solution) => solution.reason);
  const again = <button onClick={() => void solveOpenScenario()}>Solve again</button>;
  let content;
  if (draft) {
    const [{ path, message }] = draft.problems;
    content = (
      <>
        Results are out of date. {labelAt(draft.scenario, path)}: {message.replace(/\.?$/, ".")}{" "}
        <button onClick={discardDraft}>Restore the last good values</button>
      </>
    );
  } else if (status === "refused") {
    content = (
      <>
        Results are out of date. The method {reason}{" "}
        <button onClick={() => edit("changing the method", setValue("solver.method", "control"))}>
          Switch to optimal control
        </button>
      </>
    );
  } else if (status === "failed")
    content = (
      <>
        Results are out of date. {reason} Your inputs are kept. {again}
      </>
    );
  else if (status === "cancelled") content = <>Results are out of date: the solve was cancelled. {again}</>;
  return (
    <div role="alert" className="trouble">
      {content && <p className="callout fault">{content}</p>}
    </div>
  );
}

function Status() {
  const { run, status } = useSolution();
  const result = run?.result;
  const isWorking = status === "solving" || status === "checking";
  return (
    <div className="status" data-testid="status" data-status={status}>
      <p>
        {result && summaryOf(result)}{" "}
        {result &&
          (describeCheck(result) ??
            (status === "checking"
              ? "Checking with a second method…"
              : "No second method has checked it."))}{" "}
        {isWorking && (
          <button className="quiet when-slow" onClick={cancelSolve}>
            Cancel
          </button>
        )}
      </p>
      {result?.warnings.map((warning) => (
        <p key={warning} className="callout">
          {warning.replace(/^([\w.]+): /, (_, path: string) => `${labelAt(result.scenario, path)} `)}
        </p>
      ))}
    </div>
  );
}

function summaryOf(result: Result): string {
  const { scenario, optimal, method, converged } = result;
  const value = `${scenario.objective.kind === "final" ? "Value" : "Present value"} ${fixed(optimal.value, valueDecimals(scenario) + 3)}`;
  const lead = leadOver(result, "genotypic");
  const margin =
    lead === 0 ? "the same as" : `${significant(Math.abs(lead))} ${lead > 0 ? "above" : "below"}`;
  return `${value}, ${margin} genotypic selection. ${capitalised(METHOD_NAMES[method])} ${converged ? "converged" : "did not converge"}.`;
}

function Paths({ run: { scenario, baselines, iterations, result } }: { run: Run }) {
  const latest = iterations.at(-1);
  const drawing = useMemo(
    () =>
      strategyPaths(
        scenario,
        result ?? { ...baselines, optimal: latest ?? baselines.mass },
        result?.converged ?? false,
      ),
    [scenario, baselines, latest, result],
  );
  return (
    <Figure id="paths" title="Three ways to select" drawing={drawing}>
      <Term name="mass selection">Mass selection</Term> ignores the test.{" "}
      <Term name="genotypic selection">Genotypic selection</Term> makes the most of it in each generation, at
      the expense of the <Term name="polygenes" />. The best plan weighs one against the other. The three
      means are often too close to tell apart, so the last panel draws the difference.
    </Figure>
  );
}
