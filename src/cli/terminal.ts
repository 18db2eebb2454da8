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

/** Rewrites the last line of standard error, if that is a terminal. Empty text clears it. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(
      `\r\x1b[K${printable(text)
        .replaceAll("\n", " ")
        .slice(0, (process.stderr.columns || 80) - 1)}`,
    );
}

const BAR_WIDTH = 30;

/** Draws a bar on standard error if that is a terminal, and clears it at the end. */
export function progressBar(total: number, noun: string): (finished: unknown[]) => void {
  return ({ length }) => {
    const bar = "#".repeat(Math.floor((BAR_WIDTH * length) / total)).padEnd(BAR_WIDTH, ".");
    showStatus(length < total ? `[${bar}] ${length} of ${total} ${noun}` : "");
  };
}
