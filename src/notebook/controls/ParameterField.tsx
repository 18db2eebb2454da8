import { memo, useId, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import { capitalised } from "../../output/numbers.ts";
import { setObjective, setValue } from "../../scenario/edits.ts";
import { parameterAt } from "../../scenario/parameters.ts";
import { valueAt } from "../../scenario/paths.ts";
import { Tex } from "../text/Tex.tsx";
import { edit, editedScenario, openScenario, useWorkspace } from "../state/workspace.ts";
import { sliderRange, type Range } from "./sliderRange.ts";

const CHOICE_NAMES: Record<string, string | undefined> = {
  final: "Final genetic mean",
  discounted: "Discounted profit",
  infinite: "Profit for ever",
  control: "Optimal control",
  genetic: "Genetic algorithm",
  grid: "Full grid",
};

interface Props {
  path: string;
  label?: string;
}

/** The control for one parameter of the open scenario, as the table of parameters describes it. */
export const ParameterField = memo(function ParameterField({ path, label }: Props) {
  const id = useId();
  const value = useWorkspace((workspace) => valueAt(editedScenario(workspace), path));
  const problem = useWorkspace(({ draft }) => draft?.problems.find((found) => found.path === path)?.message);
  const origin = useWorkspace((workspace) => {
    const { sources } = editedScenario(workspace);
    return sources && !path.startsWith("solver.") && (path in sources ? "sourced" : "assumed");
  });
  const parameter = parameterAt(path);
  if (!parameter) return null;

  const name = label ?? parameter.label;
  const set = (to: unknown) =>
    edit(
      `changing ${name.toLowerCase()}`,
      path === "objective.kind" ? setObjective(String(to)) : setValue(path, to),
    );
  const shared = { id, "aria-describedby": `${id}-help`, "aria-invalid": problem !== undefined };
  return (
    <div className={`field field-${parameter.type}`}>
      <span className="field-name">
        <label htmlFor={id}>{name}</label>{" "}
        {parameter.type === "number" && parameter.symbol && <Tex>{parameter.symbol}</Tex>}
      </span>
      {parameter.type === "number" && <NumberInputs {...{ path, name, value, set, shared }} />}
      {parameter.type === "switch" && (
        <input
          type="checkbox"
          {...shared}
          checked={value === true}
          onChange={({ target }) => set(target.checked)}
        />
      )}
      {parameter.type === "choice" && (
        <select {...shared} value={String(value)} onChange={({ target }) => set(target.value)}>
          {parameter.choices.map((choice) => (
            <option key={choice} value={choice}>
              {CHOICE_NAMES[choice] ?? capitalised(choice)}
            </option>
          ))}
        </select>
      )}
      <p id={`${id}-help`} className={problem ? "help error" : "help"}>
        {problem ? capitalised(problem.replace(/\.?$/, ".")) : parameter.help}{" "}
        {origin && parameter.type === "number" && <span className={`badge ${origin}`}>{origin}</span>}
      </p>
    </div>
  );
});

interface NumberProps {
  path: string;
  name: string;
  value: unknown;
  set: (value: unknown) => void;
  shared: object;
}

function NumberInputs({ path, name, value, set, shared }: NumberProps) {
  // Text stays as typed until the focus or the value moves on, and a range stays put under a moving thumb.
  const [typed, setTyped] = useState<{ text: string; value: unknown }>();
  const [held, setHeld] = useState<Range>();
  const range = useWorkspace(useShallow((workspace) => sliderRange(openScenario(workspace), path)));
  const accepted = useWorkspace((workspace) => Number(valueAt(openScenario(workspace), path) ?? 0));
  const [min, max, step] = held ?? range;
  return (
    <>
      <input
        type="text"
        className="number"
        autoComplete="off"
        spellCheck={false}
        {...shared}
        value={typed && typed.value === value ? typed.text : String(value)}
        onChange={({ target }) => {
          set(target.value);
          setTyped({ text: target.value, value: valueAt(editedScenario(useWorkspace.getState()), path) });
        }}
        onBlur={() => setTyped(undefined)}
      />
      <input
        type="range"
        aria-label={`${name} slider`}
        {...{ min, max, step }}
        value={typeof value === "number" ? value : accepted}
        onChange={({ target }) => {
          setHeld([min, max, step]);
          setTyped(undefined);
          set(target.valueAsNumber);
        }}
        onPointerUp={() => setHeld(undefined)}
        onBlur={() => setHeld(undefined)}
      />
    </>
  );
}
