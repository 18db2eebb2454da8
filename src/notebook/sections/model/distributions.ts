import * as Plot from "@observablehq/plot";
import { clamp, range } from "../../../numerics/arrays.ts";
import { fixed, percent, withMinus } from "../../../output/numbers.ts";
import { tabulate } from "../../../output/table.ts";
import type { Drawing } from "../../figure/drawing.ts";
import { FAINT, GENOTYPE_LOOKS, INK, PAPER } from "../../figure/looks.ts";
import { extent, line, shown, tick, tooltip, type XY } from "../../figure/marks.ts";

export interface GenotypeClass {
  name: string;
  share: number;
  mean: number;
  fraction: number;
  truncationPoint: number | null;
  cutoff: number | null;
}

const REACH = 3.5;
const [ROW_HEIGHT, CURVE_POINTS] = [1.45, 60];

const bell = (z: number) => Math.exp((-z * z) / 2);

/** BB, Bb and bb, one above another. Each is drawn to the same height, or a rare one would not show. */
export function distributions(classes: GenotypeClass[], sd: number): Drawing {
  const [lowest, highest] = extent(classes.map(({ mean }) => mean));
  const domain = [lowest - REACH * sd, highest + REACH * sd];
  const rows = classes.map((genotype, m) => {
    const { name, share, mean, fraction, truncationPoint, cutoff } = genotype;
    const base = (2 - m) * ROW_HEIGHT;
    const curve = (from: number) =>
      range(CURVE_POINTS + 1).map((i): XY => {
        const z = from + ((REACH - from) * i) / CURVE_POINTS;
        return [mean + z * sd, base + bell(z)];
      });
    const tailStart =
      cutoff === null ? (fraction > 0.5 ? -REACH : REACH) : clamp((cutoff - mean) / sd, -REACH, REACH);
    const edge = mean + tailStart * sd;
    const { color } = GENOTYPE_LOOKS[m];
    const note = (text: string, options: Plot.TextOptions) =>
      Plot.text([text], { y: base + 0.95, stroke: PAPER, fill: INK, ...options });
    const kept = `${percent(fraction < 5e-6 ? 0 : fraction)} breed`;
    return [
      Plot.ruleY([base], { stroke: FAINT }),
      Plot.areaY(curve(tailStart), { x: "0", y1: base, y2: "1", fill: color, fillOpacity: 0.55 }),
      line({ points: curve(-REACH), color }),
      truncationPoint === null
        ? null
        : Plot.ruleX([edge], {
            y1: base,
            y2: base + Math.max(0.45, bell(tailStart) + 0.1),
            stroke: INK,
            strokeWidth: 1.5,
          }),
      note(`${name}\n${percent(share < 5e-6 ? 0 : share)} of herd`, { frameAnchor: "left" }),
      note(truncationPoint === null ? kept : `${kept}\nx = ${withMinus(fixed(truncationPoint, 3))}`, {
        frameAnchor: "right",
      }),
    ];
  });
  const describe = ({ name, mean, cutoff, fraction }: GenotypeClass) =>
    `${name}\nMean: ${shown(mean)}\nCutoff: ${cutoff === null ? "none" : shown(cutoff)}\nFraction that breeds: ${shown(fraction)}`;
  const plot = (): Plot.PlotOptions => ({
    marginLeft: 26,
    x: { label: "Phenotype, trait units", domain, tickFormat: tick, ticks: 6 },
    y: { label: "Density within the genotype", ticks: [], domain: [0, 2 * ROW_HEIGHT + 1.2] },
    marks: [
      rows,
      tooltip(
        classes,
        (genotype) => [genotype.mean, (2 - classes.indexOf(genotype)) * ROW_HEIGHT + 0.5],
        describe,
      ),
    ],
  });
  return {
    panels: [{ title: "Who breeds", plot }],
    legend: classes.map(({ name }, m) => ({
      label: `${name} selected`,
      color: GENOTYPE_LOOKS[m].color,
      shape: "box",
      opacity: 0.55,
    })),
    height: 340,
    table: () =>
      tabulate(classes, [
        { label: "Genotype", read: ({ name }) => name },
        { label: "Share", read: ({ share }) => share },
        { label: "Mean", read: ({ mean }) => mean },
        { label: "Cutoff", read: ({ cutoff }) => cutoff },
        { label: "Truncation point", read: ({ truncationPoint }) => truncationPoint },
        { label: "Fraction", read: ({ fraction }) => fraction },
      ]),
  };
}
