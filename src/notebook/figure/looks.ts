import { strategyNames } from "../../output/answer.ts";
import { STRATEGIES, type Strategy } from "../../solve/result.ts";
import type { LegendItem, Look } from "./drawing.ts";

// Dashes and widths repeat what the colours say, for greyscale and for colour-blind readers.

export const STRATEGY_LOOKS: Record<Strategy, Look> = {
  optimal: { color: "var(--optimal)", width: 2.5 },
  genotypic: { color: "var(--genotypic)", dash: "7 4" },
  mass: { color: "var(--mass)", dash: "2 3" },
};

export function strategyLegend(converged = true): LegendItem[] {
  const names = strategyNames(converged);
  return STRATEGIES.map((strategy) => ({
    label: strategy === "optimal" ? names.optimal : `${names[strategy]} selection`,
    ...STRATEGY_LOOKS[strategy],
  }));
}

/** BB, Bb and bb. */
export const GENOTYPE_LOOKS: Look[] = [
  { color: "var(--homozygote)" },
  { color: "var(--heterozygote)", dash: "7 4" },
  { color: "var(--other-homozygote)", dash: "2 3" },
];

const DASHES = [undefined, "7 4", "2 3", "10 3 2 3", "4 2"];
const SERIES_COLOURS = 7;

/** For things with no colour of their own, such as scenarios and methods. */
export function seriesLook(index: number): Look {
  return { color: `var(--series-${(index % SERIES_COLOURS) + 1})`, dash: DASHES[index % DASHES.length] };
}

export const INK = "var(--ink)";
export const FAINT = "var(--faint)";
export const PAPER = "var(--paper)";
