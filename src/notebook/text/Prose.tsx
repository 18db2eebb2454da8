import { useEffect, useMemo, useRef, useState, type RefObject } from "react";
import { flushSync } from "react-dom";
import { costOf, whyNotTypeset, withinAllowance } from "./mathLimits.ts";
import { splitMath, type Piece } from "./splitMath.ts";
import { Tex } from "./Tex.tsx";
import "./prose.css";

/** With more mathematics than this, a text is typeset only once it is seen: a page can hold dozens of notes. */
const LIGHT_COST = 400;

/** A letter with more marks than any language gives it, which would pile up over the lines around it. */
const PILED_MARKS = /(\p{M}{4})\p{M}+/gu;

/** Plain text with $…$ mathematics. Nothing else in it is markup, and it is safe to give it a stranger's words. */
export function Prose({ children }: { children: string }) {
  const holder = useRef<HTMLSpanElement>(null);
  const pieces = useMemo(() => splitMath(withinAllowance(children.replace(PILED_MARKS, "$1"))), [children]);
  const cost = pieces.reduce((sum, { kind, content }) => sum + (kind === "text" ? 0 : costOf(content)), 0);
  const isWaiting = useIsUnseen(holder, cost > LIGHT_COST);
  return (
    <span ref={holder} className="words">
      {pieces.map((piece, i) =>
        piece.kind === "text" || isWaiting ? piece.content : <Formula key={i} {...piece} />,
      )}
    </span>
  );
}

function Formula({ kind, content }: Piece) {
  const reason = whyNotTypeset(content);
  if (reason)
    return (
      <>
        <code>{content}</code> <small>(not typeset: {reason})</small>
      </>
    );
  const isDisplay = kind === "display";
  // A displayed formula takes the focus, since it may have to scroll.
  return (
    <span className={`${kind}-math`} tabIndex={isDisplay ? 0 : undefined}>
      <Tex isDisplay={isDisplay}>{content}</Tex>
    </span>
  );
}

/** Whether an element that is watched has yet to come on the screen, or to be printed. */
function useIsUnseen(element: RefObject<Element | null>, isWatched: boolean): boolean {
  const [isSeen, setSeen] = useState(false);
  const isUnseen = isWatched && !isSeen;
  useEffect(() => {
    if (!isUnseen || !element.current) return;
    const sighting = new IntersectionObserver((changes) =>
      setSeen(changes.some((change) => change.isIntersecting)),
    );
    sighting.observe(element.current);
    const onPrint = () => flushSync(() => setSeen(true));
    window.addEventListener("beforeprint", onPrint);
    return () => {
      sighting.disconnect();
      window.removeEventListener("beforeprint", onPrint);
    };
  }, [element, isUnseen]);
  return isUnseen;
}
