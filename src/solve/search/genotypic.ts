import type { Model } from "../../breeding/model.ts";
import type { Policy } from "../../breeding/plan.ts";
import { rankingPolicy } from "../../breeding/ranking.ts";
const genotypicSelection = (model: Model, tested: number[]) => rankingPolicy(model, "genotypic", tested);
import { annuity } from "../../breeding/economy.ts";
import { valueScale } from "../../breeding/profit.ts";
import { replay } from "../../breeding/replay.ts";
import { range } from "../../numerics/arrays.ts";

const LATEST_STOP = 500;

/** Few enough combinations of stopping generations to try them all. */
const FEW = 1500;

/** Genotypic selection, which tests a free gene throughout and a costly one for as long as suits it. */
export function* bestGenotypic(model: Model): Generator<undefined, Policy> {
  const { horizon, testCosts } = model.economy;
  const tolerance = 1e-12 * valueScale(model);
  const costly = range(testCosts.length).filter((j) => testCosts[j] > 0);
  let best = testCosts.map((cost) => (cost > 0 ? 0 : horizon));
  if (costly.length === 0) return genotypicSelection(model, best);

  const valueOf = (tested: number[]) => replay(model, genotypicSelection(model, tested)).value;
  let bestValue = valueOf(best);
  function* tryAll(from: number[], genes: number[]): Generator<undefined, void> {
    if (genes.length === 0) {
      const value = valueOf(from);
      if (value > bestValue + tolerance) [best, bestValue] = [from, value];
      yield;
      return;
    }
    for (const stop of stops) yield* tryAll(from.with(genes[0], stop), genes.slice(1));
  }

  const stops = range(Math.min(horizon, yield* latestUsefulStop(model, costly, tolerance)) + 1);
  if (!stops.includes(horizon)) stops.push(horizon);
  if (stops.length ** costly.length <= FEW) yield* tryAll(best, costly);
  // Otherwise one gene at a time, until none can do better.
  else
    for (let before; before !== best;) {
      before = best;
      for (const gene of costly) yield* tryAll(best, [gene]);
    }
  return genotypicSelection(model, best);
}

/** Once the frequencies stand still, or discounting has erased the difference, stopping later is like never stopping. */
function* latestUsefulStop(model: Model, costly: number[], tolerance: number): Generator<undefined, number> {
  const { economy } = model;
  if (economy.horizon <= 30) return economy.horizon;
  const always = genotypicSelection(
    model,
    model.genes.map(() => economy.horizon),
  );
  let latest = 0;
  let before: number[] = [];
  replay(model, always, {
    visit(t, { herd: { frequency } }) {
      const isMoving = frequency.some((w, i) => !(Math.abs(w - before[i]) < 1e-7) || w > before[i] * 1.001);
      const matters = costly.some(
        (j) => economy.testCosts[j] * annuity(economy, t, economy.horizon) > tolerance,
      );
      if (isMoving && matters) latest = t;
      before = [...frequency];
    },
  });
  yield;
  return Math.min(LATEST_STOP, latest + 3);
}
