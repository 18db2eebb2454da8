// A server of the production build, and the tab that a browser test is given.
import { test as base, expect } from "@playwright/test";
import { serve } from "../../tools/serve.mjs";

/**
 * Runs in the page. The notebook computes and draws what is out of sight when the browser is idle, and that is most of
 * a test's cost. So the tests' browser is idle only while `settled` waits for the whole page.
 */
function putOffIdleness() {
  const waiting = new Map();
  let [requests, isIdle] = [0, false];
  const run = (request) => {
    const work = waiting.get(request);
    window.cancelIdleCallback(request);
    work?.();
  };
  window.requestIdleCallback = (work) => {
    waiting.set(++requests, work);
    if (isIdle) setTimeout(run, 0, requests);
    return requests;
  };
  window.cancelIdleCallback = (request) => waiting.delete(request);
  window.setIdle = (value) => {
    isIdle = value;
    if (isIdle) [...waiting.keys()].forEach(run);
  };
}

async function openTab(browser, baseURL) {
  const context = await browser.newContext({ baseURL });
  await context.addInitScript(putOffIdleness);
  // A browser that will not keep its storage gets a notice, which would cover what other tests click on.
  await context.addInitScript(() => navigator.storage && (navigator.storage.persist = async () => true));
  return context.newPage();
}

/** Undoes what a test did to the shared tab. The cache is left, which Playwright's own `reuseContext` would clear. */
async function tidy(tab, viewport) {
  const context = tab.context();
  await Promise.all(context.pages().map((other) => other !== tab && other.close()));
  // A page of the notebook's origin that stores nothing of its own.
  await tab.goto("./icon.svg");
  await Promise.all([
    tab.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear())),
    context.clearPermissions(),
    tab.setViewportSize(viewport),
    tab.emulateMedia({ media: null, colorScheme: "light", reducedMotion: "no-preference" }),
    tab.mouse.move(-1, -1),
  ]);
}

/** Every test also shows that the page throws nothing, and asks nothing of any other host. */
async function watch(page, runTest) {
  const faults = [];
  const onError = (fault) => faults.push(fault.error().message);
  const onRequest = (request) => {
    if (!/^(http:\/\/127\.0\.0\.1:|file:|blob:|data:)/.test(request.url())) faults.push(request.url());
  };
  page.context().on("weberror", onError).on("request", onRequest);
  await runTest(page);
  page.context().off("weberror", onError).off("request", onRequest);
  expect(faults).toEqual([]);
}

/** One tab serves test after test, and keeps the notebook's scripts compiled. A cold one costs a second a page. */
export const test = base.extend({
  server: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { url, stop } = await serve();
      await use(url);
      stop();
    },
    { scope: "worker" },
  ],
  sharedTab: [async ({ browser, server }, use) => use(await openTab(browser, server)), { scope: "worker" }],
  page: async ({ sharedTab, viewport }, use) => {
    await watch(sharedTab, use);
    await tidy(sharedTab, viewport);
  },
  context: ({ page }, use) => use(page.context()),
});

/** For what `tidy` does not undo: a false clock, a script of the test's own, going offline, or another origin. */
export const isolatedTest = test.extend({
  page: async ({ browser, server }, use) => {
    const tab = await openTab(browser, server);
    await watch(tab, use);
    await tab.context().close();
  },
});
