import { clamp, range } from "../numerics/arrays.ts";
import type { Random } from "../numerics/random.ts";
import type { Ascent, Progress } from "./control.ts";

export interface GeneticSettings {
  population: number;
  maxGenerations: number;
  /** It has converged when the best half of the population is this close together in value. */
  tolerance: number;
  /** How far the first population is scattered around the start. */
  spread: number;
  /** No gene strays further than this from zero. */
  limit: number;
}

/** Mates are drawn from this share of the population, the fittest. */
const ELITE_SHARE = 0.25;

/**
 * A real-coded genetic algorithm with the operators of differential evolution. Each member blends with a fit mate,
 * and mutates by the difference between two others, so that mutation narrows and leans as the population does. A
 * child replaces only its own parent, which keeps the population varied.
 */
export function* geneticAlgorithm(
  fitness: (point: readonly number[]) => number,
  start: readonly number[],
  { population: size, maxGenerations, tolerance, spread, limit }: GeneticSettings,
  random: Random,
): Generator<Progress, Ascent> {
  const individual = (genes: number[]): Progress => {
    const point = genes.map((x) => clamp(x, -limit, limit));
    return { point, value: fitness(point) };
  };
  let population = range(size).map((i) => {
    // A shift common to all of a member's genes lets the population try whole regions, and not only noise.
    const shift = random.normal();
    return individual(start.map((x) => x + (i === 0 ? 0 : spread * (shift + random.normal()))));
  });
  const oneOf = (count: number) => population[random.below(count)].point;

  for (let generation = 0; ; generation++) {
    population.sort((a, b) => b.value - a.value);
    const [leader] = population;
    yield leader;
    const converged = leader.value - population[size >> 1].value <= tolerance;
    if (converged || generation === maxGenerations) return { ...leader, converged };

    population = population.map((parent) => {
      const [mate, one, other] = [oneOf(ELITE_SHARE * size), oneOf(size), oneOf(size)];
      const reach = 0.5 + 0.5 * random.uniform();
      const crossing = random.uniform() < 0.5 ? 0.9 : 0.3;
      const genes = parent.point.map((x, i) =>
        random.uniform() < crossing ? x + reach * (mate[i] - x + one[i] - other[i]) : x,
      );
      const child = individual(genes);
      return child.value >= parent.value ? child : parent;
    });
  }
}
