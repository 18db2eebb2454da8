import { button, downloaded, expect, labelled, open, settled, test } from "./notebook.js";

/** The text of an SVG file, if it is well formed. */
function readSvg(page, file) {
  return page.evaluate((markup) => {
    const { documentElement } = new DOMParser().parseFromString(markup, "image/svg+xml");
    return documentElement.querySelector("parsererror") ? "" : documentElement.textContent;
  }, String(file));
}

const HOSTILE = `=1+1 </script><img src=x onerror="document.title='run'"> & \\input{x} 50%`;

for (const preset of ["thesis-test-cost", "two-linked-genes"]) {
  test(`every figure of ${preset} exports as a standalone SVG with its legend`, async ({ page }) => {
    await open(page, preset, { solver: { method: "bubbles" } });
    await settled(page);
    const figures = await page.locator("figure").all();
    expect(figures.length).toBeGreaterThan(7);
    for (const each of figures) {
      const file = await downloaded(page, () => each.getByRole("button", { name: "Save as SVG" }).click());
      expect(String(file)).not.toMatch(/var\(--|currentColor|NaN|foreignObject/);
      const text = await readSvg(page, file);
      for (const label of await each.locator(".legend li, .panel-title").allTextContents())
        expect(text).toContain(label);
      // Chromium drops downloads that come more than ten to a second.
      await page.waitForTimeout(120);
    }
  });
}

test("a figure exports as a large PNG, and a table as CSV and LaTeX", async ({ page }) => {
  await open(page);
  const save = (name) => downloaded(page, () => button(page, `Save as ${name}`).click());
  const png = await save("PNG: Three ways to select");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 3600]);
  const csv = String(await save("CSV: Optimal plan, by generation"))
    .trim()
    .split(/\r?\n/);
  expect(csv).toHaveLength(17);
  expect(csv.at(-1)).toContain("6.4577853");
  expect(String(await save("LaTeX: Optimal plan, by generation"))).toMatch(
    /\\toprule.*\$6\.45\d+\$.*\\bottomrule/s,
  );
});

test("a name stays text in SVG, CSV and LaTeX", async ({ page }) => {
  await open(page);
  await labelled(page, "Scenario name").fill(HOSTILE);
  await labelled(page, `Pin: ${HOSTILE}`).check();
  const save = (name) => downloaded(page, () => button(page, `Save as ${name}`).click());
  expect(await readSvg(page, await save("SVG: Pinned scenarios"))).toContain(HOSTILE);
  expect(String(await save("CSV: What differs"))).toContain(`"'=1+1`);
  expect(String(await save("LaTeX: What differs"))).toMatch(/\\& \\textbackslash\{\}input\\\{x\\\}.*50\\%/);
});
