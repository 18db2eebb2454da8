import { download } from "../../files/download.ts";
import { columnsFor, SWATCH, swatchOf, USUAL_HEIGHT, type Drawing, type Size } from "../drawing.ts";
import { render } from "../render.ts";
import { svgElement } from "../svgElement.ts";

// An export is laid out afresh, in the light theme, so that it does not depend on the window that it came from.

const WIDTH = 900;
const [MARGIN, GAP, LINE] = [12, 16, 24];
const FONT = "Helvetica, Arial, sans-serif";

/** About 550 dots to the inch across a page's text. */
const PNG_SCALE = 4;

function text(content: string, x: number, y: number, weight = "normal"): SVGElement {
  return svgElement("text", { x, y, fontSize: 13, fontWeight: weight, fill: "currentColor" }, content);
}

function widthOf(label: string): number {
  const context = document.createElement("canvas").getContext("2d");
  if (context) context.font = `13px ${FONT}`;
  return context?.measureText(label).width ?? 7 * label.length;
}

function inLightTheme(variable: string): string {
  const probe = document.body.appendChild(document.createElement("i"));
  Object.assign(probe.style, { colorScheme: "light", color: variable });
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** Other programs know nothing of the page's CSS variables, and some nothing of currentColor. */
function resolveColours(root: SVGElement): void {
  const known = new Map<string, string>();
  for (const element of root.querySelectorAll("*")) {
    for (const name of ["fill", "stroke"]) {
      const value = element.getAttribute(name)?.replace("currentColor", "var(--ink)");
      if (!value?.startsWith("var(")) continue;
      known.set(value, known.get(value) ?? inLightTheme(value));
      element.setAttribute(name, known.get(value) ?? "");
    }
  }
}

function compose(drawing: Drawing, title: string): Size & { markup: string } {
  const columns = columnsFor(drawing);
  const size = {
    width: (WIDTH - 2 * MARGIN - GAP * (columns - 1)) / columns,
    height: drawing.height ?? USUAL_HEIGHT,
  };
  const rowHeight = LINE + size.height + MARGIN;
  const parts = drawing.panels.flatMap((panel, i) => {
    const [x, y] = [
      MARGIN + (i % columns) * (size.width + GAP),
      MARGIN + Math.floor(i / columns) * rowHeight,
    ];
    const chart = render(panel, size);
    chart.querySelectorAll('[data-mark="tip"]').forEach((tip) => tip.remove());
    const place = {
      transform: `translate(${x},${y + LINE})`,
      fill: "currentColor",
      fontSize: 12,
      textAnchor: "middle",
    };
    return [text(panel.title, x, y + 14, "bold"), svgElement("g", place, ...chart.childNodes)];
  });

  let [x, y] = [MARGIN, MARGIN + Math.ceil(drawing.panels.length / columns) * rowHeight];
  for (const item of drawing.legend) {
    const width = SWATCH.width + 6 + widthOf(item.label) + GAP;
    if (x > MARGIN && x + width > WIDTH) [x, y] = [MARGIN, y + LINE];
    parts.push(
      svgElement("path", { ...swatchOf(item), transform: `translate(${x},${y})` }),
      text(item.label, x + SWATCH.width + 6, y + 11.5),
    );
    x += width;
  }
  const height = y + (drawing.legend.length > 0 ? LINE : 0);
  const paper = svgElement("rect", { width: WIDTH, height, fill: "#fff" });
  const root = svgElement(
    "svg",
    { width: WIDTH, height, fontFamily: FONT },
    svgElement("title", {}, title),
    paper,
    ...parts,
  );
  root.setAttribute("viewBox", `0 0 ${WIDTH} ${height}`);
  resolveColours(root);
  // XML has no way to hold a control character, which a name may have.
  const markup = new XMLSerializer().serializeToString(root).replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
  return { markup: `<?xml version="1.0" encoding="UTF-8"?>\n${markup}\n`, width: WIDTH, height };
}

export function saveSvg(drawing: Drawing, title: string, stem: string): void {
  download(`${stem}.svg`, compose(drawing, title).markup, "image/svg+xml");
}

export async function savePng(drawing: Drawing, title: string, stem: string): Promise<void> {
  const { markup, width, height } = compose(drawing, title);
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(markup.replace(/\p{Cs}/gu, "\ufffd"))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * width, PNG_SCALE * height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(`${stem}.png`, await canvas.convertToBlob(), "image/png");
}
