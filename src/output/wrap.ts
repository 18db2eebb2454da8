/** The width of one line of text. */
export type Ruler = (text: string) => number;

/** Breaks text into lines no wider than `width`: at spaces, and within a word only if it is too wide alone. */
export function wrap(text: string, width: number, widthOf: Ruler): string[] {
  const lines: string[] = [];
  for (const word of text.split(/[^\S\u00a0]+/).filter(Boolean)) {
    (widthOf(word) > width ? [...word] : [word]).forEach((piece, i) => {
      const longer = `${lines.at(-1)}${i === 0 ? " " : ""}${piece}`;
      if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
      else lines.push(piece);
    });
  }
  return lines;
}
