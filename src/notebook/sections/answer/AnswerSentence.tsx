import { answerOf, valueDecimals } from "../../../output/answer.ts";
import { fixed, plural } from "../../../output/numbers.ts";
import { useSolution } from "../../state/solution.ts";
import { useWorkspace } from "../../state/workspace.ts";

/** The answer, or how far the solver has got. An answer to other inputs than those on show is marked as such. */
export function AnswerSentence() {
  const { run, status, isCurrent, isSlow } = useSolution();
  const hasFaults = useWorkspace(({ draft }) => draft !== undefined);
  const latest = run?.iterations.at(-1);
  const progress =
    run &&
    latest &&
    ` The best plan after ${plural(run.iterations.length, "iteration")} is worth ${fixed(latest.value, valueDecimals(run.scenario))}.`;
  const isOutdated = hasFaults || (!isCurrent && (isSlow || status !== "solving"));
  return (
    <p className="answer" data-testid="answer" aria-live="polite" aria-busy={status === "solving"}>
      {run && isOutdated && <span className="badge warning">Out of date</span>}{" "}
      {run?.result
        ? answerOf(run.result)
        : `${status === "solving" ? "Solving…" : "Not converged."}${progress ?? ""}`}
    </p>
  );
}
