import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tools/browser.mjs";

export default defineConfig({
  testDir: "tests/browser",
  testMatch: "*.spec.js",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  // Only guards against a hang. Speed is measured by the benchmarks.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  use: { viewport: { width: 1366, height: 768 }, launchOptions: await launchOptions() },
});
