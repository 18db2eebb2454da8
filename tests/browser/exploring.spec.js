import { readdirSync } from "node:fs";
import { solve } from "../../dist/node/index.js";
import { button, centreOf, expect, field, figure, labelled, open, picker, readScenario } from "./notebook.js";
import { rowsOf, settled, status, table, test } from "./notebook.js";

const names = (page) =>
  labelled(page, "Scenario name").evaluateAll((inputs) => inputs.map(({ value }) => value));

async function setAxis(page, group, parameter, from, to, values) {
  const axis = page.getByRole("group", { name: group });
  await axis.getByRole("combobox").selectOption(parameter);
  for (const [label, text] of Object.entries({ from, to, values }))
    if (text) await labelled(axis, label).fill(text);
}

async function runSweep(page) {
  await button(page, "Run the sweep").click();
  await expect(page.locator("#sweep").getByRole("status").first()).toHaveText("Done.");
  await settled(page);
}

test("scenarios are named, duplicated, reordered and deleted, with undo", async ({ page }) => {
  await open(page);
  await labelled(page, "Scenario name").fill("Base");
  await button(page, "Duplicate: Base").click();
  await button(page, "Up: Base (2)").click();
  expect(await names(page)).toEqual(["Base (2)", "Base"]);
  await button(page, "Delete: Base").click();
  expect(await names(page)).toEqual(["Base (2)"]);
  await button(page, "Undo").click();
  expect(await names(page)).toEqual(["Base (2)", "Base"]);
  await button(page, "Redo").click();
  expect(await names(page)).toEqual(["Base (2)"]);
});

test("pinned scenarios are overlaid, with a table of only what differs", async ({ page }) => {
  await open(page);
  await labelled(page, "Scenario name").fill("Base");
  await labelled(page, "Pin: Base").check();
  await button(page, "Duplicate: Base").click();
  await field(page, "Heritability").fill("0.5");
  await expect(table(page, "What differs").getByRole("row", { name: "Heritability" })).toContainText(
    /0\.3.*0\.5/,
  );
  await expect(table(page, "What differs")).toContainText("6.4577");
  await expect(table(page, "What differs")).not.toContainText("Gene effect");
  await expect(figure(page, "comparison").locator(".legend li")).toHaveText(["Base", "Base (2)"]);
});

test("a heat map marks invalid cells, equals single solves, and opens a cell when clicked", async ({
  page,
}) => {
  await open(page);
  await setAxis(page, "First parameter", "genes.0.frequency", "0.1", "0.3", "3");
  await setAxis(page, "Second parameter", "trait.heritability", "0.2", "1.2", "3");
  await runSweep(page);
  await button(page, "Numbers: The sweep").click();
  const rows = await rowsOf(table(page, "The sweep"));
  expect(rows.filter((row) => row.includes("invalid"))).toHaveLength(3);
  await expect(figure(page, "sweep").locator(".legend")).toContainText(/invalid/i);

  const { optimal } = solve({
    ...readScenario("thesis"),
    trait: { heritability: 0.7, phenotypicSd: 1 },
    genes: [{ frequency: 0.2, effect: 0.25 }],
  });
  expect(Number(rows[4][2])).toBeCloseTo(optimal.value, 4);
  await page.mouse.click(...(await centreOf(figure(page, "sweep").locator(".chart").first())));
  await expect(field(page, "Heritability")).toHaveValue("0.7");
  await expect(status(page)).toContainText(optimal.value.toFixed(7).slice(0, -1));
  await page.goBack();
  await expect(field(page, "Heritability")).toHaveValue("0.3");
});

test("one parameter is swept for the stopping generation, and the parameters are ranked", async ({
  page,
}) => {
  await open(page, "thesis-test-cost");
  await setAxis(page, "First parameter", "genes.0.testCost", "0.003", "0.3", "4");
  await setAxis(page, "Second parameter", "");
  await runSweep(page);
  await labelled(figure(page, "sweep"), "Show").selectOption({ label: "Stopping generation" });
  await expect(figure(page, "sweep").locator(".panel")).toContainText("Stopping generation");
  await button(page, "Find what matters most").click();
  await expect(figure(page, "sensitivity").locator(".chart")).toContainText("Gene effect");
});

test("a sweep can be cancelled, and one past the limit is refused at once", async ({ page }) => {
  await open(page, "thesis-test-cost");
  const sweep = page.locator("#sweep");
  await setAxis(page, "First parameter", "genes.0.frequency", "0.01", "0.5", "251");
  await button(page, "Run the sweep").click();
  await expect(sweep).toContainText("The sweep has 10040 cells, and the limit is 10000.");
  await setAxis(page, "First parameter", "genes.0.frequency", "0.01", "0.5", "250");
  await button(page, "Run the sweep").click();
  await expect(labelled(sweep, "Progress")).toBeVisible();
  await expect(figure(page, "sweep")).toBeVisible();
  await button(sweep, "Cancel").click();
  await expect(sweep).toContainText("Cancelled at");
});

test("dragging the path shows what it loses, and stops at what can be reached", async ({ page }) => {
  await open(page);
  await settled(page);
  const own = figure(page, "what-if");
  await expect(own.getByRole("status")).toContainText("loses nothing");
  const [x, y] = await centreOf(own.locator(".chart").first());
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y - 80, { steps: 4 });
  await page.mouse.up();
  await expect(own.getByRole("status")).toContainText(/It loses \d/);
  await button(own, "Reset").click();
  await expect(own.getByRole("status")).toContainText("loses nothing");

  // With every carrier kept, the first generation reaches p / Q = 0.25.
  await labelled(own, "Move generation").press("Home");
  await labelled(own, "to frequency").press("End");
  await expect(own.locator(".figure-controls")).toContainText("0.250");
});

for (const preset of ["brand-premium", "pig-esr"]) {
  test(`a copy of genotypic selection has its value, stopping included: ${preset}`, async ({ page }) => {
    await open(page, preset);
    const own = figure(page, "what-if");
    await expect(own.getByRole("status")).toContainText("loses nothing");
    await button(own, "Copy genotypic selection").click();
    await expect(own.getByRole("status")).toContainText("It loses");
    const [, worth, decimals] = /worth (\d+\.(\d+))/.exec(await own.getByRole("status").textContent());
    expect(worth).toBe(solve(readScenario(preset)).genotypic.value.toFixed(decimals.length));
  });
}

test("a finite herd gives bands and chances, the same for the same seed", async ({ page }) => {
  await open(page);
  const herd = page.locator("#herd");
  await expect(herd).toContainText("It leaves out inbreeding");
  const simulate = async (seed) => {
    await labelled(herd, "Seed").fill(seed);
    await button(herd, "Simulate").click();
    await expect(herd.getByRole("status")).toHaveText("Done.");
    return rowsOf(table(page, "Finite herds"));
  };
  await labelled(herd, "Animals").fill("200");
  const first = await simulate("1");
  await expect(herd.locator(".answer")).toContainText(/mass selection in \d+(\.\d+)?%.*standard error/);
  await expect(figure(page, "finite-herd").locator('[data-mark="area"] path')).not.toHaveCount(0);
  expect(await simulate("2")).not.toEqual(first);
  expect(await simulate("1")).toEqual(first);
  await field(page, "Heritability").fill("0.4");
  await expect(herd.locator(".answer")).toContainText("Out of date");
  await expect(herd.locator(".table-top")).toContainText("From other parameters");
  await labelled(herd, "Animals").fill("300000");
  await button(herd, "Simulate").click();
  await expect(herd.getByRole("status")).toContainText("at most 200000");
});

test("every preset converges and draws, and a pig gene tells sourced from assumed", async ({ page }) => {
  await open(page);
  for (const file of readdirSync("scenarios")) {
    const { name } = readScenario(file.replace(".json", ""));
    await picker(page).selectOption(
      await picker(page).getByRole("option", { name, exact: true }).last().getAttribute("value"),
    );
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(name);
    await settled(page);
    await expect(status(page)).toContainText(/(Bubbles|Optimal control) converged/);
    await expect(page.locator(".katex-error, .fault")).toHaveCount(0);
  }
  await open(page, "pig-esr");
  await expect(field(page, "Gene effect")).toHaveAccessibleDescription(/sourced$/);
  await expect(field(page, "Test cost")).toHaveAccessibleDescription(/assumed$/);
});
