import { sum } from "../../numerics/arrays.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import type { HerdSettings } from "./settings.ts";
import { byStrategy, type Strategy } from "../../solve/result.ts";
import type { Protocol, Replicate } from "./simulation.ts";

/** A mean over replicates. One replicate has no standard error. */
export interface Estimate {
  mean: number;
  standardError: number | null;
}

export interface Band extends Estimate {
  /** From the model of an infinite herd. */
  predicted: number;
  /** The 5th and 95th percentiles of the replicates. */
  low: number;
  high: number;
}

export interface SimulatedStrategy {
  value: Estimate;
  /** For each gene: the share of herds with no allele B left at the end. */
  chanceOfLoss: Estimate[];
  generations: { generation: number; frequency: Band[]; polygenicMean: Band; geneticMean: Band }[];
}

export interface Simulation extends HerdSettings, Record<Strategy, SimulatedStrategy> {
  version: 1;
  scenario: Scenario;
  /** Whether the solve that gave the optimal plan converged. */
  converged: boolean;
  /** The share of replicates in which the optimal plan was worth more than mass selection, and by how much. */
  optimalBeatsMass: Estimate;
  advantage: Estimate;
}

export const SIMULATION_OMITS =
  "inbreeding and the variance it removes, family structure and information from relatives, overlapping " +
  "generations, test errors, and any change of plan once a herd has drifted from its path";

function estimate(values: number[]): Estimate {
  const { length } = values;
  const mean = sum(values) / length;
  const squares = sum(values.map((value) => (value - mean) ** 2));
  return { mean, standardError: length > 1 ? Math.sqrt(squares / (length - 1) / length) : null };
}

function band(values: number[], predicted: number): Band {
  const sorted = values.toSorted((a, b) => a - b);
  const percentile = (share: number) => {
    const place = share * (sorted.length - 1);
    const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
    return below + (place % 1) * (above - below);
  };
  return { ...estimate(values), predicted, low: percentile(0.05), high: percentile(0.95) };
}

export function summarise(
  { scenario, settings, converged, plans }: Protocol,
  replicates: Replicate[],
): Simulation {
  const leads = replicates.map(({ optimal, mass }) => optimal.value - mass.value);
  const strategies = byStrategy((strategy): SimulatedStrategy => {
    const herds = replicates.map((replicate) => replicate[strategy]);
    const generations = plans[strategy].predicted.generations.map((predicted, t) => {
      const censuses = herds.map((herd) => herd.generations[t]);
      const bandOf = (key: "polygenicMean" | "geneticMean") =>
        band(
          censuses.map((census) => census[key]),
          predicted[key],
        );
      return {
        generation: t,
        frequency: predicted.frequency.map((p, j) =>
          band(
            censuses.map(({ frequency }) => frequency[j]),
            p,
          ),
        ),
        polygenicMean: bandOf("polygenicMean"),
        geneticMean: bandOf("geneticMean"),
      };
    });
    return {
      value: estimate(herds.map(({ value }) => value)),
      chanceOfLoss: scenario.genes.map((_, j) =>
        estimate(herds.map((herd) => Number(herd.generations.at(-1)?.frequency[j] === 0))),
      ),
      generations,
    };
  });
  return {
    version: 1,
    scenario,
    ...settings,
    converged,
    optimalBeatsMass: estimate(leads.map((lead) => Number(lead > 0))),
    advantage: estimate(leads),
    ...strategies,
  };
}
