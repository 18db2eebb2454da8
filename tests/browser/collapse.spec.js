import {
  answer,
  button,
  centreOf,
  expect,
  field,
  figure,
  labelled,
  open,
  openGroup,
  readScenario,
  settled,
  status,
  test,
} from "./notebook.js";
import { solve } from "../../dist/node/index.js";

const boxesOf = (locator) =>
  locator.evaluateAll((elements) => elements.map((element) => element.getBoundingClientRect().toJSON()));

function valueWith(gene) {
  const thesis = readScenario("thesis");
  return solve({ ...thesis, genes: [{ ...thesis.genes[0], ...gene }] }).optimal.value.toFixed(8);
}

/** The figure follows a run a little behind the answer, and End does nothing until it has caught up. */
async function expectLastPass(page, text) {
  const bubbles = figure(page, "bubbles");
  await expect
    .poll(async () => {
      await labelled(bubbles, "Iteration").press("End");
      return bubbles.locator(".narration").textContent();
    })
    .toContain(text);
}

test("the playback shows the horizon shrink", async ({ page }) => {
  await open(page, "thesis-test-cost");
  await labelled(figure(page, "bubbles"), "Iteration").press("Home");
  await expect(figure(page, "bubbles").locator(".narration")).toContainText("the horizon shrinks");
});

test("the cubes stay inside their chart", async ({ page }) => {
  await open(page, "two-linked-genes", { solver: { method: "bubbles" } });
  await settled(page);
  const chart = figure(page, "cubes").locator(".chart");
  const [frame] = await boxesOf(chart);
  const marks = await boxesOf(chart.locator("svg > path"));
  expect(marks.length).toBeGreaterThan(2);
  expect(Math.min(...marks.map(({ top }) => top))).toBeGreaterThanOrEqual(frame.top);
  expect(Math.max(...marks.map(({ bottom }) => bottom))).toBeLessThanOrEqual(frame.bottom);
});

test("bubbles where they do not apply get the reason, and one click switches method", async ({ page }) => {
  await open(page, "thesis", { solver: { method: "bubbles" } });
  await openGroup(page, "More genetics");
  await field(page, "Bulmer effect").check();
  await expect(page.locator(".trouble")).toContainText("a changing variance is state that cannot be chosen");
  await button(page, "Switch to optimal control").click();
  await expect(status(page)).toContainText("Optimal control converged");
});

test("the playback tells of steps that miss their bubble", async ({ page }) => {
  await open(page, "thesis-disequilibrium");
  const bubbles = figure(page, "bubbles");
  await expect(async () => {
    await button(bubbles, "Step on").click();
    await expect(bubbles.locator(".narration")).toContainText(/missed (its|their) bubble/, { timeout: 500 });
  }).toPass();
});

test("two genes show any pair of axes, and cubes that can be turned", async ({ page }) => {
  await open(page, "two-linked-genes", { solver: { method: "bubbles" } });
  await settled(page);
  const plane = figure(page, "plane");
  await labelled(plane, "Up").selectOption({ index: 2 });
  await expect(plane.locator(".chart").first()).toContainText(/correlation/i);

  const cubes = figure(page, "cubes");
  const before = await cubes.locator(".chart").innerHTML();
  const [x, y] = await centreOf(cubes.locator(".chart"));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 120, y, { steps: 3 });
  await page.mouse.up();
  await expect(labelled(cubes, "Turn")).not.toHaveValue("-25");
  await expect.poll(() => cubes.locator(".chart").innerHTML()).not.toBe(before);
});

test("nothing moves by itself when reduced motion is asked for", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page);
  await settled(page);
  await expect(button(figure(page, "bubbles"), "Play")).toBeVisible();
  const moving = await page.locator("html, body *").evaluateAll((all) =>
    all
      .filter((element) => {
        const style = getComputedStyle(element);
        const glides = style.animationName !== "none" && !style.animationTimingFunction.startsWith("step");
        return glides || style.transitionDuration !== "0s" || style.scrollBehavior === "smooth";
      })
      .map(({ tagName }) => tagName),
  );
  expect(moving).toEqual([]);
});

test("an edit streams iterations from the worker, which can be scrubbed to the right value", async ({
  page,
}) => {
  await open(page);
  expect(page.workers().length).toBeGreaterThan(0);
  await answer(page).evaluate((element) => {
    window.seen = new Set();
    const watch = new MutationObserver(() =>
      window.seen.add(/after (\d+) iteration/.exec(element.textContent)?.[1]),
    );
    watch.observe(element, { childList: true, characterData: true, subtree: true });
  });
  await field(page, "Generations").fill("400");
  await expect.poll(() => page.evaluate(() => [...window.seen].filter(Boolean).length)).toBeGreaterThan(1);

  await field(page, "Generations").fill("15");
  await field(page, "Starting frequency").fill("0.2");
  const value = valueWith({ frequency: 0.2 });
  await expect(status(page)).toContainText(`Value ${value}`);
  await expectLastPass(page, `converged. The plan is worth ${value}`);
  const bubbles = figure(page, "bubbles");
  await labelled(bubbles, "Iteration").press("Home");
  await expect(bubbles.locator(".narration")).toContainText(/^Pass 1 .* grain of 0.05/);
});

test("the playback plays, pauses and steps by keyboard", async ({ page }) => {
  await open(page);
  const bubbles = figure(page, "bubbles");
  const narration = bubbles.locator(".narration");
  await button(bubbles, "Step on").press("Enter");
  await expect(narration).toContainText("Pass 2 ");
  await button(bubbles, "Step back").press("Enter");
  await expect(narration).toContainText("Pass 1 ");
  await button(bubbles, "Play").press("Space");
  await expect(narration).toContainText(/Pass ([3-9]|\d\d) /);
  await button(bubbles, "Pause").press("Space");
  await expect(button(bubbles, "Play")).toBeVisible();
});

test("a playback left at its end shows the end of the next, longer run", async ({ page }) => {
  await open(page, "thesis", { solver: { method: "bubbles", maxIterations: 2 } });
  await expectLastPass(page, "not converged");
  await openGroup(page, "Solver");
  await field(page, "Iteration limit").fill("200");
  await expect(figure(page, "bubbles").locator(".narration")).toContainText(
    "converged. The plan is worth 6.45778538",
  );
});

test("pointing at a bubblette shows its value and its next step", async ({ page }) => {
  await open(page);
  await settled(page);
  const bubbles = figure(page, "bubbles");
  const chart = bubbles.locator(".chart").first();
  await page.mouse.move(...(await centreOf(chart)));
  await expect(chart).toContainText(/Generation \d+, at 0\.\d+.*Value from here: \d.*Next step: to 0\.\d/);
});
