import { annuity } from "../../breeding/economy.ts";
import { alleleFrequency } from "../../breeding/herd.ts";
import type { Model } from "../../breeding/model.ts";
import type { Policy } from "../../breeding/plan.ts";
import { valueScale } from "../../breeding/profit.ts";
import { rankingPolicy, type Ranking } from "../../breeding/ranking.ts";
import { replay } from "../../breeding/replay.ts";
import { best, range } from "../../numerics/arrays.ts";

const LATEST_STOP = 500;

/** Stops are ranked with tails summed to the first error, and those that it leaves in doubt to the second. */
const ERRORS = [1e-5, 1e-13];

/** Genotypic or standard selection, which tests a free gene throughout and a costly one for as long as suits it. */
export function* bestRanked(model: Model, ranking: Ranking): Generator<undefined, Policy> {
  const { horizon, testCosts } = model.economy;
  const scale = valueScale(model);
  const costly = range(testCosts.length).filter((j) => testCosts[j] > 0);
  const policyFor = (tested: number[]) => rankingPolicy(model, ranking, tested);
  const never = testCosts.map((cost) => (cost > 0 ? 0 : horizon));
  if (costly.length === 0) return policyFor(never);

  const valueOf = (tested: number[], negligible: number) => {
    const { value } = replay(model, policyFor(tested), { negligible });
    return Number.isNaN(value) ? -Infinity : value;
  };
  const known = new Map<string, { tested: number[]; value: number }>();
  const stops = usefulStops(model, policyFor(testCosts.map(() => horizon)));
  function* bestAlong(from: number[], gene: number): Generator<undefined, number[]> {
    const line = [];
    for (const tested of [from, ...stops[gene].map((stop) => from.with(gene, stop))]) {
      const entry = known.get(tested.join()) ?? { tested, value: valueOf(tested, ERRORS[0]) };
      known.set(tested.join(), entry);
      line.push(entry);
      yield;
    }
    return best(line, ({ value }) => value).tested;
  }

  // One gene at a time, until none can do better, from each way of testing the genes for ever or never.
  const corners = costly
    .slice(1)
    .reduce((found, gene) => [...found, ...found.map((tested) => tested.with(gene, horizon))], [never]);
  for (let here of corners) {
    for (let before = ""; before !== here.join();) {
      before = here.join();
      for (const gene of costly) here = yield* bestAlong(here, gene);
    }
  }
  const top = best([...known.values()], ({ value }) => value).value;
  let winner = { tested: never, value: -Infinity };
  for (const { tested, value: rough } of known.values()) {
    if (rough < top - 20 * ERRORS[0] * scale) continue;
    const value = horizon < Infinity ? rough : valueOf(tested, ERRORS[1]);
    if (value > winner.value + 1e-12 * scale) winner = { tested, value };
    yield;
  }
  return policyFor(winner.tested);
}

/** By gene. Once a gene stands still, or discounting has erased the difference, stopping later is like never stopping. */
function usefulStops(model: Model, always: Policy): number[][] {
  const { economy, genes } = model;
  const latest = genes.map(() => 0);
  const tolerance = 1e-9 * valueScale(model);
  let before: number[] = [];
  replay(model, always, {
    negligible: 1e-9,
    visit(t, { herd }) {
      const now = genes.map((_, j) => alleleFrequency(model, herd, j));
      now.forEach((p, j) => {
        const isMoving =
          !(Math.abs(p - before[j]) < 1e-7) || p > 1.001 * before[j] || 1 - p > 1.001 * (1 - before[j]);
        if (isMoving && economy.testCosts[j] * annuity(economy, t, economy.horizon) > tolerance)
          latest[j] = t;
      });
      before = now;
    },
  });
  return latest.map((t) => [
    ...new Set([...range(Math.min(economy.horizon, LATEST_STOP, t + 3) + 1), economy.horizon]),
  ]);
}
