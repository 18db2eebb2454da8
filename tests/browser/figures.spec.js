import { button, expect, figure, open, settled, test } from "./notebook.js";

const boxesOf = (locator) =>
  locator.evaluateAll((elements) => elements.map((element) => element.getBoundingClientRect().toJSON()));

test("amounts of zero draw no bars", async ({ page }) => {
  await open(page, "thesis-test-cost", { genes: [{ frequency: 0.05, effect: 0.25, testCost: 5 }] });
  await button(page, "Find what matters most").click();
  await figure(page, "sensitivity").waitFor();
  await settled(page);
  const bars = '[data-mark="rect"] rect';
  const extraCash = await boxesOf(figure(page, "cash-flow").locator(".chart").last().locator(bars));
  expect(new Set(extraCash.map(({ height }) => height))).toEqual(new Set([0]));
  const swings = await boxesOf(figure(page, "sensitivity").locator(bars));
  expect(new Set(swings.map(({ width }) => width))).toEqual(new Set([0]));
});

test("in large units, no axis label runs into its ticks", async ({ page }) => {
  await open(page, "thesis-test-cost", {
    trait: { heritability: 0.3, phenotypicSd: 50_000, initialMean: 1_200_000 },
    genes: [{ frequency: 0.05, effect: 15_000, testCost: 1500 }],
  });
  await settled(page);
  const gaps = await page.locator(".chart > svg").evaluateAll((charts) =>
    charts.flatMap((chart) => {
      const [label, ticks] = ["label", "tick label"].map((part) =>
        chart.querySelector(`[data-mark="y-axis ${part}"]`)?.getBoundingClientRect(),
      );
      return label && ticks ? [ticks.left - label.right] : [];
    }),
  );
  expect(gaps.length).toBeGreaterThan(10);
  expect(Math.min(...gaps)).toBeGreaterThan(0);
});

test("powers of ten are raised digits, which every font has", async ({ page }) => {
  await open(page);
  await settled(page);
  const grain = figure(page, "convergence").locator(".chart").last();
  await expect(grain.locator('[data-mark="y-axis tick label"] tspan').last()).toHaveText("−6");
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

test("on a phone, a presentation's fields leave their labels clear", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await open(page, "thesis-test-cost");
  await button(page, "Present").click();
  const fields = page.locator(".presenter-sliders .field");
  await expect(fields).toHaveCount(3);
  const [labels, inputs] = [await boxesOf(fields.locator("label")), await boxesOf(fields.locator(".number"))];
  labels.forEach(({ right }, i) => expect(right).toBeLessThanOrEqual(inputs[i].left));
});
