import { expose } from "comlink";
import { afterEach, expect, test } from "vitest";
import { ScenarioError } from "../src/index.ts";
import { WorkerDied } from "../src/worker/connection.ts";
import { WorkerPool } from "../src/worker/pool.ts";
import { runner } from "../src/worker/runner.ts";
import { expectWithin } from "./support/expectations.js";
import { THESIS, vary } from "./support/scenarios.js";

const SLOW = vary(THESIS, { "objective.generations": 500 });

let pool;
afterEach(() => pool.close());

/** A pool of one worker, which runs in this thread behind a real channel. Returns the ways to kill each one started. */
function openPool() {
  const deaths = [];
  pool = new WorkerPool(1, (onDeath) => {
    const { port1, port2 } = new MessageChannel();
    expose(runner, port1);
    deaths.push(onDeath);
    return { endpoint: port2, terminate: () => port1.close() };
  });
  return deaths;
}

test("a solve streams its baselines, each pass and its result, in order, before it ends", async () => {
  openPool();
  const news = [];
  const result = await pool.run("solve", [THESIS], { onNews: (items) => news.push(...items) });
  const passes = news.slice(1, -1).map(({ iteration }) => iteration.pass);
  expect([Object.keys(news[0]), Object.keys(news.at(-1))]).toEqual([["baselines"], ["result"]]);
  expect(passes.map(({ grain }) => grain)).toEqual(passes.map(({ grain }) => grain).sort((a, b) => b - a));
  expect(passes.at(-1).outcome).toBe("converged");
  expect(result.check).toMatchObject({ method: "control", agrees: true });
});

test("a cancelled job says nothing more, and the next one runs", async () => {
  openPool();
  const controller = new AbortController();
  let calls = 0;
  const onNews = () => controller.abort(new Error(`cancelled at ${++calls}`));
  const cancelled = pool.run("solve", [SLOW], { signal: controller.signal, onNews });
  const next = pool.run("solve", [THESIS]);
  await expect(cancelled).rejects.toThrow("cancelled at 1");
  expectWithin((await next).optimal.value, 6.45778538, 1e-8);
  expect(calls).toBe(1);
});

test("a worker's death fails its job, and another takes the next", async () => {
  const deaths = openPool();
  await expect(pool.run("solve", [SLOW], { onNews: () => deaths[0]() })).rejects.toBeInstanceOf(WorkerDied);
  expect((await pool.run("solve", [THESIS])).converged).toBe(true);
  expect(deaths).toHaveLength(2);
});

test("a refusal crosses the boundary with its fields", async () => {
  openPool();
  const scenario = vary(THESIS, { "polygenes.bulmer": true, "solver.method": "bubbles" });
  const error = await pool.run("solve", [scenario]).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ScenarioError);
  expect(error.problems[0].path).toBe("solver.method");
});
