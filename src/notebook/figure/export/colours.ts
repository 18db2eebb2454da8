import type { LegendItem } from "../drawing.ts";
import { INK } from "../looks.ts";
import { greyOf, lightnessOf, newDashes, spreadApart, type Rgb } from "./greys.ts";

const PAINTS = ["fill", "stroke", "stop-color"];

const known = new Map<string, Rgb>();

/** The page resolves its variables, and a canvas turns whatever notation comes out into bytes. */
function inLightTheme(colour: string): Rgb {
  const found = known.get(colour);
  if (found) return found;
  const probe = document.body.appendChild(document.createElement("i"));
  Object.assign(probe.style, { colorScheme: "light", color: colour === "currentColor" ? INK : colour });
  const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (context) context.fillStyle = getComputedStyle(probe).color;
  probe.remove();
  context?.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = context?.getImageData(0, 0, 1, 1).data ?? [];
  known.set(colour, [red, green, blue]);
  return [red, green, blue];
}

function repaint(root: Element, paint: (colour: string, element: Element) => Rgb): void {
  for (const element of [root, ...root.querySelectorAll("*")]) {
    const painted = PAINTS.flatMap((name) => {
      const colour = element.getAttribute(name);
      return !colour || /^(none|transparent|url\()/.test(colour)
        ? []
        : [{ name, rgb: paint(colour, element) }];
    });
    for (const { name, rgb } of painted)
      element.setAttribute(name, `#${rgb.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`);
  }
}

/** Other programs know nothing of the page's CSS variables, and some nothing of currentColor. */
export function paintInColour(root: Element): void {
  repaint(root, inLightTheme);
}

/** What the legend tells apart by hue alone is given a dash, or a grey, of its own. */
export function paintInGrey(root: Element, legend: LegendItem[]): void {
  const stroked = [...root.querySelectorAll("[stroke]")];
  for (const [{ color, dash = null }, newDash] of newDashes(legend)) {
    const isLine = (element: Element) =>
      element.getAttribute("stroke") === color &&
      element.getAttribute("stroke-dasharray") === dash &&
      element.getAttribute("data-mark") !== "dot";
    stroked.filter(isLine).forEach((element) => element.setAttribute("stroke-dasharray", newDash));
  }

  const lightness = (colour: string) => lightnessOf(inLightTheme(colour));
  const fills = new Map(
    ["box", "dot"].flatMap((shape) => {
      const items = legend.filter((item) => item.shape === shape);
      const colours = [...new Set(items.map(({ color }) => color))];
      const opacity = Math.min(1, ...items.map((item) => item.opacity ?? 1));
      return spreadApart(colours.map(lightness), opacity).map((spread, i) => [colours[i], spread] as const);
    }),
  );
  repaint(root, (colour, element) => {
    const isFill = element.getAttribute("fill") === colour && !element.querySelector("text");
    return greyOf((isFill ? fills.get(colour) : undefined) ?? lightness(colour));
  });
}
