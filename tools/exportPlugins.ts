// Keeps what a figure's export needs small, since the one-file notebook carries all of it.
import { readFile } from "node:fs/promises";
import subsetFont from "subset-font";
import type { Plugin } from "vite";
import { LETTERS } from "../src/notebook/figure/export/letters.ts";

/** In a font's table of names: its licence, and the licence's address. */
const LICENCE_NAMES = [13, 14];

const subsetFonts: Plugin = {
  name: "subset-fonts",
  enforce: "pre",
  load: {
    filter: { id: /\.ttf\?subset$/ },
    async handler(id) {
      // A PDF's text is set without kerning or ligatures, so text must be measured without them too.
      const font = await subsetFont(await readFile(id.replace("?subset", "")), LETTERS, {
        targetFormat: "truetype",
        noHinting: true,
        keepFeatures: [],
        preserveNameIds: LICENCE_NAMES,
      });
      return `export default "${font.toString("base64")}";`;
    },
  },
};

/** jsPDF would load these to print HTML, or to turn an SVG into a picture. We ask for neither. */
const withoutPdfExtras: Plugin = {
  name: "without-pdf-extras",
  enforce: "pre",
  resolveId: {
    filter: { id: /^(canvg|dompurify|html2canvas)$/ },
    handler: () => "\0pdf-extra",
  },
  load: { filter: { id: /pdf-extra$/ }, handler: () => "export default undefined;" },
};

export const exportPlugins = [subsetFonts, withoutPdfExtras];
