import type { Ruler } from "../../output/wrap.ts";
import { svgElement } from "./svgElement.ts";

/** Of a chart's text, in pixels. */
export const TYPE_SIZE = 12.5;

/** In ems. */
const LEADING = 1.15;
export const LINE_HEIGHT = LEADING * TYPE_SIZE;

let context: CanvasRenderingContext2D | null | undefined;

/** Measures text without laying out the page. */
export function rulerFor(fontFamily: string, weight = "normal"): Ruler {
  return (text) => {
    context ??= document.createElement("canvas").getContext("2d");
    if (!context) return 0.55 * TYPE_SIZE * text.length;
    context.font = `${weight} ${TYPE_SIZE}px ${fontFamily}`;
    context.textRendering = "geometricPrecision";
    return context.measureText(text).width;
  };
}

/** Sets a text element's lines. The `anchor`th of them, which may be a fraction, stays where its one line was. */
export function setLines(text: Element, lines: string[], anchor: number): void {
  if (lines.length < 2) return;
  const baseline = parseFloat(text.getAttribute("y") ?? "0");
  text.replaceChildren(
    ...lines.map((line, i) =>
      svgElement("tspan", { x: 0, y: `${(baseline + (i - anchor) * LEADING).toFixed(3)}em` }, line),
    ),
  );
}
