import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseScenario, solve } from "../src/index.ts";
import { readEntries } from "../src/notebook/state/storedFormat.ts";
import { takeBack } from "../src/notebook/state/undo.ts";
import { scenarioFromFragment } from "../src/scenario/link.ts";
import { expectWithin } from "./support/expectations.js";

// The fixtures are what users have on their disks. They must open in every release, so never regenerate them.
const fixture = (name) => readFileSync(`tests/fixtures/version-1/${name}`, "utf8");

describe("work stored in version 1 opens whole", () => {
  const written = JSON.parse(fixture("scenario.json"));

  test("from a file, and gives the same answer", () => {
    expect(parseScenario(fixture("scenario.json"))).toMatchObject(written);
    expectWithin(solve(parseScenario(fixture("minimal.json"))).optimal.value, 6.45778538, 1e-8);
  });

  test("from a link", () => {
    expect(scenarioFromFragment(fixture("link.txt").trim())).toMatchObject(written);
  });

  test("from the browser's storage", () => {
    const { entries, fault } = readEntries(fixture("storage.json"));
    expect(fault).toBeUndefined();
    expect(entries).toMatchObject(JSON.parse(fixture("storage.json")).entries);
  });
});

test("one damaged scenario in storage does not cost the others", () => {
  const stored = JSON.parse(fixture("storage.json"));
  stored.entries[0].scenario.trait = "lost";
  expect(readEntries(JSON.stringify(stored))).toMatchObject({
    fault: "damaged",
    entries: [stored.entries[1]],
  });
});

test("undo leaves what another tab has done since", () => {
  const [kept, deleted, added] = ["kept", "deleted", "added"].map((id) => ({ id }));
  const edited = { id: "kept", isPinned: true };
  expect(takeBack([edited, added], { before: [kept, deleted], after: [kept] })).toEqual([
    edited,
    deleted,
    added,
  ]);
});
