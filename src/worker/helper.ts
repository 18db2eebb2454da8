import { expose } from "comlink";
import { JOBS } from "./jobs.ts";
import { runnerOf } from "./runner.ts";

expose(runnerOf(JOBS));
