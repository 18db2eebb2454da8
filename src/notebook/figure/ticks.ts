import { withMinus } from "../../output/numbers.ts";
import { svgElement } from "./svgElement.ts";

const CHARACTER_WIDTH = 6.3;
const AXIS_LABEL_AND_TICK = 26;

/** A tick's text, for `raisePowers` to finish. Many fonts lack Unicode's superscripts. */
export function powerOfTen(exponent: number): string {
  return `10^${withMinus(String(exponent))}`;
}

export function raisePowers(svg: SVGElement): void {
  for (const label of svg.querySelectorAll('[aria-label$="tick label"] text')) {
    const exponent = /^10\^(−?\d+)$/.exec(label.textContent)?.[1];
    if (exponent) label.replaceChildren("10", svgElement("tspan", { dy: -5, fontSize: 9.5 }, exponent));
  }
}

/** The left margin that keeps the upright axis's label clear of its longest tick. */
export function marginForTicks(svg: SVGElement): number {
  const labels = [...svg.querySelectorAll('[aria-label="y-axis tick label"] text')];
  const longest = Math.max(0, ...labels.map(({ textContent }) => textContent.length));
  return AXIS_LABEL_AND_TICK + CHARACTER_WIDTH * longest;
}
