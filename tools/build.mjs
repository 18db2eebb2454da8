// Builds the notebook, its one-file form, the command line and library, and the library's types, all into dist.
import { execFile } from "node:child_process";
import { chmodSync, renameSync, rmSync } from "node:fs";
import { promisify } from "node:util";
import { build } from "vite";

rmSync("dist", { recursive: true, force: true });
const compiler = ["node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"];
const types = promisify(execFile)(process.execPath, compiler).catch((error) => {
  console.error(error.stdout);
  process.exitCode = 1;
});

for (const mode of ["production", "standalone", "node"]) await build({ mode, logLevel: "warn" });
renameSync("dist/standalone/index.html", "dist/notebook/standalone.html");
rmSync("dist/standalone", { recursive: true });
chmodSync("dist/node/cli.js", 0o755);
await types;
