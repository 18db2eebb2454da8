import { signOf } from "../../../breeding/programme.ts";
import { comparesProfit, runningLead } from "../../../output/accounts.ts";
import { currencyOf, hasYears, traitUnit, withUnit } from "../../../output/units.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import type { Generation, Result } from "../../../solve/result.ts";
import { describeCoinciding } from "../../figure/coinciding.ts";
import type { Drawing } from "../../figure/drawing.ts";
import { seriesLook } from "../../figure/looks.ts";
import { frequencyAxis, tracksDrawing, ZERO_LINE, type Track } from "../../figure/tracks.ts";

function areAlike(results: Result[], read: (scenario: Scenario) => unknown): boolean {
  return results.every(({ scenario }) => read(scenario) === read(results[0].scenario));
}

/** Each plan's lead over its own mass selection, on the most telling scale that the scenarios share. */
function advantageOf(results: Result[]): { track: Track<Generation>; meaning: string } {
  const [{ scenario }] = results;
  if (results.every((result) => comparesProfit(result.scenario)) && areAlike(results, currencyOf)) {
    const leads = results.map(({ optimal, mass }) => runningLead(optimal.generations, mass.generations));
    const y = withUnit("Discounted profit so far", currencyOf(scenario));
    return {
      track: { title: "Profit over mass selection", y, read: (_, t, i) => leads[i][t] },
      meaning:
        "The last panel sums its profit, after its tests, less that of mass selection in the same scenario.",
    };
  }
  const unit = areAlike(results, traitUnit) ? traitUnit(scenario) : undefined;
  const ofFirst = results.some((result) => result.scenario.secondTrait) ? " of the first trait" : "";
  return {
    track: {
      title: "Advantage over mass selection",
      y: withUnit("Lead in genetic mean", unit ?? "phenotypic SDs"),
      read({ geneticMean }, t, i) {
        const { mass, scenario } = results[i];
        const lead = signOf(scenario.trait) * (geneticMean - mass.generations[t].geneticMean);
        return unit ? lead : lead / scenario.trait.phenotypicSd;
      },
    },
    meaning: `The last panel is how much better its genetic mean${ofFirst} is than that of mass selection in the same scenario.`,
  };
}

export function comparison(names: string[], results: Result[]): { drawing: Drawing; caption: string } {
  const genes = Math.max(...results.map(({ scenario }) => scenario.genes.length));
  const { track, meaning } = advantageOf(results);
  const lines = results.map(({ optimal }) => optimal.generations);
  const tracks = [
    ...Array.from({ length: genes }, (_, j): Track<Generation> => ({
      title: genes > 1 ? `Frequency of gene ${j + 1}` : "Gene frequency",
      y: frequencyAxis(lines.flat().flatMap(({ frequency }) => frequency.at(j) ?? [])),
      read: ({ frequency }) => frequency[j],
    })),
    { ...track, under: [ZERO_LINE] },
  ];
  const legend = names.map((name, i) => ({
    label: results[i].converged ? name : `${name} (not converged)`,
    ...seriesLook(i),
  }));
  const sharesCalendar = areAlike(
    results,
    (scenario) => hasYears(scenario) && scenario.herd.yearsPerGeneration,
  );
  const coinciding = describeCoinciding(
    names.map((name) => `“${name}”`),
    lines,
    tracks,
  );
  return {
    drawing: tracksDrawing(legend, lines, tracks, sharesCalendar ? results[0].scenario : undefined),
    caption: `Each line is one scenario's best plan. ${meaning} ${coinciding}`.trim(),
  };
}
