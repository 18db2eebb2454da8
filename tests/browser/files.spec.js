import { expect, field, labelled, open, openFile, readScenario, test } from "./notebook.js";

const notice = (page) => page.locator(".notice");

test("a file opens as people save it, by picker or by dropping", async ({ page }) => {
  const text = (name) =>
    `{ // Mine\r\n"Version": 1, "name": "${name}", "TRAIT": {"heritability": "0,4", "phenotypicSd": 1,},\r\n` +
    `"genes": [{"frequency": "5%", "effect": .25}], "selection": {"fraction": 0.2},\r\n` +
    `"objective": {"kind": "final", "generations": "15"}}`;
  const title = page.getByRole("heading", { level: 1 });
  await open(page);
  await openFile(page, Buffer.from(`\ufeff${text("Piétrain")}`, "utf16le"));
  await expect(title).toHaveText("Piétrain");
  await expect(field(page, "Heritability")).toHaveValue("0.4");

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "dropped.json"));
      return transfer;
    },
    [...Buffer.from(text("Ibérico \x96 lean"), "latin1")],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(title).toHaveText("Ibérico – lean");
});

test("a bad file is refused with its cause, and changes nothing", async ({ page }) => {
  const thesis = readScenario("thesis");
  await open(page);
  for (const [content, message] of [
    [JSON.stringify(thesis).replace("heritability", "heritabilty"), /heritabilty.*heritability/],
    [JSON.stringify({ ...thesis, version: 2 }), /version 2/],
    [JSON.stringify({ ...thesis, objective: { kind: "final", generations: 501 } }), /at most 500/],
    [" ".repeat(1_000_001), /limit of 1 MB/],
  ]) {
    await openFile(page, content);
    await expect(notice(page)).toContainText(message);
  }
  await expect(labelled(page, "Scenario name")).toHaveCount(1);
});
