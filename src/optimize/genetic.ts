import { best, range } from "../numerics/arrays.ts";
import type { Random } from "../numerics/random.ts";
import type { Ascent, Progress } from "./control.ts";

/** A function to maximise, which need not be smooth. */
export interface SearchProblem {
  value(point: readonly number[]): number;
  /** The nearest point at which the value is defined. */
  repair(point: readonly number[]): number[];
}

export interface GeneticSettings {
  population: number;
  maxGenerations: number;
  /** It has converged when the best value rises by less than this over `PATIENCE` generations. */
  tolerance: number;
  /** The size of the first mutations. */
  spread: number;
}

const PATIENCE = 60;
const ELITE = 2;

/**
 * A real-coded genetic algorithm: tournaments of three, elitism, blend crossover, and Gaussian mutation whose size
 * follows the population's own spread, so that it narrows as the population does.
 */
export function* geneticAlgorithm(
  problem: SearchProblem,
  start: readonly number[],
  { population: size, maxGenerations, tolerance, spread }: GeneticSettings,
  random: Random,
): Generator<Progress, Ascent> {
  const individual = (genes: readonly number[]): Progress => {
    const point = problem.repair(genes);
    return { point, value: problem.value(point) };
  };
  let population = range(size).map((i) =>
    individual(start.map((x) => x + (i === 0 ? 0 : spread * random.normal()))),
  );
  const anyone = () => population[random.below(size)];
  const parent = () => best([anyone(), anyone(), anyone()], ({ value }) => value).point;
  const record: number[] = [];

  for (let generation = 0; ; generation++) {
    population.sort((a, b) => b.value - a.value);
    const [leader] = population;
    if (leader.value > (record.at(-1) ?? -Infinity)) yield leader;
    record.push(leader.value);
    const converged = generation >= PATIENCE && leader.value - record[generation - PATIENCE] <= tolerance;
    if (converged || generation === maxGenerations) return { ...leader, converged };

    const children = range(size - ELITE).map(() => {
      const [mother, father, one, other] = [parent(), parent(), anyone().point, anyone().point];
      const along = -0.5 + 2 * random.uniform();
      return individual(
        mother.map((x, i) => {
          const blend = x + (along + 1.2 * (random.uniform() - 0.5)) * (father[i] - x);
          return random.uniform() < 0.25 ? blend + random.normal() * Math.abs(one[i] - other[i]) : blend;
        }),
      );
    });
    population = [...population.slice(0, ELITE), ...children];
  }
}
