import { useDeferredValue, useMemo, useState, type ReactNode } from "react";
import { clamp } from "../../../numerics/arrays.ts";
import { setValue } from "../../../scenario/edits.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import { whyNot } from "../../../solve/methods/applicability.ts";
import type { PassRecord } from "../../../solve/methods/passRecord.ts";
import { bubblesDrawing, iterationsDrawing } from "./bubblesDrawing.ts";
import { convergenceDrawing } from "./convergence.ts";
import { cubesDrawing } from "./cubes.ts";
import { dimensionNames, homeBubbles } from "./lattice.ts";
import { planeDrawing } from "./plane.ts";
import { Choice } from "../../controls/Choice.tsx";
import { Slider } from "../../controls/Slider.tsx";
import type { Point } from "../../figure/Chart.tsx";
import { Figure } from "../../figure/Figure.tsx";
import { useSolution, type Run } from "../../state/solution.ts";
import { edit } from "../../state/workspace.ts";
import { Term } from "../../text/Term.tsx";
import { Playback, usePosition } from "./Playback.tsx";
import { Section } from "../../text/Section.tsx";
import "./bubbles.css";

export default function Bubbles() {
  const run = useDeferredValue(useSolution((solution) => solution.run));
  // Until a new run has an iteration, the old figures stay, so that the page does not jump.
  const [shown, setShown] = useState<Run>();
  if (run !== shown && run?.iterations.length) setShown(run);
  return (
    <Section id="bubbles" title="Watch the bubbles collapse">
      <p>
        Dynamic programming on a fine grid of every frequency in every generation would be slow. Hawkins
        searches only a <Term name="bubble" /> of frequencies around a trial path, and values a{" "}
        <Term name="bubblette" /> only when some step leads to it. If the best path touches an edge, that side
        of the bubble doubles. If it stays inside, the bubbles <Term name="collapse" /> onto it at a finer{" "}
        <Term name="grain" />. The settings are under Solver, among the parameters.
      </p>
      {shown && <Figures run={shown} />}
    </Section>
  );
}

function Figures({ run }: { run: Run }) {
  const { scenario, iterations } = run;
  const at = usePosition(run);
  const [wanted, setDimension] = useState(0);
  const passes = useMemo(() => iterations.flatMap(({ pass }) => pass ?? []), [iterations]);
  const names = passes.length > 0 ? dimensionNames(scenario, passes[0]) : [];
  const dimension = wanted < names.length ? wanted : 0;
  const drawing = useMemo(
    () =>
      passes.length > 0
        ? bubblesDrawing(scenario, passes, at, dimension)
        : iterationsDrawing(scenario, iterations, at),
    [scenario, iterations, passes, at, dimension],
  );
  const convergence = useMemo(() => convergenceDrawing(iterations, at), [iterations, at]);
  const playback = <Playback iterations={iterations} at={at} />;
  const controls = (
    <>
      <Choice
        label="Show"
        value={dimension}
        options={names.map((name, i) => [i, name])}
        onChange={setDimension}
      />
      {playback}
    </>
  );
  return (
    <>
      {passes.length === 0 && <NoBubbles scenario={scenario} />}
      <Figure
        id="bubbles"
        title={passes.length > 0 ? `The bubbles in pass ${at + 1}` : `The plan in iteration ${at + 1}`}
        drawing={drawing}
        controls={controls}
      >
        {passes.length > 0
          ? "After a few collapses a bubble is thinner than the path's line, so the zoomed view follows the grain down. Point at a bubblette for its value and its next step."
          : "Each iteration improves all the generations at once."}
      </Figure>
      {names.length > 1 && homeBubbles(passes[at]).length > 0 && (
        <Plane {...{ scenario, passes, at, playback }} />
      )}
      {names.length > 2 && <Cubes {...{ scenario, passes, at, playback }} />}
      <Figure id="convergence" title="Convergence" drawing={convergence}>
        The value settles long before the path does, because it is flat around the best plan.
      </Figure>
    </>
  );
}

function NoBubbles({ scenario }: { scenario: Scenario }) {
  const reason = whyNot("bubbles", scenario);
  if (reason)
    return (
      <p className="callout">
        Bubbles do not apply here: {reason}. These are the iterations of <Term name="optimal control" />,
        which does.
      </p>
    );
  return (
    <p className="callout">
      Another method solved this scenario, and these are its iterations. Bubbles apply too.{" "}
      <button onClick={() => edit("changing the method", setValue("solver.method", "bubbles"))}>
        Solve by bubbles
      </button>
    </p>
  );
}

interface ViewProps {
  scenario: Scenario;
  passes: PassRecord[];
  at: number;
  playback: ReactNode;
}

function Plane({ scenario, passes, at, playback }: ViewProps) {
  const [wanted, setWanted] = useState({ across: 0, up: 1, generation: 4 });
  const options = dimensionNames(scenario, passes[at]).map((name, i) => [i, name] as const);
  const [across, up] =
    Math.max(wanted.across, wanted.up) < options.length ? [wanted.across, wanted.up] : [0, 1];
  const last = homeBubbles(passes[at]).length;
  const generation = Math.min(wanted.generation, last);
  const drawing = useMemo(
    () => planeDrawing(scenario, passes, at, [across, up], generation),
    [scenario, passes, at, across, up, generation],
  );
  const controls = (
    <>
      <Choice
        label="Across"
        value={across}
        options={options}
        onChange={(to) => setWanted({ generation, across: to, up: to === up ? across : up })}
      />
      <Choice
        label="Up"
        value={up}
        options={options}
        onChange={(to) => setWanted({ generation, up: to, across: to === across ? up : across })}
      />
      <Slider
        label="Zoom on generation"
        value={generation}
        min={1}
        max={last}
        onChange={(to) => setWanted({ across, up, generation: to })}
      />
      <span className="line-break" />
      {playback}
    </>
  );
  return (
    <Figure id="plane" title="Bubbles in the plane" drawing={drawing} controls={controls}>
      One generation can reach only a thin band of states, so each bubble leans to follow it. A step that
      misses the next bubble opens a new one where it lands.
    </Figure>
  );
}

function Cubes({ scenario, passes, at, playback }: ViewProps) {
  const [view, setView] = useState({ turn: -25, tilt: 22 });
  const drawing = useMemo(() => cubesDrawing(scenario, passes[at], view), [scenario, passes, at, view]);
  const drag = (point: Point, _: Point, previous: Point) =>
    setView(({ turn, tilt }) => ({
      turn: clamp(turn + 90 * (point.x - previous.x), -180, 180),
      tilt: clamp(tilt - 90 * (point.y - previous.y), 0, 80),
    }));
  const controls = (
    <>
      <Slider
        label="Turn"
        value={Math.round(view.turn)}
        min={-180}
        max={180}
        shown={`${Math.round(view.turn)}°`}
        onChange={(turn) => setView({ ...view, turn })}
      />
      <Slider
        label="Tilt"
        value={Math.round(view.tilt)}
        max={80}
        shown={`${Math.round(view.tilt)}°`}
        onChange={(tilt) => setView({ ...view, tilt })}
      />
      <span className="line-break" />
      {playback}
    </>
  );
  return (
    <Figure id="cubes" title="Cubes along the path" drawing={drawing} controls={controls} onDrag={drag}>
      The figure that the draft describes but has lost: a box of states around each generation. Drag to turn
      it.
    </Figure>
  );
}
