import { range, sum } from "../numerics/arrays.ts";
import { mathWidth, textWidth } from "./latexText.ts";
import { formatEntry, type Table } from "./table.ts";

// Fits a table to the text block of a thesis. Widths are in ems, and hold for a document in 12 pt or smaller.

/** 15 cm in points, less a little for the error in estimating widths. */
const TEXT_BLOCK = 418;

/** A size of type: its command, its points in a 12 pt document, and the points on each side of a column. */
const SIZES = [
  { command: "", points: 12, padding: 6 },
  { command: "\\small", points: 10.95, padding: 4 },
  { command: "\\footnotesize", points: 10, padding: 4 },
];
type TypeSize = (typeof SIZES)[number];

/** Text in a cell is not wrapped narrower than this, and a word is broken only if it is wider. */
const NARROWEST_TEXT = 10;

/** A long heading widens its column up to this, sooner than run to more than so many lines. */
const [WIDE_HEADING, HEADING_LINES] = [12, 4];

/** The most of a line that the columns repeated in every part may take. */
const REPEATED_SHARE = 0.5;

interface Need {
  /** Its place in the table. */
  column: number;
  least: number;
  /** With nothing wrapped: of its entries, and of those and its heading. */
  entries: number;
  natural: number;
}

export interface Part {
  size: TypeSize;
  columns: { column: number; width: number; isParagraph: boolean }[];
}

const widest = (widths: number[]) => widths.reduce((most, width) => Math.max(most, width), 0);

function needOf(table: Table, column: number, widthOf: (text: string) => number): Need {
  const { label, tex, qualifier = "", isTex } = table.columns[column];
  const texts = table.rows.map((row) => formatEntry(row[column], table.columns[column]));
  const entries = widest(texts.map(isTex ? mathWidth : widthOf));
  const [symbol, words] = tex ? [mathWidth(tex), qualifier] : [0, label];
  const longestWord = Math.min(NARROWEST_TEXT, widest(words.split(" ").map(widthOf)));
  const heading = Math.max(symbol, longestWord, Math.min(WIDE_HEADING, widthOf(words) / HEADING_LINES));
  // A minus sign is wider than the hyphen that stands for it.
  const sign = table.rows.some((row) => Number(row[column]) < 0) ? 0.4 : 0;
  const power = texts.some((text) => /\de[-+]/.test(text)) ? 2 : 0;
  // Text may wrap, even among numbers.
  const numbers =
    widest(texts.filter((_, r) => typeof table.rows[r][column] === "number").map(widthOf)) + sign + power;
  const whole = Math.max(entries, numbers);
  const body = Math.max(numbers, Math.min(whole, NARROWEST_TEXT));
  return {
    column,
    least: Math.max(body, heading),
    entries: whole,
    natural: Math.max(whole, symbol + widthOf(tex && words ? ` ${words}` : words), heading),
  };
}

/** What is left of a line once these columns have these widths. */
function roomLeft(widths: number[], { points, padding }: TypeSize): number {
  return (TEXT_BLOCK - 2 * padding * widths.length) / points - sum(widths);
}

const leastOf = (needs: Need[]) => needs.map(({ least }) => least);

/** Widens columns toward what they want, each by the same share of what it lacks, as far as there is room. */
function widened(widths: number[], wanted: number[], size: TypeSize): number[] {
  const lacks = widths.map((width, i) => Math.max(0, wanted[i] - width));
  const share = Math.min(1, Math.max(0, roomLeft(widths, size)) / sum(lacks) || 0);
  return widths.map((width, i) => width + share * lacks[i]);
}

function partOf(needs: Need[], size: TypeSize): Part {
  const forEntries = widened(
    leastOf(needs),
    needs.map(({ entries }) => entries),
    size,
  );
  const widths = widened(
    forEntries,
    needs.map(({ natural }) => natural),
    size,
  );
  const columns = needs.map(({ column, entries }, i) => ({
    column,
    width: widths[i],
    isParagraph: widths[i] < entries - 1e-9,
  }));
  return { size, columns };
}

/** How many of the first columns it takes to tell the rows apart, such as a generation, or a sweep's parameters. */
function keyCount({ rows }: Table, needs: Need[], size: TypeSize): number {
  const tellsApart = (count: number) =>
    new Set(rows.map((row) => JSON.stringify(needs.slice(0, count).map(({ column }) => row[column]))))
      .size === rows.length;
  const isNarrow = (count: number) =>
    roomLeft(leastOf(needs.slice(0, count)), size) > (1 - REPEATED_SHARE) * roomLeft([], size);
  return [1, 2, 3].filter(isNarrow).find(tellsApart) ?? 1;
}

/** Columns in order, in as few groups as fit beside the keys, and those as even as they can be. */
function grouped(keys: Need[], others: Need[], size: TypeSize): Need[][] {
  const fill = (spare: number) =>
    others.reduce<Need[][]>((groups, need) => {
      const last = groups.at(-1);
      return last && roomLeft(leastOf([...keys, ...last, need]), size) >= spare
        ? groups.with(-1, [...last, need])
        : [...groups, [need]];
    }, []);
  const fewest = fill(0).length;
  return fill(range(Math.ceil(roomLeft([], size))).findLast((spare) => fill(spare).length === fewest) ?? 0);
}

/**
 * In turn, until the table fits: leaves out empty columns, wraps headings and text, takes smaller type, and splits it
 * into parts that each repeat its first columns.
 */
export function layOut(table: Table, widthOf = textWidth): Part[] {
  const needs = range(table.columns.length)
    .filter((i) => i === 0 || table.rows.some((row) => row[i] !== "" && row[i] !== null))
    .map((i) => needOf(table, i, widthOf));
  const smallest = SIZES[SIZES.length - 1];
  const size =
    SIZES.find(
      (size) =>
        roomLeft(
          needs.map(({ least, entries }) => Math.max(least, entries)),
          size,
        ) >= 0,
    ) ?? smallest;
  if (roomLeft(leastOf(needs), size) >= 0) return [partOf(needs, size)];
  const count = keyCount(table, needs, size);
  const keys = needs.slice(0, count);
  return grouped(keys, needs.slice(count), size).map((group) => partOf([...keys, ...group], size));
}
