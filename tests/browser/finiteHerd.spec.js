import {
  button,
  drawn,
  expect,
  field,
  figure,
  labelled,
  open,
  rowsOf,
  runStudy,
  table,
  test,
} from "./notebook.js";

test("a finite herd gives bands and chances, the same for the same seed", async ({ page }) => {
  await open(page);
  const herd = page.locator("#herd");
  await expect(herd).toContainText("It leaves out inbreeding");
  const simulate = async (seed) => {
    await labelled(herd, "Seed").fill(seed);
    await runStudy(herd, "Simulate");
    return rowsOf(table(page, "Finite herds"));
  };
  await labelled(herd, "Animals").fill("200");
  const first = await simulate("1");
  await expect(herd.locator(".answer")).toContainText(/mass selection in \d+(\.\d+)?%.*standard error/);
  await drawn(herd);
  await expect(figure(page, "finite-herd").locator('[data-mark="area"] path')).not.toHaveCount(0);
  expect(await simulate("2")).not.toEqual(first);
  expect(await simulate("1")).toEqual(first);
  await field(page, "Heritability").fill("0.4");
  await expect(herd.locator(".answer")).toContainText("Out of date");
  await expect(herd.locator(".table-top")).toContainText("Out of date: from other parameters");
  await labelled(herd, "Animals").fill("300000");
  await button(herd, "Simulate").click();
  await expect(herd.getByRole("status")).toContainText("at most 200000");
});
