import { drawFounders, drawOffspring, takeCensus } from "../../breeding/finiteHerd.ts";
import type { Census, Handicaps } from "../../breeding/finiteHerd.ts";
import { costOfTests } from "../../breeding/economy.ts";
import { classOf } from "../../breeding/genome.ts";
import { buildModel, testedMask, type Model } from "../../breeding/model.ts";
import type { Policy } from "../../breeding/plan.ts";
import { replay } from "../../breeding/replay.ts";
import { range, sum } from "../../numerics/arrays.ts";
import { seededRandom } from "../../numerics/random.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { solveChecked } from "../../solve/crossCheck.ts";
import { simulatedGenerations, type HerdSettings } from "./settings.ts";
import { quietly } from "../../solve/methods/method.ts";
import { byStrategy, STRATEGIES, type Strategy } from "../../solve/result.ts";
import { outline } from "../../solve/report.ts";
import type { Outline } from "../../solve/solve.ts";

/** Each strategy's plan as plain data, so that any thread can run replicates of it. */
export interface Protocol {
  scenario: Scenario;
  settings: HerdSettings;
  converged: boolean;
  plans: Record<
    Strategy,
    { testedGenerations: readonly number[]; handicaps: Handicaps[]; predicted: Outline }
  >;
}

/** Three herds from the same founders, one for each strategy. */
export type Replicate = Record<Strategy, { value: number; generations: Census[] }>;

export function* prepareProtocol(scenario: Scenario, settings: HerdSettings): Generator<undefined, Protocol> {
  const { result, policies } = yield* quietly(solveChecked(scenario, false));
  const model = buildModel(scenario);
  const last = simulatedGenerations(scenario);
  const plans = byStrategy((strategy) => ({
    testedGenerations: policies[strategy].testedGenerations,
    handicaps: handicapsOf(model, policies[strategy], last),
    predicted: outline(model, policies[strategy], last),
  }));
  return { scenario, settings, converged: result.converged, plans };
}

/** A finite herd keeps the differences between the plan's cutoffs, and finds their level by ranking its animals. */
function handicapsOf(model: Model, policy: Policy, generations: number): Handicaps[] {
  const handicaps: Handicaps[] = [];
  replay(model, policy, {
    until: generations,
    visit(t, { herd }, round) {
      if (!round || t >= generations) return;
      const offsets = policy.offsetsAt(t, herd);
      const forGroup = (group: number) =>
        range(model.classes).map((genotype) => {
          const seen = classOf(model.genes, genotype, round.tested);
          return (
            model.views[round.tested].seenValue[0][seen] +
            offsets[group * model.classes + seen] / round.groups[group].index.weight[0]
          );
        });
      handicaps.push([forGroup(0), forGroup(model.fractions.length - 1)]);
    },
  });
  return handicaps;
}

/** A replicate depends only on the seed and its own number, and not on the thread that runs it. */
export function* runReplicate(
  { scenario, settings, plans }: Protocol,
  number: number,
): Generator<undefined, Replicate> {
  const model = buildModel(scenario);
  const stream = (part: number) => seededRandom(settings.seed, 4 * number + part);
  const founders = drawFounders(model, settings.animals, stream(3));
  const histories = byStrategy(() => [takeCensus(model, founders)]);
  for (const [part, strategy] of STRATEGIES.entries()) {
    const random = stream(part);
    let herd = founders;
    for (const handicaps of plans[strategy].handicaps) {
      herd = drawOffspring(model, herd, handicaps, random);
      histories[strategy].push(takeCensus(model, herd));
      yield;
    }
  }
  return byStrategy((strategy) => ({
    value: realisedValue(model, histories[strategy], plans[strategy].testedGenerations),
    generations: histories[strategy],
  }));
}

/** On an infinite horizon, the last generation's profit is taken to last for ever. */
function realisedValue({ economy }: Model, history: Census[], tested: readonly number[]): number {
  const present = history.map(({ frequency, geneticMean, shareAboveQuality }, t) => {
    if (t < economy.firstPaid) return 0;
    const premiums =
      economy.qualityPremium * shareAboveQuality +
      sum(economy.fixationPremiums.filter((_, j) => frequency[j] >= economy.fixationThreshold));
    const costs = economy.fixedCost + (t === 0 ? 0 : costOfTests(economy, testedMask(tested, t - 1)));
    const repeats = economy.horizon === Infinity && t === history.length - 1 ? 1 / (1 - economy.discount) : 1;
    return economy.discount ** t * repeats * (economy.prices[0] * geneticMean + premiums - costs);
  });
  return sum(present);
}
