import { plot, type Plot, type PlotOptions } from "@observablehq/plot";
import { dequal } from "dequal";
import { wrap, type Ruler } from "../../output/wrap.ts";
import type { Panel, Size } from "./drawing.ts";
import { LINE_HEIGHT, rulerFor, setLines, TYPE_SIZE } from "./lettering.ts";
import { fitTicks, raisePowers, type AxisName } from "./ticks.ts";

export type Rendered = SVGSVGElement & Plot;

type Margins = Record<"marginTop" | "marginRight" | "marginBottom" | "marginLeft", number>;

/** Where a chart is going: the font that it will be read in, and the margins that it has unless its text needs more. */
export interface Medium {
  fontFamily: string;
  margins: Margins;
}

/** Roomy enough that the frame seldom moves as a slider does. */
const PAGE_MARGINS = { marginTop: 14, marginRight: 14, marginBottom: 40, marginLeft: 58 };

/** A tick with its padding, and the space on both sides of an axis's label. */
const [TICK, LABEL_SPACE] = [9, 6];

/** The most of a chart's width that names down its side may take. */
const NAMES_SHARE = 0.38;

export const AXIS_LABEL = { labelAnchor: "center", labelArrow: "none" } as const;

let pageFont: string | undefined;

function onPage(): Medium {
  pageFont ??= getComputedStyle(document.body).fontFamily;
  return { fontFamily: pageFont, margins: PAGE_MARGINS };
}

/** Thins the ticks and wraps the labels of a drawn chart, and returns the margins that they then need. */
function fitText(svg: SVGElement, { width, height }: Size, margins: Margins, widthOf: Ruler): Margins {
  const { marginTop, marginRight, marginBottom, marginLeft } = margins;
  const labelDepth = (axis: AxisName, length: number) => {
    const label = svg.querySelector(`[aria-label="${axis}-axis label"] text`);
    if (!label?.textContent) return 0;
    const lines = wrap(label.textContent, length, widthOf);
    setLines(label, lines, axis === "x" ? lines.length - 1 : 0);
    return lines.length * LINE_HEIGHT + LABEL_SPACE;
  };
  const [across, up] = (["x", "y"] as const).map((axis) => fitTicks(svg, axis, NAMES_SHARE * width, widthOf));
  // A label is centred on the frame, and not on the chart.
  const below = labelDepth("x", width - Math.abs(marginLeft - marginRight) - LABEL_SPACE);
  const beside = labelDepth("y", height - Math.abs(marginBottom - marginTop));
  const atLeast = (margin: number, ...needs: number[]) => Math.max(margin, ...needs.map(Math.ceil));
  return {
    marginTop,
    marginRight: atLeast(
      marginRight,
      ...across.map((tick) => tick.at + tick.width / 2 + 1 + marginRight - width),
    ),
    marginBottom: atLeast(marginBottom, below + (across.length > 0 ? LINE_HEIGHT + TICK / 2 : 0)),
    marginLeft: atLeast(
      marginLeft,
      beside,
      ...up.map((tick) => beside + tick.width + TICK),
      ...across.map((tick) => tick.width / 2 + 1 + marginLeft - tick.at),
    ),
  };
}

function draw(options: PlotOptions): Rendered {
  return plot({
    ...options,
    x: { ...AXIS_LABEL, ...options.x },
    y: { ...AXIS_LABEL, ...options.y },
    className: "plot",
    style: { fontSize: `${TYPE_SIZE}px`, fontFamily: "inherit", overflow: "visible" },
  }) as Rendered;
}

/** The ticks are known only once they are drawn, so a chart whose text needs wider margins is drawn again. */
function drawToFit(options: PlotOptions, size: Size, margins: Margins, widthOf: Ruler, tries = 4): Rendered {
  const svg = draw({ ...size, ...options, ...margins });
  const needed = fitText(svg, size, margins, widthOf);
  const fits = dequal(needed, margins);
  return fits || tries === 1 ? svg : drawToFit(options, size, needed, widthOf, tries - 1);
}

export function render(panel: Panel, size: Size, medium = onPage()): Rendered {
  const options = panel.plot(size);
  const { marginTop, marginRight, marginBottom, marginLeft } = { ...medium.margins, ...options };
  const margins = { marginTop, marginRight, marginBottom, marginLeft };
  const svg = drawToFit(options, size, margins, rulerFor(medium.fontFamily));
  raisePowers(svg);
  // Each <style> would make the browser restyle the whole page, and the page's own sheet says the same.
  svg.querySelector("style")?.remove();
  // ARIA allows no label on a plain group. The figure's table is what a screen reader is given.
  for (const group of svg.querySelectorAll("[aria-label]")) {
    group.setAttribute("data-mark", group.getAttribute("aria-label") ?? "");
    group.removeAttribute("aria-label");
  }
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", panel.title);
  return svg;
}
