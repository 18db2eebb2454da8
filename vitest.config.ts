import { defineConfig, type Plugin } from "vitest/config";

/**
 * Vitest calls a getter at each use of an imported name, which slows the solver's inner loops by half. These layers
 * export nothing that changes, so their names are read once.
 */
const importOnce: Plugin = {
  name: "import-once",
  enforce: "post",
  transform: {
    filter: { id: /\/src\/(numerics|optimize|breeding|solve|studies)\/.*\.ts$/ },
    handler: (code) => ({
      code: code.replace(
        /^import (\{.*\}) from (".*");$/gm,
        (_, names: string, from: string) =>
          `const ${names.replaceAll(" as ", ": ")} = await import(${from});`,
      ),
      // Every line stays where it was.
      map: null,
    }),
  },
};

export default defineConfig({
  plugins: [importOnce],
  test: {
    include: ["tests/**/*.test.js"],
    // Files share a process, so that the solver is loaded and compiled once for each core and not once for each file.
    isolate: false,
    maxWorkers: "100%",
    // The solver makes many short-lived arrays, and a larger nursery is swept less often.
    execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=64"],
    // Only a guard against a hang. Speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
