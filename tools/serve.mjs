// Starts a built command line's server on a free port, for the tests and benchmarks.
import { spawn } from "node:child_process";

export function serve(cli = "dist/node/cli.js") {
  const server = spawn(process.execPath, [cli, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  return new Promise((resolve, reject) => {
    server.on("exit", (code) => reject(new Error(`The server exited with code ${code}.`)));
    server.stdout.once("data", (line) =>
      resolve({ url: /http\S+/.exec(line)[0], stop: () => server.kill() }),
    );
  });
}
