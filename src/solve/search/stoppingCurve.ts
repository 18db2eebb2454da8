import { annuity } from "../../breeding/economy.ts";
import type { Running } from "../methods/method.ts";
import type { PlanSearch } from "./search.ts";

export interface StoppingCurve {
  /** The best value when this gene is tested for 0, 1, 2, … generations, and the others as in the best plan. */
  values: number[];
  /** The test cost above which it is best never to test this gene. */
  breakEvenCost: number;
}

const LEAST_SHOWN = 12;
const SHOWN_PAST_BEST = 4;
const SHOWN_IF_NEVER = 24;
const LATEST_FOR_BREAK_EVEN = 40;

export function* stoppingCurve(
  search: PlanSearch,
  best: readonly number[],
  gene: number,
): Running<StoppingCurve> {
  const { economy } = search.model;
  const cost = economy.testCosts[gene];
  const wanted =
    cost > 0 && best[gene] < Infinity ? Math.max(LEAST_SHOWN, best[gene] + SHOWN_PAST_BEST) : SHOWN_IF_NEVER;
  // Another gene that is tested for ever needs a stage of its own after this one's last.
  const latest = best.length === 1 ? economy.horizon : search.latestStop;
  const values: number[] = [];
  const gainFrom = (value: number, stop: number) => {
    const gain = value - values[0] + cost * annuity(economy, 1, stop);
    return gain > search.tolerance ? gain : 0;
  };

  values.push((yield* search.bestFor(best.with(gene, 0))).value);
  const always =
    best.length === 1
      ? yield* search.valueOfAlwaysTesting()
      : (yield* search.bestFor(best.with(gene, economy.horizon))).value;
  const mostGain = gainFrom(always, economy.horizon);
  let breakEvenCost = mostGain / annuity(economy, 1, economy.horizon);
  for (let stop = 1; stop <= latest; stop++) {
    const paid = annuity(economy, 1, stop);
    const couldBeDearer = mostGain - search.tolerance > breakEvenCost * paid && stop <= LATEST_FOR_BREAK_EVEN;
    if (stop > wanted && !couldBeDearer) break;
    values.push((yield* search.bestFor(best.with(gene, stop))).value);
    breakEvenCost = Math.max(breakEvenCost, gainFrom(values[stop], stop) / paid);
  }
  return { values: values.slice(0, wanted + 1), breakEvenCost };
}
