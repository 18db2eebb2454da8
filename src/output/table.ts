import { csvFormatRows } from "d3-dsv";
import { fixed, significant } from "./numbers.ts";

export interface Column {
  label: string;
  /** The heading in CSV, where programs rely on one that does not follow the scenario's names and units. */
  key?: string;
  /** A heading in TeX, for the page and for LaTeX. It is never the user's text. */
  tex?: string;
  /** Text that follows the TeX, such as a gene's name. `label` is complete without it. */
  qualifier?: string;
  /** Whether its entries are TeX. They too are never the user's text. */
  isTex?: boolean;
  /** How to show numbers: so many decimals, or by a function. CSV always has every digit. */
  format?: number | ((value: number) => string);
}

/** Null is a value that does not exist. */
export type Entry = string | number | null;

export interface Table {
  columns: Column[];
  rows: Entry[][];
}

/** A column, with how to read it from an item. */
export type Field<Item> = Column & { read: (item: Item, index: number) => Entry | undefined };

export function tabulate<Item>(items: readonly Item[], fields: Field<Item>[]): Table {
  return { columns: fields, rows: items.map((item, i) => fields.map(({ read }) => read(item, i) ?? null)) };
}

export function formatEntry(entry: Entry, { format }: Column): string {
  if (typeof entry !== "number") return entry ?? "–";
  return typeof format === "number"
    ? fixed(entry, format)
    : (format ?? ((value) => significant(value, 6)))(entry);
}

export function isNumeric({ rows }: Table, column: number): boolean {
  return rows.some((row) => typeof row[column] === "number");
}

/** A spreadsheet runs text that starts like a formula. An apostrophe keeps it text. */
function inert(text: string): string {
  return /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
}

export function toCsv({ columns, rows }: Table): string {
  const written = (entry: Entry) => (typeof entry === "string" ? inert(entry) : String(entry ?? ""));
  return `${csvFormatRows([columns.map(({ key, label }) => key ?? label), ...rows].map((row) => row.map(written)))}\n`;
}

/** Text that is safe to print on a terminal, which would obey control characters. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, "\ufffd");
}

export function toText(table: Table): string {
  const { columns, rows } = table;
  const lines = [
    columns.map(({ label }) => label),
    ...rows.map((row) => row.map((entry, i) => formatEntry(entry, columns[i]))),
  ];
  const widths = columns.map((_, i) => Math.max(...lines.map((line) => line[i].length)));
  const aligned = (text: string, i: number) =>
    isNumeric(table, i) ? text.padStart(widths[i]) : text.padEnd(widths[i]);
  return lines.map((line) => line.map(aligned).join("  ").trimEnd()).join("\n");
}
