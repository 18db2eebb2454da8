import { clamp, range } from "../numerics/arrays.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { Cell, Setting } from "../scenario/sweep.ts";
import type { HerdSettings } from "../studies/finiteHerds/settings.ts";
import { summarise, type Simulation } from "../studies/finiteHerds/summary.ts";
import type { WorkerPool } from "./pool.ts";

export interface BatchOptions<Output> {
  signal?: AbortSignal;
  /** Sees everything finished so far, in no particular order. */
  onProgress?: (finished: Output[]) => void;
}

/** Long enough that messages cost little, and short enough that progress shows and other jobs get a turn. */
const BATCH_MILLISECONDS = 40;

/** Shares items among the workers, in batches sized by how long the last one took. The outputs keep their order. */
async function inBatches<Item, Output>(
  pool: WorkerPool,
  items: Item[],
  run: (batch: Item[]) => Promise<Output[]>,
  onProgress?: (finished: Output[]) => void,
): Promise<Output[]> {
  const outputs = new Array<Output>(items.length);
  const finished: Output[] = [];
  let taken = 0;
  const work = async () => {
    for (let size = 1; taken < items.length;) {
      const [from, started] = [taken, performance.now()];
      taken += size;
      const batch = await run(items.slice(from, taken));
      batch.forEach((output, i) => (outputs[from + i] = output));
      finished.push(...batch);
      onProgress?.(finished);
      size = Math.round(
        clamp((size * BATCH_MILLISECONDS) / (performance.now() - started), size / 2, 4 * size),
      );
    }
  };
  // After one failure, the other workers take nothing more.
  await Promise.all(range(pool.size).map(work)).finally(() => (taken = items.length));
  return outputs;
}

export function sweep(
  pool: WorkerPool,
  base: Scenario,
  settings: Setting[],
  { signal, onProgress }: BatchOptions<Cell> = {},
): Promise<Cell[]> {
  return inBatches(pool, settings, (batch) => pool.run("solveCells", [base, batch], { signal }), onProgress);
}

export async function simulate(
  pool: WorkerPool,
  scenario: Scenario,
  settings: HerdSettings,
  { signal, onProgress }: BatchOptions<unknown> = {},
): Promise<Simulation> {
  const protocol = await pool.run("prepareProtocol", [scenario, settings], { signal });
  const run = (numbers: number[]) => pool.run("runReplicates", [protocol, numbers], { signal });
  return summarise(protocol, await inBatches(pool, range(settings.replicates), run, onProgress));
}
