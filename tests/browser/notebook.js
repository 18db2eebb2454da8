// What the browser tests share: a server of the production build, and the things that a user does.
import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { serve } from "../../tools/serve.mjs";

export { expect };

export const STORAGE_KEY = "bubblette.workspace";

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
  baseURL: ({ server }, use) => use(server),
  /** Every test also shows that the page throws nothing, and asks nothing of any other host. */
  context: async ({ context }, use) => {
    const faults = [];
    const onError = (fault) => faults.push(fault.error().message);
    const onRequest = (request) => {
      if (!/^(http:\/\/127\.0\.0\.1:|file:|blob:|data:)/.test(request.url())) faults.push(request.url());
    };
    context.on("weberror", onError).on("request", onRequest);
    await context.addInitScript(putOffIdleness);
    // A browser that will not keep its storage gets a notice, which would cover what other tests click on.
    await context.addInitScript(() => navigator.storage && (navigator.storage.persist = async () => true));
    await use(context);
    context.off("weberror", onError).off("request", onRequest);
    // What a reused context would otherwise hand on to the next test.
    await Promise.all([context.setOffline(false), context.clearPermissions()]);
    expect(faults).toEqual([]);
  },
});

export const answer = (page) => page.getByTestId("answer").first();
export const status = (page) => page.getByTestId("status");
export const figure = (page, id) => page.locator(`figure[data-figure="${id}"]`);
export const button = (within, name) => within.getByRole("button", { name, exact: true });
export const labelled = (within, label) => within.getByLabel(label, { exact: true });
export const field = (page, label) => labelled(page.getByRole("complementary"), label);
export const table = (page, title) => page.getByRole("table", { name: title, exact: true });
export const picker = (page) => labelled(page, "Scenario");

export async function solved(page) {
  await expect(status(page)).toHaveAttribute("data-status", "done");
}

/** Starts a section's first study, and waits for its end. */
export async function runStudy(section, action) {
  await button(section, action).click();
  // As a list, because each poll for a single element that is not yet shown describes the whole page.
  await expect(section.getByRole("status").first()).toHaveText(["Done."]);
}

const UNFINISHED = ".awaited, :is(.chart, canvas)[aria-busy], .chart:empty:visible";

/** Waits until every section has its figures, those out of sight too. Where one will do, `drawn` costs far less. */
export async function settled(page) {
  await solved(page);
  await page.evaluate(() => window.setIdle?.(true));
  await page.locator("#thesis").waitFor({ state: "attached" });
  await expect(page.locator(UNFINISHED)).toHaveCount(0);
  await page.evaluate(() => window.setIdle?.(false));
}

/** Scrolls through a section, or a figure that is on the page, as a reader would, until all of it is drawn. */
export async function drawn(part) {
  await solved(part.page());
  await part.evaluate((element) => element.scrollIntoView());
  const scrollToUnfinished = (elements) => {
    elements[0]?.scrollIntoView({ block: "center" });
    return elements.length;
  };
  await expect
    .poll(() => part.locator(UNFINISHED).evaluateAll(scrollToUnfinished), { intervals: [50] })
    .toBe(0);
  return part;
}

/** Axe is asked to describe violations only: describing all that passes is most of its work. */
export async function expectAccessible(page, within) {
  const axe = new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).setLegacyMode();
  const { violations } = await (within ? axe.include(within) : axe).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

export function readScenario(name) {
  return JSON.parse(readFileSync(`scenarios/${name}.json`, "utf8"));
}

export function linkTo(scenario) {
  return `#scenario=${Buffer.from(JSON.stringify(scenario)).toString("base64url")}`;
}

/** Opens the notebook, on its own first scenario or on a preset with some of its parts replaced. */
export async function open(page, preset, parts = {}) {
  await page.goto(preset ? `./${linkTo({ ...readScenario(preset), ...parts })}` : "./");
  await solved(page);
}

export async function openGroup(page, title) {
  const closed = page.locator("details:not([open]) > summary", { hasText: title });
  if (await closed.count()) await closed.click();
}

export async function fromMenu(page, item) {
  await button(page, "File").click();
  await button(page, item).click();
}

export async function openFile(page, content, name = "mine.json") {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    fromMenu(page, "Open a scenario file…"),
  ]);
  await chooser.setFiles({ name, mimeType: "application/json", buffer: Buffer.from(content) });
}

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await download.path());
}

export async function writeNote(page, subject, text) {
  await button(page, `Add a note: ${subject}`)
    .or(button(page, `Edit the note: ${subject}`))
    .click();
  await labelled(page, `Note on ${subject}`).fill(text);
  await button(page, `Done: ${subject}`).click();
}

export async function rowsOf(locator) {
  await locator.waitFor();
  return locator.evaluate((element) =>
    [...element.tBodies[0].rows].map((row) => [...row.cells].map((cell) => cell.textContent)),
  );
}

/** The middle of an element on the screen, once it is in view. */
export async function centreOf(locator) {
  await expect(() => locator.evaluate((element) => element.scrollIntoView({ block: "center" }))).toPass();
  let box;
  await expect.poll(async () => (box = await locator.boundingBox())).toBeTruthy();
  return [box.x + box.width / 2, box.y + box.height / 2];
}
