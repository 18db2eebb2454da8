export interface Piece {
  kind: "text" | "inline" | "display";
  content: string;
}

/** As in Pandoc, mathematics has no space just inside its dollar signs and no digit just after, so prices stay text. */
const MATH = /\\\$|\$\$([^$]+)\$\$|\$(?!\s)((?:[^$\\]|\\.)+)(?<!\s)\$(?!\d)/g;

export function splitMath(text: string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: whole, 1: display, 2: inline, index } of text.matchAll(MATH)) {
    pieces.push({ kind: "text", content: text.slice(done, index) });
    pieces.push({
      kind: display ? "display" : inline ? "inline" : "text",
      content: display || inline || "$",
    });
    done = index + whole.length;
  }
  pieces.push({ kind: "text", content: text.slice(done) });
  return pieces.filter(({ content }) => content !== "");
}
