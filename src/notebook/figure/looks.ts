import { strategyNames, type Standing } from "../../output/answer.ts";
import { strategiesOf, type ShownStrategy } from "../../solve/result.ts";
import type { LegendItem, Look } from "./drawing.ts";

// Dashes and widths repeat what the colours say, for greyscale and for colour-blind readers.

export const STRATEGY_LOOKS: Record<ShownStrategy, Look> = {
  optimal: { color: "var(--optimal)", width: 2.5 },
  genotypic: { color: "var(--genotypic)", dash: "7 4" },
  standard: { color: "var(--standard)", dash: "11 3 2 3", width: 1.5 },
  mass: { color: "var(--mass)", dash: "2 3" },
};

/** In the order of `strategiesOf`, so with standard selection where the outcomes have it. */
export function strategyLegend(outcomes: Standing & { standard?: unknown }): LegendItem[] {
  const names = strategyNames(outcomes);
  return strategiesOf(outcomes).map((strategy) => ({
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
