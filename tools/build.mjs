// Builds the notebook, its one-file form, the command line and library, and the library's types. They are made beside
// dist and take its place when all is done, so that a build which fails or is under way disturbs no one who uses it.
import { execFile } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "vite";

const scratch = mkdtempSync(".building-");
const fresh = join(scratch, "dist");
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

const bundle = (mode, outDir) => build({ mode, logLevel: "warn", build: { outDir } });

async function bundleAll() {
  await bundle("production", join(fresh, "notebook"));
  await bundle("standalone", join(scratch, "standalone"));
  await bundle("node", join(fresh, "node"));
  renameSync(join(scratch, "standalone/index.html"), join(fresh, "notebook/standalone.html"));
  chmodSync(join(fresh, "node/cli.js"), 0o755);
}

async function declareTypes() {
  const compiler = ["node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"];
  await promisify(execFile)(process.execPath, [...compiler, "--outDir", join(fresh, "types")]);
}

for (const { status, reason } of await Promise.allSettled([bundleAll(), declareTypes()])) {
  if (status === "fulfilled") continue;
  console.error(reason.stdout || reason.message);
  process.exit(1);
}
if (existsSync("dist")) renameSync("dist", join(scratch, "old"));
renameSync(fresh, "dist");
