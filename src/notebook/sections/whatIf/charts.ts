import * as Plot from "@observablehq/plot";
import type { Generation, Result } from "../../../solve/result.ts";
import type { WhatIf } from "../../../studies/whatIf.ts";
import type { Drawing } from "../../figure/drawing.ts";
import { INK, PAPER, strategyLegend } from "../../figure/looks.ts";
import type { XY } from "../../figure/marks.ts";
import { FREQUENCY_AXIS, tracksDrawing } from "../../figure/tracks.ts";

const YOURS = { label: "Your path", color: "var(--series-4)", dash: "8 3" };
const REACH = {
  label: "Within reach of the generation before",
  color: "var(--bubble)",
  shape: "box",
} as const;

export function whatIfDrawing(result: Result, yours: WhatIf, chosen: number): Drawing {
  const handles = yours.reach.map((_, i): XY => [i + 1, yours.generations[i + 1].frequency[0]]);
  const reaches = yours.reach.map(([low, high], i) => ({ t: i + 1, low, high }));
  const drawing = tracksDrawing<Generation>(
    [YOURS, strategyLegend(result)[0]],
    [yours.generations, result.optimal.generations],
    [
      {
        title: "Gene frequency",
        y: FREQUENCY_AXIS,
        under: [
          Plot.ruleX(reaches, {
            x: "t",
            y1: "low",
            y2: "high",
            stroke: REACH.color,
            strokeWidth: handles.length > 40 ? 2 : 9,
          }),
        ],
        over: [
          Plot.dot(handles, { r: handles.length > 40 ? 2.5 : 6, fill: YOURS.color, stroke: PAPER }),
          Plot.dot(handles.slice(chosen - 1, chosen), { r: 9, stroke: INK }),
        ],
        read: ({ frequency }) => frequency[0],
      },
    ],
    result.scenario,
  );
  return { ...drawing, legend: [...drawing.legend, REACH], height: 340 };
}
