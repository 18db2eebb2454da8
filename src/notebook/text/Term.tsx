import { useView } from "../state/view.ts";
import type { TermName } from "./terms.ts";

/** A word in the text that opens the glossary at its definition. */
export function Term({ name, children = name }: { name: TermName; children?: string }) {
  return (
    <button className="term" aria-haspopup="dialog" onClick={() => useView.setState({ term: name })}>
      {children}
    </button>
  );
}
