import { range } from "../../../numerics/arrays.ts";
import { wrap, type Ruler } from "../../../output/wrap.ts";
import { setLines } from "../lettering.ts";

const [STEP, MOST_STEPS] = [4, 20];

/** Boxes of text are taller than their letters, so they may touch by this much. */
const SLACK = 0.5;

/** Moves, the shortest first. */
const MOVES = range(2 * MOST_STEPS + 1)
  .flatMap((i, _, all) => all.map((j) => [STEP * (i - MOST_STEPS), STEP * (j - MOST_STEPS)]))
  .sort((a, b) => Math.hypot(...a) - Math.hypot(...b));

function overlap(a: DOMRect, b: DOMRect): boolean {
  const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  return across > SLACK && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > SLACK;
}

function isWithin(box: DOMRect, { left, right, top, bottom }: DOMRect): boolean {
  return (
    box.left > left - SLACK &&
    box.right < right + SLACK &&
    box.top > top - SLACK &&
    box.bottom < bottom + SLACK
  );
}

function textsOf(root: Element): SVGTextElement[] {
  return [...root.querySelectorAll("text")].filter(({ textContent }) => textContent.trim() !== "");
}

/** Whether any two texts under `root`, which must be in the document, run into each other or out of `bounds`. */
export function isCrowded(root: Element, bounds?: DOMRect): boolean {
  const boxes = textsOf(root).map((text) => text.getBoundingClientRect());
  return boxes.some(
    (box, i) => (bounds && !isWithin(box, bounds)) || boxes.slice(0, i).some((other) => overlap(box, other)),
  );
}

/** Lifts words out of a frame that would cut them. Those wholly outside it were not meant to be seen. */
function unclip(chart: Element): void {
  for (const group of chart.querySelectorAll("g[clip-path]:has(text)")) {
    const id = /#[^)]+/.exec(group.getAttribute("clip-path") ?? "")?.[0];
    const outline = chart.querySelector(`${id} > *`)?.cloneNode() as Element | undefined;
    if (!outline) continue;
    const frame = group.appendChild(outline).getBoundingClientRect();
    outline.remove();
    for (const text of textsOf(group)) if (!overlap(text.getBoundingClientRect(), frame)) text.remove();
    const words = group.cloneNode(true) as Element;
    words.removeAttribute("clip-path");
    words.querySelectorAll(":not(g, text, tspan)").forEach((shape) => shape.remove());
    textsOf(group).forEach((text) => text.remove());
    group.after(words);
  }
}

/** Moves each word written on a chart to the nearest place within `bounds` that is clear of the axes' text and the other words. */
export function placeAnnotations(chart: Element, bounds: DOMRect, widthOf: Ruler): void {
  unclip(chart);
  const isOfAxis = (text: Element) => text.closest('[data-mark*="-axis"]') !== null;
  const texts = textsOf(chart);
  const taken = texts.filter(isOfAxis).map((text) => text.getBoundingClientRect());
  for (const text of texts.filter((text) => !isOfAxis(text))) {
    if (text.getBoundingClientRect().width > 0.9 * bounds.width) {
      const words = Array.from(text.childNodes, ({ textContent }) => textContent).join(" ");
      setLines(text, wrap(words, 0.6 * bounds.width, widthOf), 0);
    }
    const { x, y, width, height } = text.getBoundingClientRect();
    const inside = [
      Math.max(bounds.left, Math.min(x, bounds.right - width)),
      Math.max(bounds.top, Math.min(y, bounds.bottom - height)),
    ];
    const movedBy = ([across, down]: number[]) =>
      new DOMRect(inside[0] + across, inside[1] + down, width, height);
    const isFree = (box: DOMRect) => isWithin(box, bounds) && !taken.some((other) => overlap(box, other));
    const place = movedBy(MOVES.find((move) => isFree(movedBy(move))) ?? MOVES[0]);
    taken.push(place);
    if (place.x === x && place.y === y) continue;
    const move = `translate(${(place.x - x).toFixed(2)},${(place.y - y).toFixed(2)})`;
    text.setAttribute("transform", `${move} ${text.getAttribute("transform") ?? ""}`);
  }
}
