import { grouped, listed, plural, significant } from "../../../output/numbers.ts";
import { countBubblettes, countEvaluated, type PassRecord } from "../../../solve/methods/passRecord.ts";
import type { Iteration } from "../../../solve/solve.ts";

function outcomeOf({ outcome, edges, states }: PassRecord): string {
  const where =
    edges.length > 4
      ? plural(edges.length, "generation")
      : `generation${edges.length > 1 ? "s" : ""} ${listed(edges.map(String))}`;
  const horizon = plural(states.length - 1, "generation");
  return {
    edge: `The path touched an edge in ${where}, so those sides double and the pass is repeated.`,
    grew: `The path tested for all ${horizon} on offer, so the horizon grows by one.`,
    shrank: `The path stopped testing after ${horizon}, so the horizon shrinks as the bubbles collapse.`,
    collapsed: "The path stayed inside its bubbles, so they collapse onto it.",
    converged: "The path stayed inside its bubbles at the target grain: converged.",
    limit: "The iteration limit was reached: not converged.",
  }[outcome];
}

/** What one iteration did. */
export function describePass(iterations: Iteration[], at: number): string {
  const { pass, value, steps } = iterations[at];
  const before = iterations.at(at - 1);
  const worth = `The plan is worth ${significant(value, 9)}.`;
  if (!pass) return `Iteration ${at + 1}, after ${plural(steps, "step")}. ${worth}`;
  const restart =
    at > 0 && before?.pass?.outcome === "converged"
      ? "A new search starts, from another horizon or a better trial path. "
      : "";
  const misses =
    pass.misses === 0
      ? ""
      : ` ${plural(pass.misses, "step")} missed ${pass.misses === 1 ? "its bubble" : "their bubbles"}.`;
  const work = `evaluated ${grouped(countEvaluated(pass))} of ${grouped(countBubblettes(pass))} bubblettes at a grain of ${significant(pass.grain, 2)}.`;
  const start = pass.wasAdvanced ? ", on a path moved along the measured curvature," : "";
  return `${restart}Pass ${at + 1}${start} ${work}${misses} ${outcomeOf(pass)} ${worth}`;
}
