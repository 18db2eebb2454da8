import { expose } from "comlink";
import { MAIN_METHODS } from "../solve/methods/table.ts";
import { runnerOf } from "./runner.ts";
import { solveAndCheck } from "./solveJob.ts";

// The first answer waits for this script, so it holds none of the studies, and no method that is only a rival.
expose(runnerOf({ solve: (scenario) => solveAndCheck(MAIN_METHODS, scenario) }));
