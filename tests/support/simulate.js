import { range } from "../../src/numerics/arrays.ts";
import { finish } from "../../src/solve/methods/method.ts";
import { prepareProtocol, runReplicate } from "../../src/studies/finiteHerds/simulation.ts";
import { Tally } from "../../src/studies/finiteHerds/summary.ts";

export function simulate(scenario, animals, replicates, seed = 1, inbreeding = false) {
  const protocol = finish(prepareProtocol(scenario, { animals, replicates, seed, inbreeding }));
  const tally = new Tally(protocol);
  for (const number of range(replicates)) tally.add(finish(runReplicate(protocol, number)));
  return tally.summarise();
}
