// Installs the package as a user would, in an empty folder, and uses each part of it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../../tools/serve.mjs";

const scratch = mkdtempSync(join(tmpdir(), "bubblette-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

function run(cwd, command, ...words) {
  return execFileSync(command, words, { cwd, encoding: "utf8", stdio: "pipe" });
}

function packed() {
  const name = run(".", "npm", "pack", "--silent", "--pack-destination", scratch).trim().split("\n").at(-1);
  return join(scratch, name);
}

/** A repository of the files as they stand, so that work not yet committed is tested too. */
function committed() {
  const repository = mkdtempSync(join(scratch, "repository-"));
  const filter = (path) => ![".git", "node_modules", "dist"].includes(basename(path));
  cpSync(".", repository, { recursive: true, filter });
  const identity = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  run(repository, "git", "init");
  run(repository, "git", "add", ".");
  run(repository, "git", ...identity.flatMap((setting) => ["-c", setting]), "commit", "-m", "Everything");
  return `git+${pathToFileURL(repository)}`;
}

/** `bubblette` runs the installed command in a folder, and `installed` is where the package lies. */
async function tryCommands(bubblette, folder, installed) {
  const thesis = join(installed, "scenarios/thesis.json");
  assert.equal(JSON.parse(bubblette("solve", thesis, "--json")).optimal.value.toFixed(8), "6.45778538");
  assert.match(bubblette("sweep", thesis, "--vary", "genes.0.frequency=0.05:0.1:2"), /^0.05,6.4577853/m);
  bubblette("report", thesis, "-o", "report.html");
  assert.match(readFileSync(join(folder, "report.html"), "utf8"), /"heritability":0.3/);

  const { url, stop } = await serve(join(installed, "dist/node/cli.js"));
  try {
    assert.match(await (await fetch(url)).text(), /<title>Bubblette/);
  } finally {
    stop();
  }
  for (const file of ["LICENSE", "CITATION.cff", "dist/node/notices.txt", "dist/notebook/notices.txt"])
    assert.ok(existsSync(join(installed, file)), file);
}

const QUIETLY = ["--no-audit", "--no-fund", "--ignore-scripts=false"];

for (const [name, source] of Object.entries({ packed, committed })) {
  test(`the ${name} package installs, and its commands and library work`, async () => {
    const folder = join(scratch, name);
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    run(folder, "npm", "install", ...QUIETLY, source());
    const bubblette = (...words) => run(folder, "npx", "--no", "--", "bubblette", ...words);
    await tryCommands(bubblette, folder, join(folder, "node_modules/bubblette"));

    cpSync("tests/package/firstRelease.ts", join(folder, "program.ts"));
    const compiler = resolve("node_modules/typescript/bin/tsc");
    run(folder, process.execPath, compiler, "--strict", "--module", "nodenext", "program.ts");
    assert.equal(run(folder, process.execPath, "program.js"), "6.45778538 6.45778538 15\n");
  });
}

test("the committed package installs globally, and its commands work", async () => {
  const prefix = join(scratch, "global");
  mkdirSync(prefix);
  const globally = ["--global", "--prefix", prefix];
  run(prefix, "npm", "install", ...globally, ...QUIETLY, committed());
  const bubblette = (...words) => run(prefix, join(prefix, "bin/bubblette"), ...words);
  await tryCommands(bubblette, prefix, join(run(prefix, "npm", "root", ...globally).trim(), "bubblette"));
});
