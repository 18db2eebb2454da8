// Checks the release of Node, and installs the dependencies if they are missing, or older than the lock file.
import { execSync } from "child_process";
import { existsSync, readFileSync, statSync } from "fs";
import { requireNode } from "./nodeVersion.mjs";

requireNode(JSON.parse(readFileSync("package.json", "utf8")).engines.node);

const modified = (file) => (existsSync(file) ? statSync(file).mtimeMs : 0);

if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  // An `npm install --global` or `npm pack --dry-run` that started this hands its settings on.
  const here = "--global=false --location=project --dry-run=false";
  execSync(`npm ci ${here} --include=dev --ignore-scripts --no-audit --no-fund`, { stdio: ["ignore", 2, 2] });
}
