import * as Plot from "@observablehq/plot";
import { clamp, range } from "../../../numerics/arrays.ts";
import { fixed, percent, withMinus } from "../../../output/numbers.ts";
import { tabulate } from "../../../output/table.ts";
import type { Drawing } from "../../figure/drawing.ts";
import { FAINT, GENOTYPE_LOOKS, INK, PAPER } from "../../figure/looks.ts";
import { extent, line, shown, tick, tooltip, type XY } from "../../figure/marks.ts";
import type { GenotypeClass, WhoBreeds } from "./whoBreeds.ts";

const REACH = 3.5;
const [ROW_HEIGHT, CURVE_POINTS] = [1.45, 60];

const bell = (z: number) => Math.exp((-z * z) / 2);

/** BB, Bb and bb, one above another. Each is drawn to the same height, or a rare one would not show. */
export function distributions({ classes, sd, axis, side }: WhoBreeds): Drawing {
  const [lowest, highest] = extent(classes.map(({ mean }) => mean));
  const domain = [lowest - REACH * sd, highest + REACH * sd];
  const rows = classes.map((genotype, m) => {
    const { name, share, mean, fraction, truncationPoint, cutoff } = genotype;
    const base = (2 - m) * ROW_HEIGHT;
    // z runs toward the tail that breeds.
    const at = (z: number) => mean + (side || 1) * z * sd;
    const curve = (from: number, height = 1) =>
      range(CURVE_POINTS + 1).map((i): XY => {
        const z = from + ((REACH - from) * i) / CURVE_POINTS;
        return [at(z), base + height * bell(z)];
      });
    const tailStart =
      cutoff === null
        ? fraction > 0.5
          ? -REACH
          : REACH
        : clamp((side * (cutoff - mean)) / sd, -REACH, REACH);
    const shaded = side === 0 ? curve(-REACH, fraction) : curve(tailStart);
    const { color } = GENOTYPE_LOOKS[m];
    const note = (text: string, options: Plot.TextOptions) =>
      Plot.text([text], { y: base + 0.95, stroke: PAPER, fill: INK, ...options });
    const kept = `${percent(fraction < 5e-6 ? 0 : fraction)} breed`;
    const floor = Plot.ruleY([base], { stroke: FAINT });
    if (share === 0)
      return [
        floor,
        line({ points: curve(-REACH), color, dash: "2 3", width: 1 }),
        note(`${name}\nnone in the herd`, { frameAnchor: "left" }),
      ];
    return [
      floor,
      Plot.areaY(shaded, { x: "0", y1: base, y2: "1", fill: color, fillOpacity: 0.55 }),
      line({ points: curve(-REACH), color }),
      truncationPoint === null
        ? null
        : Plot.ruleX([at(tailStart)], {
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
    x: { label: axis, domain, tickFormat: tick, ticks: 6 },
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
        ...(classes[0].breedingValueCutoff === undefined
          ? []
          : [{ label: "Cutoff as a breeding value", read: (row: GenotypeClass) => row.breedingValueCutoff }]),
      ]),
  };
}
