import { fileStem } from "../../files/download.ts";
import { attempt } from "../../state/notices.ts";
import type { Drawing } from "../drawing.ts";
import { savePng, saveSvg } from "./exportFigure.ts";

export function ExportTools({ title, drawing }: { id: string; title: string; drawing: Drawing }) {
  const exporting = (format: string, save: typeof savePng | typeof saveSvg) => (
    <button
      className="quiet"
      aria-label={`Save as ${format}: ${title}`}
      onClick={() => attempt("save the figure", () => save(drawing, title, fileStem(title)))}
    >
      {format}
    </button>
  );
  return (
    <>
      {exporting("SVG", saveSvg)}
      {exporting("PNG", savePng)}
    </>
  );
}
