import { useEffect, useRef } from "react";
import { nameOf } from "../../scenario/edits.ts";
import { labelAt } from "../../scenario/paths.ts";
import { influentialPaths } from "../../scenario/sweep.ts";
import { ParameterField } from "../controls/ParameterField.tsx";
import { AnswerSentence } from "../sections/answer/AnswerSentence.tsx";
import { useSolution } from "../state/solution.ts";
import { listSlides, setLiveSliders, useView } from "../state/view.ts";
import { openScenario, useWorkspace } from "../state/workspace.ts";

const MOST_SLIDERS = 4;

function turn(by: number): void {
  const slides = listSlides();
  const next = slides.indexOf(useView.getState().slide ?? "") + by;
  useView.setState({ slide: slides[Math.min(slides.length - 1, Math.max(0, next))] });
}

function leave(): void {
  useView.setState({ slide: undefined });
  requestAnimationFrame(() => document.getElementById("present")?.focus());
}

function onKey(event: KeyboardEvent): void {
  const { key, target, defaultPrevented } = event;
  if (defaultPrevented) return;
  if (key === "Escape" && !document.querySelector(":popover-open")) return leave();
  // A field keeps the arrow keys for itself. Page Up and Page Down, which clickers send, always turn.
  const isInField = target instanceof Element && target.matches("input, select, textarea");
  const arrows: Record<string, number> = isInField
    ? {}
    : { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
  const by = { PageDown: 1, PageUp: -1, ...arrows }[key];
  if (by === undefined || event.altKey || event.metaKey) return;
  event.preventDefault();
  turn(by);
}

/** The bars above and below the slide. The slide is the figure itself, enlarged where it stands, so it stays live. */
export function Presenter() {
  const slide = useView((view) => view.slide ?? "");
  const chosen = useView((view) => view.liveSliders);
  const scenario = useWorkspace(openScenario);
  const status = useSolution((solution) => solution.status);
  const next = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    next.current?.focus();
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, []);
  // A slider can change the scenario so that the figure on show no longer exists.
  useEffect(() => {
    const timer = setTimeout(() => turn(0), 1000);
    return () => clearTimeout(timer);
  }, [status]);

  const slides = listSlides();
  const paths = influentialPaths(scenario);
  const live = paths.filter((path) => chosen.includes(path));
  return (
    <section className="presenter" aria-label="Presentation">
      <div className="presenter-top">
        <div>
          <h1>{nameOf(scenario)}</h1>
          <AnswerSentence />
        </div>
        <div className="row">
          <button onClick={() => turn(-1)}>Previous</button>
          <span aria-live="polite">
            {slides.indexOf(slide) + 1} of {slides.length}
          </span>
          <button ref={next} onClick={() => turn(1)}>
            Next
          </button>
          <button popoverTarget="slider-menu">Sliders</button>
          <div id="slider-menu" className="menu" popover="auto">
            {paths.map((path) => (
              <label key={path} className="switch">
                <input
                  type="checkbox"
                  checked={live.includes(path)}
                  disabled={!live.includes(path) && live.length >= MOST_SLIDERS}
                  onChange={({ target }) =>
                    setLiveSliders(target.checked ? [...live, path] : live.filter((other) => other !== path))
                  }
                />
                {labelAt(scenario, path)}
              </label>
            ))}
          </div>
          <button onClick={leave}>Exit</button>
        </div>
      </div>
      <div className="presenter-sliders">
        {live.slice(0, MOST_SLIDERS).map((path) => (
          <ParameterField key={path} path={path} label={labelAt(scenario, path)} />
        ))}
      </div>
    </section>
  );
}
