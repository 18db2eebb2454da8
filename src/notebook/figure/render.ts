import { plot, type Plot } from "@observablehq/plot";
import type { Panel, Size } from "./drawing.ts";
import { marginForTicks, raisePowers } from "./ticks.ts";

export type Rendered = SVGSVGElement & Plot;

const USUAL_MARGIN = 58;

export function render(panel: Panel, size: Size): Rendered {
  const options = panel.plot(size);
  const axis = { labelAnchor: "center", labelArrow: "none" } as const;
  const draw = (marginLeft: number) => {
    const drawn = plot({
      marginTop: 14,
      marginRight: 14,
      marginBottom: 40,
      marginLeft,
      ...size,
      ...options,
      x: { ...axis, ...options.x },
      y: { ...axis, ...options.y },
      className: "plot",
      style: { fontSize: "12.5px", fontFamily: "inherit", overflow: "visible" },
    }) as Rendered;
    raisePowers(drawn);
    return drawn;
  };
  // The ticks are known only once they are drawn, and long ones are rare.
  const first = draw(USUAL_MARGIN);
  const needed = options.marginLeft === undefined ? marginForTicks(first) : 0;
  const svg = needed > USUAL_MARGIN ? draw(needed) : first;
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
