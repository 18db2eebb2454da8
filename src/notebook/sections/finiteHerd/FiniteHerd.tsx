import { useMemo, useState } from "react";
import { capitalised } from "../../../output/numbers.ts";
import { describeSimulation, simulationTable } from "../../../output/simulation.ts";
import type { Result } from "../../../solve/result.ts";
import {
  checkHerdSettings,
  DEFAULT_HERD,
  simulatedGenerations,
  type HerdSettings,
} from "../../../studies/finiteHerds/settings.ts";
import { SIMULATION_OMITS, type Simulation } from "../../../studies/finiteHerds/summary.ts";
import { simulate } from "../../../worker/batches.ts";
import { finiteHerdDrawing } from "./charts.ts";
import { TaskBar, TextField } from "../../controls/TaskBar.tsx";
import { DataTable } from "../../figure/DataTable.tsx";
import { Figure } from "../../figure/Figure.tsx";
import { helpers } from "../../state/pools.ts";
import { useTask } from "../../state/useJob.ts";
import { flagIfOther, Section } from "../../text/Section.tsx";

export default function FiniteHerd({ result: { scenario } }: { result: Result }) {
  const [typed, setTyped] = useState<Record<keyof HerdSettings, string | number>>(DEFAULT_HERD);
  const task = useTask<Simulation>();
  const { output } = task;
  const drawing = useMemo(() => output && finiteHerdDrawing(output), [output]);
  const flag = output && flagIfOther(output.scenario, scenario);
  const start = () =>
    task.start((signal, report) => {
      const settings = checkHerdSettings(scenario, typed);
      return simulate(helpers, scenario, settings, {
        signal,
        onProgress: ({ length }) => report(length / settings.replicates),
      });
    });
  return (
    <Section id="herd" title="A finite herd">
      <p>
        The model's herd is infinite, and nobody's is. This draws individual animals and their gametes. In
        each replicate, three herds start from the same founders and follow the three plans.
        {scenario.objective.kind === "infinite" &&
          ` It runs for ${simulatedGenerations(scenario)} generations, and the last one's profit is taken to last for ever.`}{" "}
        It leaves out {SIMULATION_OMITS}. Disequilibrium and the Bulmer effect are removed from it when the
        scenario has them off.
      </p>
      <TaskBar task={task} action="Simulate" onStart={start}>
        <div className="row">
          {(["animals", "replicates", "seed"] as const).map((key) => (
            <TextField
              key={key}
              label={capitalised(key)}
              value={String(typed[key])}
              onChange={(text) => setTyped({ ...typed, [key]: text })}
            />
          ))}
        </div>
      </TaskBar>
      {output && drawing && (
        <>
          <p className="answer">
            {flag && <span className="badge warning">Out of date</span>} {describeSimulation(output)}
          </p>
          <Figure id="finite-herd" title="Finite herds around the prediction" drawing={drawing} flag={flag}>
            Drift widens the bands most while the gene is rare. Small herds tend to fall below the prediction,
            since they select a little less hard and may lose the gene.
          </Figure>
          <DataTable title="Finite herds" table={simulationTable(output)} flag={flag}>
            B is lost when every animal in the last generation is bb.
          </DataTable>
        </>
      )}
    </Section>
  );
}
