import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tools/browser.mjs";

const browser = await launchOptions();
// A test's page is gone before eager or thorough compilation has repaid the core that it takes.
browser.args.push("--js-flags=--no-turbofan --no-maglev-inlining --invocation-count-for-maglev=2000");
// Lets a tab keep its frame and compositor from one page to the next.
browser.args.push("--enable-features=RenderDocument:level/subframe");

export default defineConfig({
  testDir: "tests/browser",
  testMatch: "*.spec.js",
  fullyParallel: true,
  forbidOnly: true,
  // A test spends part of its time waiting, so three keep two cores busy.
  workers: 3,
  reporter: "list",
  // Only guards against a hang. Speed is measured by the benchmarks.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  use: { viewport: { width: 1366, height: 768 }, launchOptions: browser },
});
