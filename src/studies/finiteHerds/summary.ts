import { range } from "../../numerics/arrays.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import type { Strategy } from "../../solve/result.ts";
import { roomForEach } from "./memory.ts";
import { fromList, scalarsOf, type Quantities } from "./quantities.ts";
import { estimateOf, Sample, type Estimate } from "./sample.ts";
import { matingOf, simulatedGenerations, type HerdSettings } from "./settings.ts";
import type { History, Protocol, Replicate } from "./simulation.ts";

export interface Band extends Estimate {
  /** From the model of an infinite herd. */
  predicted: number;
  /** The 5th and 95th percentiles of the replicates. */
  low: number;
  high: number;
}

export interface SimulatedGeneration extends Quantities<Band> {
  generation: number;
}

export interface SimulatedStrategy {
  value: Estimate;
  /** For each gene: the share of herds with no allele B left at the end, and with no b. */
  chanceOfLoss: Estimate[];
  chanceOfFixation: Estimate[];
  generations: SimulatedGeneration[];
}

export interface Simulation extends HerdSettings, Record<Strategy, SimulatedStrategy> {
  version: 1;
  scenario: Scenario;
  /** Those of the solve that gave the optimal plan. */
  converged: boolean;
  exhaustive: boolean;
  /** Whether that plan tests at all. If not, it is mass selection. */
  usesTest: boolean;
  /** Kept in each generation. */
  sires: number;
  dams: number;
  /** Wright's ΔF, and the F of the last generation, whether or not they took any variance away. */
  inbreedingRate: number;
  accumulatedInbreeding: number;
  /** The share of replicates in which the optimal plan was worth more than mass selection, and by how much. */
  optimalBeatsMass: Estimate;
  advantage: Estimate;
  /** In the infinite herd. */
  predictedAdvantage: number;
  standard?: SimulatedStrategy;
}

/** Takes the replicates one by one, in the order of their numbers, and keeps no more of them than it needs. */
export class Tally {
  /** By plan: each replicate's value and last frequencies, and a sample for each place in a track. */
  private readonly herds: { values: number[]; ends: number[][]; samples: Sample[] }[];
  private readonly width: number;

  constructor(private readonly protocol: Protocol) {
    const { scenario, settings, plans } = protocol;
    const room = roomForEach(protocol);
    this.width = scenario.genes.length + scalarsOf(scenario).length;
    this.herds = plans.map(({ predicted }) => ({
      values: [],
      ends: scenario.genes.map(() => []),
      samples: Array.from(predicted.track, () => new Sample(settings.replicates, room)),
    }));
  }

  add(replicate: Replicate): void {
    replicate.forEach(({ value, track }, plan) => {
      const { values, ends, samples } = this.herds[plan];
      values.push(value);
      ends.forEach((frequencies, j) => frequencies.push(track[track.length - this.width + j]));
      samples.forEach((sample, place) => sample.add(track[place]));
    });
  }

  summarise(): Simulation {
    const { scenario, settings, converged, exhaustive, plans } = this.protocol;
    const mass = plans.length - 1;
    const leads = this.herds[0].values.map((value, i) => value - this.herds[mass].values[i]);
    const { sires, dams, rate, inbreedingBy } = matingOf(scenario, settings.animals);
    const strategies = plans.map(({ strategy, predicted }, plan) => [
      strategy,
      this.strategy(plan, predicted),
    ]);
    return {
      version: 1,
      scenario,
      ...settings,
      converged,
      exhaustive,
      usesTest: plans[0].testedGenerations.some((tested) => tested > 0),
      sires,
      dams,
      inbreedingRate: rate,
      accumulatedInbreeding: inbreedingBy(simulatedGenerations(scenario)),
      optimalBeatsMass: estimateOf(leads.map((lead) => Number(lead > 0))),
      advantage: estimateOf(leads),
      predictedAdvantage: plans[0].predicted.value - plans[mass].predicted.value,
      ...(Object.fromEntries(strategies) as Record<Strategy, SimulatedStrategy>),
    };
  }

  private strategy(plan: number, predicted: History): SimulatedStrategy {
    const { width } = this;
    const { values, ends, samples } = this.herds[plan];
    const scalars = scalarsOf(this.protocol.scenario);
    const bands = samples.map((sample, place) => ({
      ...sample.estimate(),
      predicted: predicted.track[place],
      ...sample.band(),
    }));
    const chanceOf = (end: number) => ends.map((last) => estimateOf(last.map((p) => Number(p === end))));
    return {
      value: estimateOf(values),
      chanceOfLoss: chanceOf(0),
      chanceOfFixation: chanceOf(1),
      generations: range(bands.length / width).map((t) => ({
        generation: t,
        ...fromList(scalars, bands.slice(t * width, (t + 1) * width)),
      })),
    };
  }
}
