import { describeSimulation, simulationTable } from "../output/simulation.ts";
import { toText } from "../output/table.ts";
import { checkHerdSettings, DEFAULT_HERD } from "../studies/finiteHerds/settings.ts";
import { SIMULATION_OMITS } from "../studies/finiteHerds/summary.ts";
import { simulate as simulateHerds } from "../worker/batches.ts";
import { checkFlags, type Command } from "./command.ts";
import { readScenario } from "./files.ts";
import { printParagraphs, progressBar } from "./terminal.ts";
import { withThreads } from "./threads.ts";

export const simulate: Command = {
  options: {
    animals: { type: "string" },
    replicates: { type: "string" },
    seed: { type: "string" },
    json: { type: "boolean" },
  },

  async run(values, file) {
    const scenario = await readScenario(file, values);
    const settings = checkFlags(
      () => checkHerdSettings(scenario, { ...DEFAULT_HERD, ...values }),
      (key) => `--${key}`,
    );
    const onProgress = progressBar(settings.replicates, "replicates");
    const simulation = await withThreads((pool) => simulateHerds(pool, scenario, settings, { onProgress }));
    if (values.json) return console.log(JSON.stringify(simulation, null, 2));
    printParagraphs([
      scenario.name,
      describeSimulation(simulation),
      toText(simulationTable(simulation)),
      `The simulation leaves out ${SIMULATION_OMITS}.`,
    ]);
  },
};
