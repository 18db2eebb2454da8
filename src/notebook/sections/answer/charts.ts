import { runningLead } from "../../../output/accounts.ts";
import type { Standing } from "../../../output/answer.ts";
import {
  currencyOf,
  moneyLabel,
  ofTrait,
  traitAxis,
  traitsIn,
  traitUnit,
  withUnit,
} from "../../../output/units.ts";
import { ofGene } from "../../../scenario/paths.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import { isSizeKnown } from "../../../solve/report/herdWarnings.ts";
import { strategiesOf, type Outline, type ShownStrategy, type Strategy } from "../../../solve/result.ts";
import type { Drawing } from "../../figure/drawing.ts";
import { strategyLegend } from "../../figure/looks.ts";
import { extent, gapBetween, type XY } from "../../figure/marks.ts";
import { FREQUENCY_AXIS, switchMarks, tracksDrawing, type Track } from "../../figure/tracks.ts";

/** A result, or as much of one as a solve has reached. */
export type Outcomes = Record<Strategy, Outline> & { standard?: Outline } & Standing;

type Row = Outline["generations"][number];

/** Lines closer than this share of their panel's height are drawn on top of each other. */
const LINE_WIDTH = 0.005;

function outlineOf(outcomes: Outcomes, strategy: ShownStrategy): Outline {
  return outcomes[strategy] ?? outcomes.genotypic;
}

function linesOf(outcomes: Outcomes): Row[][] {
  return strategiesOf(outcomes).map((strategy) => outlineOf(outcomes, strategy).generations);
}

/** Whether the strategies are compared in money, because the user counts in it or one trait's mean would mislead. */
export function comparesProfit(scenario: Scenario): boolean {
  const { objective, economics, secondTrait, genes } = scenario;
  const isMoreThanMean =
    economics.formula !== undefined ||
    secondTrait !== undefined ||
    genes.some(({ mortality }) => mortality > 0);
  return (
    objective.kind !== "final" &&
    (isMoreThanMean || isSizeKnown(scenario) || currencyOf(scenario) !== undefined)
  );
}

function tracksOf(scenario: Scenario, outcomes: Outcomes): Track<Row>[] {
  const { optimal, mass } = outcomes;
  const genes = scenario.genes.map((_, j) => j);
  const under = switchMarks(optimal, genes, false);
  const leads = linesOf(outcomes).map((rows) => runningLead(rows, mass.generations));
  const advantage: Track<Row> = comparesProfit(scenario)
    ? {
        title: "Profit over mass selection",
        y: moneyLabel(scenario, "Discounted profit so far"),
        read: (_, t, line) => leads[line][t],
      }
    : {
        title: "Advantage over mass selection",
        y: withUnit("Difference in genetic mean", traitUnit(scenario)),
        read: ({ geneticMean }, t) =>
          t < mass.generations.length ? gapBetween(geneticMean, mass.generations[t].geneticMean) : null,
      };
  return [
    ...genes.map((j): Track<Row> => ({
      title: ofGene(scenario, j, "Gene frequency"),
      y: frequencyAxis(outcomes, j),
      over: switchMarks(optimal, [j]),
      read: ({ frequency }) => frequency[j],
    })),
    ...traitsIn(scenario).map((which): Track<Row> => ({
      title: ofTrait(scenario, which, "Polygenic mean"),
      y: traitAxis(scenario, which),
      under,
      read: (row) => (which === "trait" ? row.polygenicMean : row.secondPolygenicMean),
    })),
    { ...advantage, under },
  ];
}

/** A lethal is rare from the start, and its whole story would lie in the top twentieth of the axis. */
function frequencyAxis(outcomes: Outcomes, gene: number) {
  const [lowest] = extent(linesOf(outcomes).flatMap((rows) => rows.map(({ frequency }) => frequency[gene])));
  return lowest > 0.8 && lowest < 1 ? { ...FREQUENCY_AXIS, domain: [lowest, 1] } : FREQUENCY_AXIS;
}

export function strategyPaths(scenario: Scenario, outcomes: Outcomes): Drawing {
  const tracks = tracksOf(scenario, outcomes);
  return { ...tracksDrawing(strategyLegend(outcomes), linesOf(outcomes), tracks, scenario), height: 240 };
}

/** Lines that are drawn on top of each other: sets of strategies in every panel, and all of them in some panels. */
export function coinciding(
  scenario: Scenario,
  outcomes: Outcomes,
): { sets: ShownStrategy[][]; panels: string[] } {
  const strategies = strategiesOf(outcomes);
  const panels = tracksOf(scenario, outcomes).map(({ title, read, y }) => {
    const lines = linesOf(outcomes).map((rows, line) => rows.map((row, t) => read(row, t, line) ?? 0));
    const domain = typeof y === "string" ? undefined : (y.domain as XY | undefined);
    const [low, high] = domain ?? extent(lines.flat());
    const coincide = (one: number, other: number) =>
      lines[one].every(
        (value, t) => Math.abs(value - (lines[other].at(t) ?? value)) <= LINE_WIDTH * (high - low),
      );
    return { title, coincide };
  });
  const firstAlike = strategies.map((_, line) =>
    strategies.findIndex((_, other) => panels.every(({ coincide }) => coincide(line, other))),
  );
  return {
    sets: strategies
      .map((_, first) => strategies.filter((_, line) => firstAlike[line] === first))
      .filter((set) => set.length > 1),
    panels: panels
      .filter(({ coincide }) => strategies.every((_, line) => coincide(0, line)))
      .map(({ title }) => title),
  };
}
