import { sum } from "../numerics/arrays.ts";
import { layOut, type Part } from "./latexLayout.ts";
import { beyondPdfLatex, escapeLatex, mathWidth, textWidth } from "./latexText.ts";
import { formatEntry, isNumeric, type Column, type Entry, type Table } from "./table.ts";
import { wrap, type Ruler } from "./wrap.ts";

/** More lines than this do not fit on a page. */
const LONG = 36;

/** In ems. */
const CAPTION_WIDTH = 20;

/** A font that has the letters pdfLaTeX lacks may be this much wider than Computer Modern. */
const OTHER_FONT = 1.2;

const MOST_LETTERS_NAMED = 12;

/** Text for a paragraph so wide. A word that is wider, such as an address, may be broken. */
function paragraph(text: string, width: number, widthOf: Ruler): string {
  const breakable = (word: string) =>
    wrap(word, widthOf(word) > width ? width / 3 : width, widthOf)
      .map(escapeLatex)
      .join("\\allowbreak{}");
  return text.split(/\s+/).map(breakable).join(" ");
}

/** A heading on as many lines as it takes to be no wider than its column. */
function headingLines({ label, tex, qualifier = "" }: Column, width: number, widthOf: Ruler): string[] {
  const lines = wrap(tex ? qualifier : label, width + 1e-9, widthOf).map(escapeLatex);
  if (!tex) return lines;
  const fitsBeside = mathWidth(tex) + widthOf(` ${qualifier}`) <= width + 1e-9;
  return fitsBeside ? [[`$${tex}$`, ...lines].join(" ")] : [`$${tex}$`, ...lines];
}

/** A number as it is formatted: its digits are mathematics, and a currency or a word around them is text. */
function number(text: string): string {
  const inMath = (digits: string) =>
    `$${digits
      .replaceAll("−", "-")
      .replace(/e\+?(-?\d+)/, " \\times 10^{$1}")
      .replaceAll(",", "{,}")}$`;
  return text
    .split(/([-−]?\d[\d,.]*(?:e[-−+]?\d+)?)/)
    .map((piece, i) => (i % 2 === 1 ? inMath(piece) : escapeLatex(piece.replace("-", "−"))))
    .join("");
}

function within(environment: string, argument: string, inner: string[]): string[] {
  return [`\\begin{${environment}}${argument}`, ...inner, `\\end{${environment}}`];
}

const line = (cells: string[]) => `${cells.join(" & ")} \\\\`;

function writePart(table: Table, { size, columns }: Part, caption: string, widthOf: Ruler): string[] {
  const parts = columns.map(({ column: i, width, isParagraph }) => {
    const column = table.columns[i];
    const side = isNumeric(table, i) ? "r" : "l";
    const cell = (entry: Entry) => {
      const text = formatEntry(entry, column);
      if (typeof entry === "number") return number(text);
      if (column.isTex && entry) return `$${entry}$`;
      return isParagraph ? paragraph(text, width, widthOf) : escapeLatex(text);
    };
    const heading = headingLines(column, width, widthOf);
    return {
      type: isParagraph
        ? `>{\\ragged${side === "r" ? "left" : "right"}\\arraybackslash}p{${width.toFixed(1)}em}`
        : side,
      heading:
        heading.length > 1
          ? within("tabular", `[b]{@{}${side}@{}}`, [heading.join("\\\\")]).join("")
          : heading.join(""),
      cells: table.rows.map((row) => cell(row[i])),
      depthOf: (row: Entry[]) => (isParagraph ? Math.ceil(widthOf(String(row[i])) / width) : 1),
      headingDepth: heading.length,
    };
  });
  const types = `{${parts.map(({ type }) => type).join("")}}`;
  const head = ["\\toprule", line(parts.map(({ heading }) => heading)), "\\midrule"];
  const body = [...table.rows.map((_, r) => line(parts.map(({ cells }) => cells[r]))), "\\bottomrule"];
  const title = `\\caption{${paragraph(caption, CAPTION_WIDTH, widthOf)}}`;
  const sizing = size.command ? [`${size.command}\\setlength{\\tabcolsep}{${size.padding}pt}`] : [];
  const depth =
    Math.max(...parts.map(({ headingDepth }) => headingDepth)) +
    sum(table.rows.map((row) => Math.max(...parts.map(({ depthOf }) => depthOf(row)))));
  if (depth <= LONG)
    return within("table", "[htbp]", [
      "\\centering",
      title,
      "\\smallskip",
      ...sizing,
      ...within("tabular", types, [...head, ...body]),
    ]);
  const pages = [line([title]), ...head, "\\endfirsthead", ...head, "\\endhead", ...body];
  return ["\\begingroup", ...sizing, ...within("longtable", types, pages), "\\endgroup"];
}

function writeParts(table: Table, caption: string, widthOf: Ruler): string {
  const parts = layOut(table, widthOf).map((part, i, { length }) =>
    writePart(table, part, length > 1 ? `${caption} (part ${i + 1} of ${length})` : caption, widthOf),
  );
  return parts.map((lines) => lines.join("\n")).join("\n\n");
}

/** The first line of the file: the engine, if not any will do, and the packages. */
function needsOf(latex: string): string {
  const lacked = beyondPdfLatex(latex);
  const packages = [
    "booktabs",
    latex.includes("\\arraybackslash") && "array",
    latex.includes("\\begin{longtable}") && "longtable",
    lacked.length > 0 && "fontspec",
  ];
  const uses = `\\usepackage{${packages.filter(Boolean).join(",")}}`;
  if (lacked.length > 0)
    return `% Needs XeLaTeX or LuaLaTeX, ${uses} and a \\setmainfont that has ${lacked.slice(0, MOST_LETTERS_NAMED).join(" ")}`;
  return `% Needs ${uses}${/\P{ASCII}/u.test(latex) ? " and, with pdfLaTeX, \\usepackage[T1]{fontenc}" : ""}`;
}

/** One or more tables, none wider than 15 cm. */
export function toLatex(table: Table, caption: string): string {
  const usual = writeParts(table, caption, textWidth);
  const latex =
    beyondPdfLatex(usual).length > 0
      ? writeParts(table, caption, (text) => OTHER_FONT * textWidth(text))
      : usual;
  return `${needsOf(latex)}\n${latex}\n`;
}
