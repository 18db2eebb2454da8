import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { WorkerPool } from "../worker/pool.ts";

/** Lends a pool with a thread for each core. */
export async function withThreads<T>(use: (pool: WorkerPool) => Promise<T>): Promise<T> {
  const pool = new WorkerPool(availableParallelism(), (onDeath) => {
    const worker = new Worker(new URL(/* @vite-ignore */ "thread.js", import.meta.url)).on("error", onDeath);
    return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
  });
  try {
    return await use(pool);
  } finally {
    pool.close();
  }
}
