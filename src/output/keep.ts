import { signOf } from "../breeding/programme.ts";
import { sum } from "../numerics/arrays.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { isSizeKnown } from "../solve/report/herdWarnings.ts";
import type { Generation, GroupSelection, Result } from "../solve/result.ts";
import { grouped, listed } from "./numbers.ts";
import { cutoffsOf, rankingOf } from "./ranking.ts";

// The best plan as a breeder carries it out: whole animals, in the classes that the tests can tell apart.

/** Stands for the herd where its size is not given. */
export const NOMINAL_CANDIDATES = 1000;

const NOT_TESTED = "not tested";

/** The animals of one sex and generation that have the same test results. */
export interface Pen {
  generation: number;
  sex: GroupSelection["sex"];
  /** Such as "BB", or "BB ??" where a second gene is not tested. */
  genotype: string;
  candidates: number;
  kept: number;
  /** Null where all or none are kept, or chance decides. */
  cutoff: number | null;
  /** The cutoff less the mean of all candidates. */
  fromMean: number | null;
  rule: string;
  weights?: number[];
}

/** Whole numbers in proportion to `weights` that add up to `total`, by largest remainders. */
export function apportion(total: number, weights: number[]): number[] {
  const all = sum(weights);
  const quotas = weights.map((weight) => (all > 0 ? (total * weight) / all : total / weights.length));
  const wholes = quotas.map(Math.floor);
  const neediest = quotas.map((_, i) => i).sort((i, j) => (quotas[j] % 1) - (quotas[i] % 1));
  for (const i of neediest.slice(0, total - sum(wholes))) wholes[i]++;
  return wholes;
}

function candidatesOf(scenario: Scenario, sex: GroupSelection["sex"]): number {
  const all = isSizeKnown(scenario) ? scenario.herd.candidates : NOMINAL_CANDIDATES;
  return sex === "both" ? all : sex === "males" ? Math.floor(all / 2) : Math.ceil(all / 2);
}

/** The genotypes' places in every list, by what the tests show of them. */
function classesOf({ scenario, genotypes, optimal }: Result, t: number, sex: GroupSelection["sex"]) {
  const isTested = scenario.genes.map(
    ({ testedSexes }, j) =>
      t < (optimal.testedGenerations[j] ?? Infinity) && ["both", sex].includes(testedSexes),
  );
  const classes = new Map<string, number[]>();
  genotypes.forEach((genotype, m) => {
    const seen = genotype.split(" ").map((alleles, j) => (isTested[j] ? alleles : "??"));
    const name = isTested.includes(true) ? seen.join(" ") : NOT_TESTED;
    classes.set(name, [...(classes.get(name) ?? []), m]);
  });
  return [...classes];
}

function pensOfGroup(result: Result, row: Generation, selection: GroupSelection): Pen[] {
  const { scenario } = result;
  const { generation, genotypeShares: shares } = row;
  const { sex, fractions, record, traitWeights } = selection;
  const classes = classesOf(result, generation, sex);
  const keptShares = classes.map(([, members]) => sum(members.map((m) => shares[m] * fractions[m])));
  const culledShares = classes.map(([, members]) => sum(members.map((m) => shares[m] * (1 - fractions[m]))));
  const candidates = candidatesOf(scenario, sex);
  // The nudge rounds a half the same way in every generation. A herd needs a parent, and a warning says if it had none.
  const parents = Math.max(1, Math.round(candidates * sum(keptShares) + 1e-6));
  // Apportioned apart, the kept can never outnumber their class.
  const [kept, culled] = [apportion(parents, keptShares), apportion(candidates - parents, culledShares)];
  const cutoffs = cutoffsOf(scenario, selection);
  const ranking = rankingOf(scenario, sex);
  const mean =
    record && ranking === "index" ? sum(record.means.map((own, m) => own * shares[m])) : row.geneticMean;
  const best = `${ranking === "index" || signOf(scenario.trait) > 0 ? "highest" : "lowest"} ${ranking}`;
  return classes.flatMap(([genotype, members], i) => {
    if (kept[i] + culled[i] === 0) return [];
    const [commonest] = members.filter((m) => cutoffs[m] !== null).sort((m, n) => shares[n] - shares[m]) as (
      number | undefined
    )[];
    const isSplit = kept[i] > 0 && culled[i] > 0;
    const cutoff = isSplit && commonest !== undefined ? cutoffs[commonest] : null;
    const rule = isSplit ? (cutoff === null ? "at random" : best) : kept[i] > 0 ? "all" : "none";
    const fromMean = cutoff === null ? null : cutoff - mean;
    return {
      generation,
      sex,
      genotype,
      candidates: kept[i] + culled[i],
      kept: kept[i],
      cutoff,
      fromMean,
      rule,
      weights: traitWeights,
    };
  });
}

export function pensOf(result: Result, lastGeneration = Infinity): Pen[] {
  return result.optimal.generations
    .filter(({ generation }) => generation <= lastGeneration)
    .flatMap((row) => row.selection.flatMap((selection) => pensOfGroup(result, row, selection)));
}

/** The first generation in a sentence: "Now keep 20 of the 400 males (9 BB and 11 Bb) and …". */
export function describeFirstRound(result: Result): string {
  const pens = pensOf(result, 0);
  const groups = [...new Set(pens.map(({ sex }) => sex))].map((sex) => {
    const own = pens.filter((pen) => pen.sex === sex);
    const [kept, all] = [sum(own.map((pen) => pen.kept)), sum(own.map((pen) => pen.candidates))];
    const counts = own
      .filter((pen) => pen.kept > 0)
      .map((pen) => (pen.genotype === NOT_TESTED ? NOT_TESTED : `${grouped(pen.kept)} ${pen.genotype}`));
    const whom = `${isSizeKnown(result.scenario) ? "the" : "every"} ${grouped(all)} ${sex === "both" ? "candidates" : sex}`;
    return `${grouped(kept)} of ${whom}${counts.length <= 4 ? ` (${listed(counts)})` : ""}`;
  });
  return `Now keep ${listed(groups)}.`;
}
