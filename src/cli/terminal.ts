import { printable } from "../output/table.ts";

export function complain(message: string): void {
  console.error(printable(`bubblette: ${message}`));
}

export function warn(message: string): void {
  complain(`warning: ${message}`);
}

export function printParagraphs(paragraphs: (string | undefined)[]): void {
  console.log(printable(paragraphs.filter(Boolean).join("\n\n")));
}

const BAR_WIDTH = 30;

/** Draws a bar on standard error if that is a terminal, and clears it at the end. */
export function progressBar(total: number, noun: string): (finished: unknown[]) => void {
  return ({ length }) => {
    if (!process.stderr.isTTY) return;
    const bar = "#".repeat(Math.floor((BAR_WIDTH * length) / total)).padEnd(BAR_WIDTH, ".");
    process.stderr.write(length < total ? `\r[${bar}] ${length} of ${total} ${noun}` : "\r\x1b[K");
  };
}
