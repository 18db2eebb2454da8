import { plot, type Plot } from "@observablehq/plot";
import type { Panel, Size } from "./drawing.ts";

export type Rendered = SVGSVGElement & Plot;

export function render(panel: Panel, size: Size): Rendered {
  const options = panel.plot(size);
  const axis = { labelAnchor: "center", labelArrow: "none" } as const;
  const svg = plot({
    marginTop: 14,
    marginRight: 14,
    marginBottom: 40,
    marginLeft: 58,
    ...size,
    ...options,
    x: { ...axis, ...options.x },
    y: { ...axis, ...options.y },
    className: "plot",
    style: { fontSize: "12.5px", fontFamily: "inherit", overflow: "visible" },
  }) as Rendered;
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
