import { useId, useState, type ReactNode } from "react";
import { whyUnused } from "../../scenario/consistency.ts";
import {
  addGene,
  removeLastGene,
  setValue,
  toggleMinorGenes,
  toggleSexes,
  type Edit,
} from "../../scenario/edits.ts";
import { parameterAt } from "../../scenario/parameters.ts";
import { parameterPaths, valueAt } from "../../scenario/paths.ts";
import { LIMITS, type Method, type Scenario } from "../../scenario/scenario.ts";
import { useView } from "../state/view.ts";
import { edit, editedScenario, useWorkspace } from "../state/workspace.ts";
import { ParameterField } from "./ParameterField.tsx";

const BUBBLE_SETTINGS = [
  "firstGrain",
  "targetGrain",
  "collapseFactor",
  "margins",
  "hints",
  "lookAhead",
  "maxIterations",
];
const SETTINGS: Record<Method | "auto", string[]> = {
  auto: BUBBLE_SETTINGS,
  bubbles: BUBBLE_SETTINGS,
  control: ["maxIterations"],
  newton: ["damped", "maxIterations"],
  genetic: ["seed", "population", "newtonFinish"],
  grid: ["gridPoints"],
};

export function ParameterPanel() {
  const scenario = useWorkspace(editedScenario);
  const problems = useWorkspace(({ draft }) => draft?.problems);
  const isOpen = useView((view) => view.isDrawerOpen);
  const isSet = (path: string) => valueAt(scenario, path) !== parameterAt(path)?.default;
  const isAtFault = (path: string) => problems?.some((problem) => problem.path === path);
  // A field with no effect is hidden, unless it holds something that the user may want to see or clear.
  const shown = parameterPaths(scenario).filter((path) => !whyUnused(scenario, path) || isSet(path));
  const matching = (pattern: RegExp) => shown.filter((path) => pattern.test(path));
  const fields = (paths: string[]) => paths.map((path) => <ParameterField key={path} path={path} />);
  const { genes, selection, polygenes, solver } = scenario;
  const prices = matching(/^economics\.|fixationPremium$/);
  const settings = matching(/^solver\./).filter(
    (path) =>
      ["method", ...SETTINGS[solver.method]].includes(path.slice("solver.".length)) || isAtFault(path),
  );

  return (
    <aside className="parameters" aria-label="Parameters" data-open={isOpen || undefined}>
      <button
        className="drawer-handle"
        aria-expanded={isOpen}
        onClick={() => useView.setState({ isDrawerOpen: !isOpen })}
      >
        {isOpen ? "Hide parameters" : "Parameters"}
      </button>
      <div className="parameter-list">
        {genes.map((_, j) => (
          <fieldset key={j}>
            <legend>{genes.length > 1 ? `Gene ${j + 1}` : "The gene"}</legend>
            {(genes.length > 1 || genes[j].name !== undefined) && <GeneName scenario={scenario} gene={j} />}
            {fields(
              matching(new RegExp(`^genes\\.${j}\\.`)).filter(
                (path) => genes.length > 1 || !prices.includes(path),
              ),
            )}
          </fieldset>
        ))}
        <fieldset>
          <legend>The herd</legend>
          {fields(matching(/^trait\.(her|phen)|^selection\./))}
        </fieldset>
        <fieldset>
          <legend>The goal</legend>
          {fields(matching(/^objective\./))}
        </fieldset>
        {prices.length > 0 && (
          <Group title="Prices and premiums" isInUse={prices.some(isSet)}>
            {fields(prices.filter((path) => genes.length === 1 || path.startsWith("economics.")))}
          </Group>
        )}
        <Group
          title="More genetics"
          isInUse={"males" in selection || genes.length > 1 || matching(/^polygenes\./).some(isSet)}
        >
          <Option
            label="Select the sexes apart"
            help="Sires and dams get their own fractions and cutoffs."
            isOn={"males" in selection}
            toggle={toggleSexes}
          />
          {fields(matching(/^polygenes\.(dis|bul)/))}
          <Option
            label="Finite number of minor genes"
            help="Variance changes as their frequencies do."
            isOn={polygenes.minorGenes !== undefined}
            toggle={toggleMinorGenes}
          />
          {fields(matching(/minorGenes|initialMean/))}
          <div className="row">
            {genes.length < LIMITS.genes && (
              <button onClick={() => edit("adding a gene", addGene)}>Add a gene</button>
            )}
            {genes.length > 1 && (
              <button onClick={() => edit("removing a gene", removeLastGene)}>
                Remove gene {genes.length}
              </button>
            )}
          </div>
        </Group>
        <Group title="Solver" isInUse={settings.some(isSet)}>
          {fields(settings)}
        </Group>
      </div>
    </aside>
  );
}

/** Opens by itself when something in it comes into use, and closes only when the user closes it. */
function Group({ title, isInUse, children }: { title: string; isInUse: boolean; children: ReactNode }) {
  const [hasBeenUsed, setHasBeenUsed] = useState(isInUse);
  if (isInUse && !hasBeenUsed) setHasBeenUsed(true);
  return (
    <details open={hasBeenUsed}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

function Option({ label, help, isOn, toggle }: { label: string; help: string; isOn: boolean; toggle: Edit }) {
  const id = useId();
  return (
    <div className="field field-switch">
      <label className="field-name" htmlFor={id}>
        {label}
      </label>
      <input id={id} type="checkbox" checked={isOn} onChange={() => edit(`changing “${label}”`, toggle)} />
      <p className="help">{help}</p>
    </div>
  );
}

function GeneName({ scenario, gene }: { scenario: Scenario; gene: number }) {
  const id = useId();
  return (
    <div className="field">
      <label className="field-name" htmlFor={id}>
        Name
      </label>
      <input
        id={id}
        type="text"
        size={14}
        maxLength={LIMITS.nameCharacters}
        value={scenario.genes[gene].name ?? ""}
        onChange={({ target }) => edit("naming a gene", setValue(`genes.${gene}.name`, target.value))}
      />
    </div>
  );
}
