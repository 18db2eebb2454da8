import { lazy, Suspense, useDeferredValue } from "react";
import { ParameterPanel } from "./controls/ParameterPanel.tsx";
import { Contents } from "./frame/Contents.tsx";
import { DropTarget } from "./frame/DropTarget.tsx";
import { Guard } from "./frame/Guard.tsx";
import { Notices } from "./frame/Notices.tsx";
import { Presenter } from "./frame/Presenter.tsx";
import { Toolbar } from "./frame/Toolbar.tsx";
import { Answer } from "./sections/Answer.tsx";
import { useSolution } from "./state/solution.ts";
import { useView } from "./state/view.ts";

// Only the first screen is loaded before the first answer.
const Chapters = lazy(() => import("./sections/Chapters.tsx"));

export function App() {
  const isPresenting = useView((view) => view.slide !== undefined);
  return (
    <>
      <div className="page" data-presenting={isPresenting || undefined}>
        <Toolbar />
        <ParameterPanel />
        <main>
          <Contents />
          <Notices />
          <Guard>
            <Answer />
          </Guard>
          <LaterChapters />
        </main>
      </div>
      {isPresenting && <Presenter />}
      <DropTarget />
    </>
  );
}

/** Deferred, so that React draws the long text in slices, and a slider never waits for it. */
function LaterChapters() {
  const solved = useDeferredValue(useSolution((solution) => solution.solved));
  const hasStarted = useSolution((solution) => solution.hasStarted);
  return (
    <Guard>
      <Suspense>{hasStarted && <Chapters solved={solved} />}</Suspense>
    </Guard>
  );
}
