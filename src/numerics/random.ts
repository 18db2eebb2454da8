import { randomLcg, randomNormal } from "d3-random";

export interface Random {
  uniform: () => number;
  normal: () => number;
  /** A whole number from 0 to count − 1. */
  below: (count: number) => number;
}

/** Neighbouring seeds give a linear generator related streams, so they are scrambled first. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x45d9f3b);
  const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** The same seed and stream give the same numbers on every machine. */
export function seededRandom(seed: number, stream = 0): Random {
  const uniform = randomLcg(scramble(scramble(seed + 1) + stream) / 2 ** 32);
  return {
    uniform,
    normal: randomNormal.source(uniform)(0, 1),
    below: (count) => Math.floor(uniform() * count),
  };
}
