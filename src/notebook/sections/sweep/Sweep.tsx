import { useMemo, useState } from "react";
import { plural } from "../../../output/numbers.ts";
import { setValues } from "../../../scenario/edits.ts";
import { labelAt } from "../../../scenario/paths.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import type { Result } from "../../../solve/result.ts";
import { checkScenario } from "../../../scenario/schema.ts";
import {
  gridOf,
  influentialPaths,
  makeAxis,
  nudges,
  numberParameterAt,
  type Cell,
} from "../../../scenario/sweep.ts";
import { sweep as sweepCells } from "../../../worker/batches.ts";
import { shown } from "../../figure/marks.ts";
import { sensitivityDrawing } from "./sensitivity.ts";
import { measuresFor, nearestValue, sweepDrawing, type Sweep as SweepData } from "./sweepDrawing.ts";
import { Choice } from "../../controls/Choice.tsx";
import { sliderRange } from "../../controls/sliderRange.ts";
import { TaskBar, TextField } from "../../controls/TaskBar.tsx";
import { Figure } from "../../figure/Figure.tsx";
import { attempt, notify } from "../../state/notices.ts";
import { helpers } from "../../state/pools.ts";
import { useTask } from "../../state/useJob.ts";
import { showGuest } from "../../state/workspace.ts";
import { flagIfOther, Section } from "../../text/Section.tsx";

/** What the user has typed for one axis. Whatever is left out follows the scenario. */
interface AxisForm {
  path: string;
  from?: string;
  to?: string;
  count?: string;
}

const NO_AXIS = "";
const USUAL_COUNT = 40;

function completed(scenario: Scenario, { path, from, to, count }: AxisForm): Required<AxisForm> {
  const [low, high, step] = sliderRange(scenario, path);
  const { isWhole, isProportion } = numberParameterAt(path);
  // The very ends of a share's range are dull: nothing can be selected there.
  const inset = isProportion && low === 0 ? 2 * step : 0;
  return {
    path,
    from: from ?? String(path.endsWith("effect") ? 0 : low + inset),
    to: to ?? String(Number((high - inset).toPrecision(10))),
    count: count ?? String(isWhole ? Math.min(USUAL_COUNT, high - low + 1) : USUAL_COUNT),
  };
}

export default function Sweep({ result: { scenario } }: { result: Result }) {
  const paths = influentialPaths(scenario);
  const [typed, setTyped] = useState<AxisForm[]>([
    { path: "genes.0.frequency", to: "0.5" },
    { path: "genes.0.effect" },
  ]);
  const forms = typed.map((form, i) =>
    paths.includes(form.path)
      ? completed(scenario, form)
      : i === 0
        ? completed(scenario, { path: paths[0] })
        : undefined,
  );
  const task = useTask<SweepData>();
  const start = () =>
    task.start(async (signal, report) => {
      const axes = forms.flatMap((form) =>
        form ? [makeAxis(scenario, form.path, form.from, form.to, form.count)] : [],
      );
      const settings = gridOf(axes);
      const onProgress = (cells: Cell[]) =>
        report(cells.length / settings.length, { scenario, axes, cells: [...cells] });
      return { scenario, axes, cells: await sweepCells(helpers, scenario, settings, { signal, onProgress }) };
    });
  const options = paths.map((path) => [path, labelAt(scenario, path)] as const);
  return (
    <Section id="sweep" title="Sweep the parameters">
      <p className="screen-only">
        Solve the scenario over a range of one parameter, or over a grid of two, to see where the test
        matters.
      </p>
      <TaskBar task={task} action="Run the sweep" onStart={start}>
        {forms.map((form, i) => (
          <div
            className="row"
            role="group"
            aria-label={i === 0 ? "First parameter" : "Second parameter"}
            key={i}
          >
            <Choice
              label={i === 0 ? "Vary" : "And"}
              value={form?.path ?? NO_AXIS}
              options={i === 0 ? options : [[NO_AXIS, "Nothing else"], ...options]}
              onChange={(path) => setTyped(typed.with(i, { path }))}
            />
            {form &&
              (["from", "to", "count"] as const).map((key) => (
                <TextField
                  key={key}
                  label={key === "count" ? "values" : key}
                  value={form[key]}
                  onChange={(text) => setTyped(typed.with(i, { ...form, [key]: text }))}
                />
              ))}
          </div>
        ))}
      </TaskBar>
      {task.output && <SweepFigure sweep={task.output} current={scenario} />}
      <Sensitivity scenario={scenario} />
    </Section>
  );
}

function useMeasure(scenario: Scenario) {
  const [wanted, setWanted] = useState(0);
  const measures = useMemo(() => measuresFor(scenario), [scenario]);
  const index = wanted < measures.length ? wanted : 0;
  const control = (
    <Choice
      label="Show"
      value={index}
      options={measures.map(({ label }, i) => [i, label])}
      onChange={setWanted}
    />
  );
  return { measure: measures[index], control };
}

function SweepFigure({ sweep, current }: { sweep: SweepData; current: Scenario }) {
  const { scenario, axes, cells } = sweep;
  const { measure, control } = useMeasure(scenario);
  const [near, setNear] = useState([0, 0]);
  const drawing = useMemo(() => sweepDrawing(sweep, measure), [sweep, measure]);
  const open = (position: number[]) =>
    attempt("open that cell", () => {
      const setting = Object.fromEntries(axes.map((axis, i) => [axis.path, nearestValue(axis, position[i])]));
      const name = Object.entries(setting)
        .map(([path, value]) => `${labelAt(scenario, path)} ${shown(value, 4)}`)
        .join(", ")
        .slice(0, 150);
      setNear(position);
      showGuest(
        checkScenario({ ...setValues(setting)(scenario), name, notes: undefined, figureNotes: undefined }),
      );
      notify({ topic: "cell", message: `Opened: ${name}. Back returns to your scenario.`, isBrief: true });
    });
  const controls = (
    <>
      {control}
      <span className="line-break" />
      {axes.map((axis, i) => (
        <Choice
          key={i}
          label={labelAt(scenario, axis.path)}
          value={nearestValue(axis, near[i])}
          options={axis.values.map((value) => [value, shown(value, 4)])}
          onChange={(value) => setNear(near.with(i, value))}
        />
      ))}
      <button onClick={() => open(near)}>Open this cell</button>
    </>
  );
  return (
    <Figure
      id="sweep"
      title="The sweep"
      drawing={drawing}
      controls={controls}
      onPick={({ x, y }) => open([x, y])}
      flag={flagIfOther(scenario, current)}
    >
      {plural(cells.length, "scenario")}. Click one to open it. A cell that is invalid, or did not converge,
      is struck out and not coloured.
    </Figure>
  );
}

function Sensitivity({ scenario }: { scenario: Scenario }) {
  const task = useTask<{ scenario: Scenario; cells: Cell[] }>();
  const { output } = task;
  const { measure, control } = useMeasure(output?.scenario ?? scenario);
  const drawing = useMemo(
    () => output && sensitivityDrawing(output.scenario, output.cells, measure),
    [output, measure],
  );
  const start = () =>
    task.start(async (signal, report) => {
      const settings = [{}, ...nudges(scenario)];
      return {
        scenario,
        cells: await sweepCells(helpers, scenario, settings, {
          signal,
          onProgress: ({ length }) => report(length / settings.length),
        }),
      };
    });
  return (
    <>
      <TaskBar task={task} action="Find what matters most" onStart={start} />
      {output && drawing && (
        <Figure
          id="sensitivity"
          title="Which parameter matters most"
          drawing={drawing}
          controls={control}
          flag={flagIfOther(output.scenario, scenario)}
        >
          Each parameter that is not zero is moved a fifth down and a fifth up, as far as its limits allow,
          with the others held. The longest bars are at the top.
        </Figure>
      )}
    </>
  );
}
