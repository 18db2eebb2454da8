import type { Scenario } from "../scenario/scenario.ts";
import type { Cell, SolvedCell } from "../scenario/sweep.ts";
import { STRATEGIES } from "../solve/result.ts";
import { tabulate, type Entry, type Field, type Table } from "./table.ts";

/** One row to a cell. The headings are a public format: add to them, and rename none. */
export function sweepTable({ genes }: Scenario, paths: string[], cells: Cell[]): Table {
  const solved = (label: string, read: (cell: SolvedCell) => Entry): Field<Cell> => ({
    label,
    read: (cell) => (cell.status === "ok" ? read(cell) : null),
  });
  return tabulate(cells, [
    ...paths.map((path): Field<Cell> => ({ label: path, read: ({ setting }) => setting[path] })),
    ...STRATEGIES.map((strategy) => solved(strategy, (cell) => cell[strategy])),
    solved("valueOfInformation", (cell) => cell.optimal - cell.mass),
    solved("gainOverGenotypic", (cell) => cell.optimal - cell.genotypic),
    ...genes.map((_, j) => solved(`testedGenerations.${j}`, (cell) => cell.testedGenerations[j] ?? Infinity)),
    { label: "status", read: ({ status }) => status },
    { label: "message", read: (cell) => (cell.status === "ok" ? "" : cell.message.replaceAll("\n", "; ")) },
  ]);
}
