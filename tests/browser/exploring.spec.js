import { button, expect, figure, open, readScenario, test } from "./notebook.js";
import { solve } from "../../dist/node/index.js";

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
