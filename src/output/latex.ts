import { sum } from "../numerics/arrays.ts";
import { formatEntry, isNumeric, type Column, type Entry, type Table } from "./table.ts";

/** Characters that LaTeX would obey or misprint, and those of the notebook's own labels that pdfLaTeX lacks. */
// prettier-ignore
const ESCAPES: Record<string, string | undefined> = {
  "\\": "\\textbackslash{}", "{": "\\{", "}": "\\}", $: "\\$", "&": "\\&", "#": "\\#", _: "\\_", "%": "\\%",
  "^": "\\textasciicircum{}", "~": "\\textasciitilde{}", "<": "\\textless{}", ">": "\\textgreater{}", "|": "\\textbar{}",
  // After \\ or a rule, these would be read as an option.
  "[": "{[}", "*": "{*}",
  "–": "--", "—": "---", "−": "$-$", "×": "$\\times$", "±": "$\\pm$", "≥": "$\\ge$", "≤": "$\\le$", "∞": "$\\infty$",
  "→": "$\\to$", "′": "$'$", "²": "$^2$", "σ": "$\\sigma$", "τ": "$\\tau$", "ρ": "$\\rho$", "λ": "$\\lambda$",
  "γ": "$\\gamma$", "α": "$\\alpha$", "β": "$\\beta$", "κ": "$\\kappa$", "μ": "$\\mu$", "Δ": "$\\Delta$",
};

function escapeLatex(text: string): string {
  return Array.from(text.replace(/[\s\p{Cc}]+/gu, " "), (char) => ESCAPES[char] ?? char).join("");
}

function heading({ label, tex, qualifier }: Column): string {
  if (!tex) return escapeLatex(label);
  return qualifier ? `$${tex}$ ${escapeLatex(qualifier)}` : `$${tex}$`;
}

function cell(entry: Entry, column: Column): string {
  const text = formatEntry(entry, column);
  if (typeof entry !== "number") return column.isTex && entry ? `$${entry}$` : escapeLatex(text);
  const math = text
    .replace(/e\+?(-?\d+)/, " \\times 10^{$1}")
    .replaceAll(",", "{,}")
    .replace("%", "\\%");
  return `$${math}$`;
}

/** More rows than this do not fit on a page. */
const LONG = 40;

/** In characters: a line of a thesis, and the longest text that is not set as a paragraph. */
const [LINE, LONGEST_PHRASE] = [72, 36];

/** Type sizes, and about how many characters each fits on a line once the columns are closed up. */
const SIZES = Object.entries({ small: 80, footnotesize: 88, scriptsize: 100 });

/** A heading on as many lines as it takes to be no wider than its column. */
function stacked(label: string, width: number, side: string): string {
  const lines = label.match(new RegExp(`\\S(.{0,${width - 2}}\\S)?(?= |$)|\\S+`, "g")) ?? [];
  return lines.length > 1
    ? `\\shortstack[${side}]{${lines.map(escapeLatex).join("\\\\")}}`
    : escapeLatex(label);
}

/** Column types, headings and a type size that keep a table within the margins, as far as that can be done. */
function layOut(table: Table) {
  const { columns, rows } = table;
  const sides = columns.map((_, i) => (isNumeric(table, i) ? "r" : "l"));
  const widths = columns.map((column, i) => {
    const longest = rows.reduce((most, row) => Math.max(most, formatEntry(row[i], column).length), 0);
    return column.isTex ? longest / 2 : longest;
  });
  const headings = columns.map(({ label, tex, qualifier = "" }) =>
    tex ? 4 + qualifier.length : label.length,
  );
  if (sum(widths.map((width, i) => 2 + Math.max(width, headings[i]))) <= LINE)
    return { types: sides.join(""), headings: columns.map(heading), sizing: [] };

  const isProse = widths.map((width, i) => width > LONGEST_PHRASE && !columns[i].isTex);
  const allowed = widths.map((width, i) => (isProse[i] ? LONGEST_PHRASE : Math.max(8, Math.ceil(width))));
  const spare = Math.max(0, Math.floor((LINE - sum(allowed)) / columns.length));
  const [size] = SIZES.find(([, most]) => sum(allowed) + columns.length <= most) ?? ["tiny"];
  return {
    types: sides.map((side, i) => (isProse[i] ? `p{${LONGEST_PHRASE / 2}em}` : side)).join(""),
    headings: columns.map((column, i) =>
      column.tex ? heading(column) : stacked(column.label, allowed[i] + spare, sides[i]),
    ),
    sizing: [`\\${size}\\setlength{\\tabcolsep}{3pt}`],
  };
}

export function toLatex(table: Table, caption: string): string {
  const { columns, rows } = table;
  const { types, headings, sizing } = layOut(table);
  const line = (cells: string[]) => `${cells.join(" & ")} \\\\`;
  const head = ["\\toprule", line(headings), "\\midrule"];
  const body = [...rows.map((row) => line(row.map((entry, i) => cell(entry, columns[i])))), "\\bottomrule"];
  const title = `\\caption{${escapeLatex(caption)}}`;
  const within = (environment: string, argument: string, inner: string[]) => [
    `\\begin{${environment}}${argument}`,
    ...inner,
    `\\end{${environment}}`,
  ];
  const lines =
    rows.length > LONG
      ? [
          "% Needs \\usepackage{booktabs,longtable}",
          "\\begingroup",
          ...sizing,
          ...within("longtable", `{${types}}`, [
            line([title]),
            ...head,
            "\\endfirsthead",
            ...head,
            "\\endhead",
            ...body,
          ]),
          "\\endgroup",
        ]
      : [
          "% Needs \\usepackage{booktabs}",
          ...within("table", "", [
            "\\centering",
            title,
            ...sizing,
            ...within("tabular", `{${types}}`, [...head, ...body]),
          ]),
        ];
  return `${lines.join("\n")}\n`;
}
