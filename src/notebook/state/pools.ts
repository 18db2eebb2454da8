import { clamp } from "../../numerics/arrays.ts";
import SolverWorker from "../../worker/browser.ts?worker";
import type { Spawn } from "../../worker/connection.ts";
import { WorkerPool } from "../../worker/pool.ts";

const spawn: Spawn = (onDeath) => {
  const worker = new SolverWorker();
  worker.addEventListener("error", onDeath);
  return { endpoint: worker, terminate: () => worker.terminate() };
};

/** The scenario on screen has a worker to itself, so that an edit never queues behind a sweep. */
export const solver = new WorkerPool(1, spawn);

export const helpers = new WorkerPool(clamp(navigator.hardwareConcurrency || 2, 2, 8), spawn);
