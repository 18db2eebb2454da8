import type { LegendItem } from "../drawing.ts";

export type Rgb = [red: number, green: number, blue: number];

/** In lightness, from 0 to 100: the least step between fills that a printer keeps, and the range that they are spread over. */
const [LEAST_STEP, DARKEST, LIGHTEST, LIGHTEST_TINT] = [14, 22, 90, 65];

/** Each fits a legend's swatch. */
const DASHES = ["none", "7 4", "2 3", "10 3 2 3", "4 2", "14 4", "8 3 2 3 2 3", "2 7", "2 2 2 7", "6 2 6 8"];

/** CIE L*, in which equal steps look equal. */
export function lightnessOf(rgb: Rgb): number {
  const [red, green, blue] = rgb.map((byte) =>
    byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
  );
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return luminance > 0.008856 ? 116 * Math.cbrt(luminance) - 16 : 903.3 * luminance;
}

export function greyOf(lightness: number): Rgb {
  const luminance = lightness > 8 ? ((lightness + 16) / 116) ** 3 : lightness / 903.3;
  const level = luminance > 0.0031308 ? 1.055 * luminance ** (1 / 2.4) - 0.055 : 12.92 * luminance;
  const byte = Math.round(255 * level);
  return [byte, byte, byte];
}

/** Lightnesses in the same order, spread evenly if any two of them would print alike. */
export function spreadApart(lightnesses: number[], opacity = 1): number[] {
  const order = [...lightnesses.keys()].sort((a, b) => lightnesses[a] - lightnesses[b]);
  const isClear = order.slice(1).every((at, i) => lightnesses[at] - lightnesses[order[i]] >= LEAST_STEP);
  if (isClear) return lightnesses;
  // The paper shows through a tint, and makes it lighter still.
  const lightest = Math.max(LIGHTEST_TINT, 100 - (100 - LIGHTEST) / opacity ** 2);
  return lightnesses.map((_, i) => DARKEST + ((lightest - DARKEST) * order.indexOf(i)) / (order.length - 1));
}

/** The lines of a legend that only colour tells from an earlier one, each with a dash that no other has. */
export function newDashes(legend: LegendItem[]): [line: LegendItem, dash: string][] {
  const lines = legend.filter(({ shape = "line" }) => shape === "line");
  const free = DASHES.filter((dash) => !lines.some((line) => (line.dash ?? "none") === dash));
  const isAlike = (a: LegendItem, b: LegendItem) =>
    a.dash === b.dash && a.color !== b.color && Math.abs((a.width ?? 2) - (b.width ?? 2)) < 1;
  return lines
    .filter((line, i) => lines.slice(0, i).some((earlier) => isAlike(earlier, line)))
    .slice(0, free.length)
    .map((line, i) => [line, free[i]]);
}
