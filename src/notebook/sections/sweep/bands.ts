import { range } from "../../../numerics/arrays.ts";
import type { LegendItem } from "../../figure/drawing.ts";
import { extent, tick, type XY } from "../../figure/marks.ts";

const SHADES = 9;

/** Round numbers that cut a range into bands of one width, from its bottom to past its top. */
function evenCuts([low, high]: XY, isWhole: boolean): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / SHADES));
  const countAt = (width: number) => Math.floor(high / width) - Math.floor(low / width) + 1;
  const widths = [1, 2, 2.5, 5, 10, 20, 100].map((size) => size * power);
  const width = widths.find((size) => countAt(size) <= SHADES && (!isWhole || Number.isInteger(size))) ?? 1;
  return range(countAt(width) + 1).map((i) => (Math.floor(low / width) + i) * width);
}

/** 0, and then …, 1, 2, 5, 10, … to just past the top. */
function wideningCuts(high: number): number[] {
  const power = Math.floor(Math.log10(high));
  const ladder = range(15).map((i) => [1, 2, 5][i % 3] * 10 ** (power - 3 + Math.floor(i / 3)));
  const top = ladder.findIndex((cut) => cut > high);
  return [0, ...ladder.slice(top - SHADES + 1, top + 1)];
}

/** The shades of a heat map of these values. A value takes the first that it is below. */
export function bandsFor(values: number[], isWhole = false): (LegendItem & { below: number })[] {
  const [low, high] = extent(values);
  if (values.length === 0) return [];
  if (low === high) return [{ label: tick(low), color: "var(--shade-5)", shape: "box", below: Infinity }];
  // A few rare alleles are often worth far more than the rest, which even bands would then paint all alike.
  const isSkewed =
    !isWhole && low >= 0 && values.filter((value) => value < high / 8).length > values.length / 2;
  const cuts = isSkewed ? wideningCuts(high) : evenCuts([low, high], isWhole);
  return cuts.slice(1).map((below, i, { length }) => {
    const last = below - Number(isWhole);
    const shade = length === 1 ? 5 : 1 + Math.round((i * (SHADES - 1)) / (length - 1));
    const label = last === cuts[i] ? tick(last) : `${tick(cuts[i])} to ${tick(last)}`;
    return {
      label,
      color: `var(--shade-${shade})`,
      shape: "box",
      below: i === length - 1 ? Infinity : below,
    };
  });
}
