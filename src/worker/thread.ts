import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { JOBS } from "./jobs.ts";
import { runnerOf } from "./runner.ts";

if (parentPort) expose(runnerOf(JOBS), nodeEndpoint(parentPort));
