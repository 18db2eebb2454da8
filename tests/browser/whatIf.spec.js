import {
  button,
  centreOf,
  drawn,
  expect,
  figure,
  labelled,
  open,
  readScenario,
  settled,
  test,
} from "./notebook.js";
import { solve } from "../../dist/node/index.js";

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

for (const preset of ["brand-premium", "thesis-test-cost"]) {
  test(`a copy of genotypic selection has its value, stopping included: ${preset}`, async ({ page }) => {
    await open(page, preset);
    await drawn(page.locator("#what-if"));
    const own = figure(page, "what-if");
    await expect(own.getByRole("status")).toContainText("loses nothing");
    await button(own, "Copy genotypic selection").click();
    await expect(own.getByRole("status")).toContainText("It loses");
    const [, worth, decimals] = /worth (\d+\.(\d+))/.exec(await own.getByRole("status").textContent());
    expect(worth).toBe(solve(readScenario(preset)).genotypic.value.toFixed(decimals.length));
  });
}
