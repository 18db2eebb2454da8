import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.js"],
    // Files share a process, so that the solver is loaded and compiled once for each core and not once for each file.
    isolate: false,
    maxWorkers: "100%",
    // Only a guard against a hang. Speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
