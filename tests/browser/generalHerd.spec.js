import { answer, button, centreOf, expect, field, figure, labelled, open, openGroup } from "./notebook.js";
import { rowsOf, settled, status, table, test } from "./notebook.js";

test("options stay out of the way until they are on, and then bring their figures", async ({ page }) => {
  await open(page);
  await settled(page);
  await expect(field(page, "Bulmer effect")).toBeHidden();
  for (const id of ["plane", "herd-state", "sexes"]) await expect(figure(page, id)).toHaveCount(0);

  await openGroup(page, "More genetics");
  await field(page, "Gametic phase disequilibrium").check();
  await expect(figure(page, "plane").locator(".chart svg")).toHaveCount(2);
  await expect(figure(page, "herd-state")).toContainText(/disequilibrium/i);
  await expect(status(page)).toContainText("Bubbles converged. Optimal control agrees");

  await field(page, "Bulmer effect").check();
  await field(page, "Select the sexes apart").check();
  await expect(figure(page, "herd-state")).toContainText(/heritability/i);
  await expect(figure(page, "sexes")).toBeVisible();
  await expect(page.locator("#bubbles")).toContainText("Bubbles do not apply here: a changing variance");
  await expect(figure(page, "shadow-prices")).toBeVisible();
  await expect(page.locator(".katex-error")).toHaveCount(0);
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

test("a long solve shows its progress, and can be cancelled", async ({ page }) => {
  await open(page, "thesis-disequilibrium", {
    solver: { method: "bubbles", lookAhead: "off", margins: "wide", firstGrain: 0.25, targetGrain: 0.25 },
  });
  await openGroup(page, "More genetics");
  await field(page, "Select the sexes apart").check();
  await field(page, "Target grain").fill("1e-9");
  await button(status(page), "Cancel").click();
  await expect(page.locator(".trouble")).toContainText("the solve was cancelled");
  await expect(answer(page)).not.toContainText("Solving");
});

test("the race runs every method, and reports failure as failure", async ({ page }) => {
  await open(page);
  await button(page, "Run the race").click();
  await expect(page.locator("#methods").getByRole("status")).toHaveText("Done.");
  const rows = (await rowsOf(table(page, "How each method ended"))).map((row) => row.join(" | "));
  expect(rows).toHaveLength(7);
  for (const i of [0, 1, 3]) expect(rows[i]).toContain("6.4577853");
  expect(rows[2]).toMatch(/Newton, plain.*not converged/i);
  await settled(page);
  await expect(figure(page, "race").locator(".chart svg")).toHaveCount(2);
  await expect(figure(page, "hessian")).toContainText("the thesis's claim does not hold");
  const steps = (await rowsOf(table(page, "The thesis's own experiment"))).map((row) =>
    Number(row[3].replace(/\D/g, "")),
  );
  expect(steps).toEqual(steps.toSorted((a, b) => b - a));
  await expect(figure(page, "economy").locator(".chart svg")).toBeVisible();
});

test("methods that do not apply to the race say why", async ({ page }) => {
  await open(page, "thesis-disequilibrium");
  await button(page, "Run the race").click();
  await expect(table(page, "How each method ended").getByRole("row", { name: "Full grid" })).toContainText(
    "this scenario has 2",
  );
});
