import { groups } from "d3-array";
import { PAPER } from "../../../figure/looks.ts";
import type { XY } from "../../../figure/marks.ts";
import { mix } from "../film/easing.ts";
import type { Film } from "../film/film.ts";
import type { Frame } from "../film/frame.ts";
import type { Route } from "../film/shapes.ts";
import { LOOKS } from "./looks.ts";
import { circle, polyline, shape, type Mark } from "./marks.ts";
import type { Lens } from "./view.ts";

// The bubbles and the path, through any lens.

export function bubbleMarks({ bubbles, outlines }: Frame, lens: Lens): Mark[] {
  const { color, dash, opacity } = LOOKS.earlier;
  const old = outlines.opacity > 0 ? outlines.boxes.map(lens.outline) : [];
  return [
    ...shape(old, { fill: LOOKS.bubble.color, opacity: 0.18 * outlines.opacity }),
    ...shape(old, {
      stroke: color,
      strokeDasharray: dash,
      strokeWidth: 0.8,
      opacity: 0.7 * opacity * outlines.opacity,
    }),
    ...groups(bubbles, (box) => box.opacity).flatMap(([opacity, boxes]) => {
      const drawn = boxes.map(lens.outline);
      return [
        ...shape(drawn, { fill: LOOKS.bubble.color, opacity: 0.7 * opacity }),
        ...shape(lens.edges ? boxes.map(lens.edges) : [], {
          stroke: LOOKS.path.color,
          opacity: 0.25 * opacity,
        }),
        ...shape(drawn, { stroke: LOOKS.path.color, opacity: 0.55 * opacity }),
      ];
    }),
  ];
}

/** A route's points up to its end, and from its end on. */
export function pointsOf({ states, end }: Route, lens: Lens): [path: XY[], tail: XY[]] {
  const points = states.map((state, t) => lens.at(t, state));
  const [before, after] = [Math.floor(end), Math.ceil(end)];
  const along = (i: number) => mix(points[before][i], points[after][i], end - before);
  const last: XY = [along(0), along(1)];
  return [
    [...points.slice(0, after), last],
    [last, ...points.slice(before + 1)],
  ];
}

export function pathMarks({ route, earlier }: Frame, lens: Lens, strokeWidth: number): Mark[] {
  const [path, tail] = pointsOf(route, lens);
  return [
    ...shape(polyline(pointsOf(earlier.route, lens)[0]), {
      stroke: LOOKS.earlier.color,
      strokeDasharray: LOOKS.earlier.dash,
      opacity: LOOKS.earlier.opacity * earlier.opacity,
    }),
    ...shape(lens.hasTail ? polyline(tail) : "", {
      stroke: LOOKS.tail.color,
      strokeDasharray: LOOKS.tail.dash,
      strokeWidth: LOOKS.tail.width,
      opacity: route.tail,
    }),
    ...shape(polyline(path), { stroke: LOOKS.path.color, strokeWidth }),
    ...shape(circle(path[path.length - 1], 3.5), {
      fill: PAPER,
      stroke: LOOKS.tail.color,
      strokeWidth: 1.5,
      opacity: route.tail,
    }),
  ];
}

/** A ring where the path touched an edge, and that side of the bubble, which stays lit as it moves out. */
export function touchMarks(film: Film, frame: Frame, lens: Lens, [first, last]: XY): Mark[] {
  const { opacity, flash } = frame.touches;
  if (opacity === 0) return [];
  const { touches, states } = film.passes[frame.beat.pass];
  const seen = touches.filter(({ generation }) => generation >= first && generation <= last);
  const sides = seen.flatMap(({ generation, axis, side }) => {
    const box = frame.bubbles.at(generation - 1);
    const isOnSide = (_: unknown, corner: number) => ((corner >> axis) & 1) === Number(side > 0);
    return box ? lens.side(box, box.corners.filter(isOnSide), axis) : [];
  });
  const rings = seen.map(({ generation }) => circle(lens.at(generation, states[generation]), 7 + 3 * flash));
  const stroke = LOOKS.touch.color;
  return [
    ...shape(rings, {
      stroke,
      strokeWidth: 1.5,
      opacity: opacity * frame.lattice.opacity * Number(frame.lattice.searched > 0),
    }),
    ...shape(sides, { stroke, strokeWidth: 2.5 + 3 * flash, opacity }),
  ];
}
