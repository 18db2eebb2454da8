import { readFileSync } from "node:fs";
import { rounded } from "./statistics.mjs";

/** Runs in the page: notes when each frame of a film is painted, and counts requests for a frame. */
function watchFrames() {
  Object.assign(window, { painted: [], requested: 0 });
  const { resetTransform } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.resetTransform = function () {
    window.painted.push([this.canvas.closest("figure")?.dataset.figure, performance.now()]);
    resetTransform.call(this);
  };
  const request = window.requestAnimationFrame;
  window.requestAnimationFrame = (show) => (window.requested++, request(show));
}

function linkTo(preset) {
  return `#scenario=${readFileSync(new URL(`../scenarios/${preset}.json`, import.meta.url)).toString("base64url")}`;
}

const forget = (page) =>
  page.evaluate(() => Object.assign(window, { painted: [], requested: 0, longTasks: [] }) && null);

/** Plays a figure's film from start to end. The wait is on the button, since polling would ask for frames itself. */
function play(figure) {
  return figure.locator(".play").evaluate(async (button) => {
    const ended = new Promise((resolve) => {
      const watch = new MutationObserver(() => button.textContent === "Play" && resolve(watch.disconnect()));
      watch.observe(button, { childList: true, characterData: true, subtree: true });
    });
    button.click();
    await ended;
  });
}

async function* playing(page, id, name, leastRate) {
  const figure = page.locator(`figure[data-figure="${id}"]`);
  await figure.evaluate((element) => element.scrollIntoView());
  await page.waitForTimeout(500);
  await forget(page);
  await play(figure);
  const { painted, longTasks } = await page.evaluate(() => ({
    painted: window.painted,
    longTasks: window.longTasks,
  }));
  const times = painted.filter(([where]) => where === id).map(([, time]) => time);
  const seconds = (times.at(-1) - times[0]) / 1000;
  const rate = (times.length - 1) / seconds;
  const inSecond = (i) => times.filter((time) => Math.floor((time - times[0]) / 1000) === i).length;
  const worst = Math.min(...Array.from({ length: Math.floor(seconds) }, (_, i) => inSecond(i)));
  const result = `${rounded(rate)} over ${rounded(seconds)} s; ${worst} in the worst second`;
  yield [`The collapse, ${name}: frames a second`, result, String(leastRate), rate >= leastRate];
  const tasks =
    longTasks.length > 0 ? `${longTasks.length}, the longest ${rounded(Math.max(...longTasks))} ms` : "none";
  yield [`The collapse, ${name}: tasks over 50 ms`, tasks, "none", longTasks.length === 0];
}

async function* resting(page) {
  const figure = page.locator('figure[data-figure="bubbles"]');
  const framesInASecond = async () => {
    await page.waitForTimeout(1000);
    await forget(page);
    await page.waitForTimeout(1000);
    return page.evaluate(() => window.painted.length + window.requested);
  };
  const paused = await framesInASecond();
  await figure.getByRole("button", { name: "Play" }).click();
  await page.evaluate(() => window.scrollTo(0, 0));
  const unseen = await framesInASecond();
  await figure.getByRole("button", { name: "Pause" }).click();
  await figure.getByLabel("Time", { exact: true }).press("End");
  const name = "The collapse: frames painted or asked for while paused; while off screen";
  yield [name, `${paused}; ${unseen}`, "none", paused + unseen === 0];
}

async function* replaying(page) {
  const figure = page.locator('figure[data-figure="bubbles"]');
  await figure.getByLabel("Speed").selectOption("4×");
  await figure.evaluate((element) => element.scrollIntoView());
  const inspector = await page.context().newCDPSession(page);
  const heapAfter = async (plays) => {
    for (let i = 0; i < plays; i++) await play(figure);
    await forget(page);
    await inspector.send("HeapProfiler.collectGarbage");
    return (await inspector.send("Runtime.getHeapUsage")).usedSize / 1e6;
  };
  const [before, after] = [await heapAfter(1), await heapAfter(10)];
  const result = `${before.toFixed(1)} to ${after.toFixed(1)} MB`;
  yield ["The collapse: heap over ten plays at 4×", result, "flat", after < 1.05 * before];
}

/** `open` gives a settled page at a link, which notes its long tasks in `window.longTasks`. */
export async function* measureCollapse(open) {
  const thesis = await open(linkTo("thesis"));
  await thesis.evaluate(watchFrames);
  yield* playing(thesis, "bubbles", "the thesis's case", 50);
  yield* resting(thesis);
  yield* replaying(thesis);
  await thesis.close();

  const plane = await open(linkTo("thesis-disequilibrium"));
  await plane.evaluate(watchFrames);
  yield* playing(plane, "plane", "two dimensions", 30);
  await plane.close();
}
