import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { embed, STANDALONE_PAGE } from "../output/standalone.ts";
import { UsageError, type Command } from "./command.ts";
import { NOTEBOOK_FOLDER, readScenario, refuseToOverwrite, writeOutput } from "./files.ts";

export const report: Command = {
  options: { output: { type: "string", short: "o" } },

  async run(values, file) {
    if (values.output === undefined && process.stdout.isTTY)
      throw new UsageError("report needs a file to write: -o report.html");
    const scenario = await readScenario(file, values);
    refuseToOverwrite(file, values);
    const page = await readFile(join(NOTEBOOK_FOLDER, STANDALONE_PAGE), "utf8");
    await writeOutput(embed(page, [scenario]), values);
  },
};
