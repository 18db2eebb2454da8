import * as Plot from "@observablehq/plot";
import { clamp, range } from "../../../numerics/arrays.ts";
import { tabulate } from "../../../output/table.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import type { PassRecord } from "../../../solve/methods/passRecord.ts";
import type { Drawing, Size } from "../../figure/drawing.ts";
import { BUBBLE_LOOKS as LOOKS, cornersOf, dimensionNames, homeBubbles, type State } from "./lattice.ts";
import { FAINT, INK, PAPER } from "../../figure/looks.ts";
import { extent, line, shapes, shown, tooltip, type XY } from "../../figure/marks.ts";

/** In degrees. */
export interface Viewpoint {
  turn: number;
  tilt: number;
}

/** The share of the frame that a typical bubble is enlarged to fill. */
const CUBE_SIZE = 0.1;

function edgesOf<Corner>(corners: Corner[]): Corner[][] {
  const bits = range(Math.log2(corners.length)).map((i) => 1 << i);
  return corners.flatMap((corner, i) =>
    bits.filter((bit) => !(i & bit)).map((bit) => [corner, corners[i | bit]]),
  );
}

/** The bubbles as boxes along the path through the first three dimensions, seen from any side. */
export function cubesDrawing(scenario: Scenario, pass: PassRecord, { turn, tilt }: Viewpoint): Drawing {
  const names = dimensionNames(scenario, pass).slice(0, 3);
  const bubbles = homeBubbles(pass).map((bubble) => ({
    centre: bubble.centre,
    corners: cornersOf(pass, bubble),
  }));
  const reached = [...pass.states, ...bubbles.flatMap(({ corners }) => corners)];
  const ranges = names.map((_, i): XY => {
    if (pass.dimensions[i].kind === "frequency") return [0, 1];
    const [low, high] = extent([0, ...reached.map((state) => state[i])]);
    return [Math.floor(20 * low - 0.5) / 20, Math.ceil(20 * high + 0.5) / 20];
  });
  /** Into a cube of side 1 around the origin. */
  const inFrame = (state: State) => ranges.map(([low, high], i) => (state[i] - low) / (high - low) - 0.5);
  const [around, down] = [turn, tilt].map((degrees) => (degrees * Math.PI) / 180);
  const project = ([x, y, z]: State): XY => {
    const depth = x * Math.sin(around) + y * Math.cos(around);
    return [x * Math.cos(around) - y * Math.sin(around), z * Math.cos(down) + depth * Math.sin(down)];
  };

  const boxes = bubbles.map(({ centre, corners }) => ({
    centre: inFrame(centre),
    corners: corners.map(inFrame),
  }));
  const sizes = boxes.map(
    ({ centre, corners }) =>
      2 * Math.max(...corners.flatMap((corner) => corner.map((x, i) => Math.abs(x - centre[i])))),
  );
  const typical = sizes.toSorted((a, b) => a - b)[Math.floor(0.75 * sizes.length)];
  const enlargement = typical > 0 ? Math.max(1, Number((CUBE_SIZE / typical).toPrecision(1))) : 1;
  // An enlarged bubble stops at the walls of the frame.
  const cubes = boxes.map(({ centre, corners }) =>
    corners.map((corner) =>
      project(corner.map((x, i) => clamp(centre[i] + enlargement * (x - centre[i]), -0.5, 0.5))),
    ),
  );

  const path = pass.states.map(inFrame);
  const frame = range(8).map((corner) => range(3).map((i) => ((corner >> i) & 1) - 0.5));
  const labels = names.flatMap((name, i) => {
    // Each axis is labelled on whichever of its four edges lies furthest out, below or to the left.
    const outness = (corner: State) => -project(corner.with(i, 0))[i === 2 ? 0 : 1];
    const corner = frame.reduce((a, b) => (outness(b) > outness(a) ? b : a));
    const beside = (along: number, out: number) =>
      project(corner.map((x, j) => (j === i ? along : j === 2 ? x : x * out)));
    return [
      { at: beside(0, i === 2 ? 1.55 : 1.5), text: name.replace(", ", ",\n") },
      { at: beside(-0.46, 1.16), text: shown(ranges[i][0]) },
      { at: beside(0.46, 1.16), text: shown(ranges[i][1]) },
    ];
  });
  const plot = ({ width, height }: Size): Plot.PlotOptions => {
    const perPixel = Math.max(1.75 / height, 2.5 / width);
    const axis = (pixels: number) => ({
      axis: null,
      domain: [(-pixels * perPixel) / 2, (pixels * perPixel) / 2],
    });
    return {
      ...{ marginTop: 0, marginRight: 0, marginBottom: 0, marginLeft: 0 },
      x: axis(width),
      y: axis(height),
      marks: [
        shapes(edgesOf(frame.map(project)), { stroke: FAINT }),
        shapes(
          path.map((state) => [project(state), project(state.with(2, -0.5))]),
          { stroke: FAINT, strokeDasharray: "2 3" },
        ),
        line({ ...LOOKS.earlier, points: path.map((state) => project(state.with(2, -0.5))) }),
        Plot.hull(
          cubes.flatMap((corners, t) => corners.map((corner) => [...corner, t])),
          { x: "0", y: "1", z: "2", fill: LOOKS.bubble.color, fillOpacity: 0.7 },
        ),
        shapes(cubes.flatMap(edgesOf), { stroke: LOOKS.path.color, strokeOpacity: 0.55, strokeWidth: 0.75 }),
        line({ ...LOOKS.path, points: path.map(project) }),
        Plot.dot(path.map(project), { r: 2.5, fill: INK }),
        Plot.text([0, path.length - 1], {
          x: (t: number) => project(path[t])[0],
          y: (t: number) => project(path[t])[1],
          text: (t: number) => `t = ${t}`,
          dy: -18,
          fill: INK,
          stroke: PAPER,
        }),
        Plot.text(labels, {
          x: ({ at }: (typeof labels)[number]) => at[0],
          y: ({ at }: (typeof labels)[number]) => at[1],
          text: "text",
          fill: INK,
          stroke: PAPER,
        }),
        tooltip(
          range(path.length),
          (t) => project(path[t]),
          (t) =>
            [`Generation ${t}`, ...names.map((name, i) => `${name}: ${shown(pass.states[t][i])}`)].join("\n"),
        ),
      ],
    };
  };
  return {
    panels: [
      {
        title:
          enlargement > 1 ? `Bubbles enlarged ${shown(enlargement)} times` : "Bubbles at their true size",
        plot,
      },
    ],
    legend: [LOOKS.path, { ...LOOKS.earlier, label: "Its shadow on the floor" }, LOOKS.bubble],
    table: () =>
      tabulate(pass.states, [
        { label: "Generation", format: 0, read: (_, t) => t },
        ...names.map((label, i) => ({ label, read: (state: State) => state[i] })),
      ]),
    height: 480,
  };
}
