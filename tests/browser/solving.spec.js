import { solve } from "../../dist/node/index.js";
import { answer, button, centreOf, expect, field, figure, labelled, open, openGroup } from "./notebook.js";
import { readScenario, rowsOf, settled, solved, status, table, test } from "./notebook.js";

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

test("the first screen has the thesis's answer and its paths", async ({ page }) => {
  await open(page);
  await expect(status(page)).toContainText("Value 6.45778538");
  await expect(status(page)).toContainText("Optimal control agrees");
  await expect(answer(page)).toBeInViewport({ ratio: 1 });
  await expect(figure(page, "paths").locator(".chart svg")).toHaveCount(3);
  await expect(figure(page, "paths").locator(".chart").first()).toBeInViewport({ ratio: 1 });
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

test("a new edit cancels a slow run, whose result never shows", async ({ page }) => {
  await open(page);
  await field(page, "Generations").fill("500");
  await field(page, "Generations").fill("15");
  await field(page, "Gene effect slider").press("ArrowRight");
  await settled(page);
  await expect(status(page)).toContainText(`Value ${valueWith({ effect: 0.26 })}`);
  expect(await rowsOf(table(page, "Optimal plan, by generation"))).toHaveLength(16);
});

test("while a slow solve runs, the sections that wait for its result are dimmed", async ({ page }) => {
  await open(page, "thesis-disequilibrium", { solver: { method: "bubbles" } });
  await settled(page);
  await openGroup(page, "More genetics");
  await field(page, "Select the sexes apart").check();
  await expect(page.locator("#plan")).toHaveCSS("opacity", "0.55");
  await solved(page);
  await expect(page.locator("#plan")).toHaveCSS("opacity", "1");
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

test("a bad value gets a message at its field, and the last result stays, marked", async ({ page }) => {
  await open(page);
  await field(page, "Heritability").fill("30");
  await expect(field(page, "Heritability")).toHaveAccessibleDescription(/at most 1.*write 30% or 0.3/);
  await expect(answer(page)).toContainText("Out of date");
  await expect(status(page)).toContainText("6.45778538");
  await button(page, "Restore the last good values").click();
  await expect(answer(page)).not.toContainText("Out of date");
  await expect(field(page, "Heritability")).toHaveValue("0.3");
});

test("fields take numbers as people type them, and question the ambiguous", async ({ page }) => {
  await open(page, "thesis-test-cost");
  for (const [label, typed, read] of [
    ["Heritability", "0,4", "0.4"],
    ["Discount rate", "9%", "0.09"],
    ["Gene effect", ".35", "0.35"],
    ["Test cost", "1e-3", "0.001"],
    ["Dominance", "−0.1", "-0.1"],
  ]) {
    await field(page, label).fill(typed);
    await field(page, label).blur();
    await expect(field(page, label)).toHaveValue(read);
  }
  await field(page, "Test cost").fill("1,000");
  await expect(field(page, "Test cost")).toHaveAccessibleDescription(/ambiguous/);
  await field(page, "Discount rate").fill("8");
  await expect(field(page, "Discount rate")).toHaveAccessibleDescription(/write 8% or 0.08/);
});

test("a run that reaches its limit says so", async ({ page }) => {
  await open(page);
  await openGroup(page, "Solver");
  await field(page, "Iteration limit").fill("2");
  await expectLastPass(page, "not converged");
  await expect(status(page)).toContainText("The methods disagree: optimal control found a plan worth");
  await expect(status(page)).toContainText("Value 6.45778538");
});

test("when the worker dies the page says so, keeps the inputs and recovers", async ({ page }) => {
  await open(page);
  await page.workers()[0].evaluate(() => void setTimeout(() => self.close()));
  await field(page, "Starting frequency").fill("0.2");
  await expect(page.locator(".notice")).toContainText("stopped unexpectedly. Your inputs are kept");
  await solved(page);
  await expect(status(page)).toContainText(valueWith({ frequency: 0.2 }));
});

test("the equations follow the chosen generation", async ({ page }) => {
  await open(page);
  const model = page.locator("#model");
  const { generations } = solve(readScenario("thesis")).optimal;
  await model.getByRole("slider").press("End");
  await expect(
    model.locator(".equation", { hasText: generations[15].frequency[0].toFixed(4) }),
  ).not.toHaveCount(0);
  await expect(figure(page, "distributions")).toContainText("Selection in generation 14");
  await expect(page.locator(".katex-error")).toHaveCount(0);
});

test("the thesis's tables stand beside the live ones, with the differences", async ({ page }) => {
  await open(page);
  for (const strategy of ["optimal", "mass"]) {
    const rows = await rowsOf(table(page, `The thesis's table for ${strategy} selection`));
    expect(rows).toHaveLength(16);
    const numbers = rows.at(-1).map((text) => Number(text.replaceAll("−", "-")));
    expect(numbers.filter((x) => Math.abs(x - (strategy === "mass" ? 6.436 : 6.458)) < 1e-3)).toHaveLength(2);
  }
  await expect(table(page, "The corrected equations")).toContainText("Share of bb");
});
