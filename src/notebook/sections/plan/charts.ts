import { capitalised } from "../../../output/numbers.ts";
import { ofGene } from "../../../scenario/paths.ts";
import type { Generation, Result, Strategy } from "../../../solve/result.ts";
import type { Drawing } from "../../figure/drawing.ts";
import { GENOTYPE_LOOKS, INK } from "../../figure/looks.ts";
import { switchMarks, tracksDrawing, ZERO_LINE, type Track } from "../../figure/tracks.ts";

/** For each gene and sex: the share of each of that gene's three genotypes that breeds. */
export function fractionPaths(result: Result, strategy: Strategy): Drawing {
  const { scenario, genotypes } = result;
  const { generations } = result[strategy];
  const names = ["BB", "Bb", "bb"];
  const tracks = scenario.genes.flatMap((_, j) =>
    generations[0].selection.map(({ sex }, group): Track<Generation> => ({
      title: ofGene(scenario, j, sex === "both" ? "Fraction that breeds" : `${capitalised(sex)} that breed`),
      y: { label: "Fraction of the genotype, f", zero: true },
      over: switchMarks(result[strategy], [j]),
      read({ genotypeShares, selection }, _, m) {
        let [kept, all] = [0, 0];
        selection.at(group)?.fractions.forEach((fraction, genotype) => {
          if (genotypes[genotype].split(" ")[j] !== names[m]) return;
          kept += genotypeShares[genotype] * fraction;
          all += genotypeShares[genotype];
        });
        return all > 0 ? kept / all : null;
      },
    })),
  );
  return tracksDrawing(
    names.map((label, m) => ({ label, ...GENOTYPE_LOOKS[m] })),
    names.map(() => generations),
    tracks,
  );
}

export function shadowPricePaths({ scenario, shadowPrices = [] }: Result): Drawing {
  const y = { label: "Value in generation 0", zero: true };
  const drawing = tracksDrawing(
    [{ label: "Shadow price", color: INK }],
    [shadowPrices],
    [
      ...scenario.genes.map((_, j): Track<(typeof shadowPrices)[number]> => ({
        title: ofGene(scenario, j, "Price of frequency, λ"),
        y,
        under: [ZERO_LINE],
        read: (row) => row.frequency[j],
      })),
      { title: "Price of the polygenic mean, γ", y, under: [ZERO_LINE], read: (row) => row.polygenicMean },
    ],
  );
  return { ...drawing, legend: [], height: 220 };
}
