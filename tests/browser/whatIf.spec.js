import { button, centreOf, expect, figure, labelled, open, settled, test } from "./notebook.js";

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
