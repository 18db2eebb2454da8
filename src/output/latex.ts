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

export function escapeLatex(text: string): string {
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

export function toLatex(table: Table, caption: string): string {
  const { columns, rows } = table;
  const alignment = columns.map((_, i) => (isNumeric(table, i) ? "r" : "l")).join("");
  const line = (cells: string[]) => `${cells.join(" & ")} \\\\`;
  const head = ["\\toprule", line(columns.map(heading)), "\\midrule"];
  const body = [...rows.map((row) => line(row.map((entry, i) => cell(entry, columns[i])))), "\\bottomrule"];
  const title = `\\caption{${escapeLatex(caption)}}`;
  const lines =
    rows.length > LONG
      ? [
          "% Needs \\usepackage{booktabs,longtable}",
          `\\begin{longtable}{${alignment}}`,
          `${title} \\\\`,
          ...head,
          "\\endhead",
          ...body,
          "\\end{longtable}",
        ]
      : [
          "% Needs \\usepackage{booktabs}",
          "\\begin{table}",
          "\\centering",
          title,
          `\\begin{tabular}{${alignment}}`,
          ...head,
          ...body,
          "\\end{tabular}",
          "\\end{table}",
        ];
  return `${lines.join("\n")}\n`;
}
