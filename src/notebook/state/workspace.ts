import { dequal } from "dequal/lite";
import { create } from "zustand";
import { nameOf, type Edit } from "../../scenario/edits.ts";
import { THESIS } from "../../scenario/presets.ts";
import { LIMITS, ScenarioError, type Problem, type Scenario } from "../../scenario/scenario.ts";
import { checkScenario } from "../../scenario/schema.ts";
import { SAVED_FILE } from "./ownPage.ts";
import { carryOver } from "./merge.ts";
import { notify } from "./notices.ts";
import {
  loadIfChanged,
  offerUnreadable,
  onStorageChange,
  readPreference,
  store,
  writePreference,
} from "./storage.ts";
import type { Entry } from "./storedFormat.ts";
import { remember, takeBack, type Change } from "./undo.ts";

export interface Workspace {
  /** The user's scenarios: always one at least. */
  entries: Entry[];
  activeId: string;
  /** A link, preset or sweep cell on view. It joins the entries only when it is kept or edited. */
  guest?: Scenario;
  /** The open scenario with edits that do not pass the schema. Its numbers may be any text. */
  draft?: { scenario: Scenario; problems: Problem[] };
  past: Change[];
  future: Change[];
}

const FIRST: Entry = { id: "first", scenario: THESIS, isPinned: false };

export const useWorkspace = create<Workspace>(() => ({
  entries: [FIRST],
  activeId: FIRST.id,
  past: [],
  future: [],
}));
const { getState, setState } = useWorkspace;

export function openScenario({ guest, entries, activeId }: Workspace): Scenario {
  return guest ?? (entries.find(({ id }) => id === activeId) ?? entries[0]).scenario;
}

/** What the controls show. */
export function editedScenario(workspace: Workspace): Scenario {
  return workspace.draft?.scenario ?? openScenario(workspace);
}

/** Scenarios whose latest state storage has refused, and which another tab's copy must not replace. */
const unsaved = new Set<string>();

export function openWorkspace(): void {
  if (SAVED_FILE?.entries.length) setState({ entries: SAVED_FILE.entries });
  catchUp();
  activate(readPreference("active") ?? "");
  offerUnreadable();
  onStorageChange(catchUp);
}

function catchUp(): void {
  const stored = loadIfChanged();
  if (!stored) return;
  const before = getState();
  const own = before.entries;
  // An entry that has not changed keeps its identity, which undo and the comparison rely on.
  const merged = stored.map(
    (entry) =>
      own.find((mine) => mine.id === entry.id && (unsaved.has(mine.id) || dequal(mine, entry))) ?? entry,
  );
  commit([...merged, ...own.filter((mine) => unsaved.has(mine.id) && !merged.includes(mine))]);
  const { draft } = getState();
  if (!draft) return;
  const scenario = carryOver(draft.scenario, openScenario(before), openScenario(getState()));
  setState({ draft: { ...draft, scenario } });
}

function commit(entries: Entry[], more: Partial<Workspace> = {}): void {
  const wanted = more.activeId ?? getState().activeId;
  const isThere = entries.some(({ id }) => id === wanted);
  setState({ ...more, entries, ...(!isThere && { activeId: entries[0].id, draft: undefined }) });
}

function neverEmpty(entries: Entry[]): Entry[] {
  return entries.length > 0 ? entries : [FIRST];
}

function save(entries: Entry[], more: Partial<Workspace>): void {
  if (store(entries)) unsaved.clear();
  else for (const entry of entries) if (!getState().entries.includes(entry)) unsaved.add(entry.id);
  commit(entries, more);
  writePreference("active", getState().activeId);
}

/** Every change is made to what storage holds now, so that two tabs do not undo each other's work. */
function change(
  label: string,
  update: (entries: Entry[]) => Entry[],
  more: Partial<Workspace> = {},
  mayJoin = false,
): void {
  catchUp();
  const { entries: before, activeId, past } = getState();
  const after = neverEmpty(update(before));
  save(after, {
    ...more,
    past: remember(past, { label, before, after, activeId, time: Date.now() }, mayJoin),
    future: [],
  });
}

function travel(from: "past" | "future", to: "past" | "future"): void {
  catchUp();
  const state = getState();
  const last = state[from].at(-1);
  if (!last) return;
  const after = neverEmpty(takeBack(state.entries, last));
  if (dequal(after, state.entries) && !dequal(last.before, last.after))
    notify({
      topic: "undo",
      message: "Another tab has changed that since, so it stays as it is.",
      isBrief: true,
    });
  const inverse = { ...last, before: state.entries, after, activeId: state.activeId, time: 0 };
  save(after, {
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], inverse],
    activeId: last.activeId,
    guest: undefined,
    draft: undefined,
  });
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

export function activate(activeId: string): void {
  commit(getState().entries, { activeId, guest: undefined, draft: undefined });
  writePreference("active", getState().activeId);
}

export function showGuest(guest: Scenario): void {
  setState({ guest, draft: undefined });
}

export function discardDraft(): void {
  setState({ draft: undefined });
}

/** Adds a scenario to the user's own, under a name that none of them has, and opens it. */
export function keep(scenario: Scenario, isPinned = false): void {
  const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
  const add = (entries: Entry[]) => [...entries, { id, scenario: renamedApart(scenario, entries), isPinned }];
  change(`adding “${nameOf(scenario)}”`, add, { activeId: id, guest: undefined, draft: undefined });
}

function renamedApart(scenario: Scenario, entries: Entry[]): Scenario {
  const taken = new Set(entries.map((entry) => nameOf(entry.scenario)));
  if (!taken.has(nameOf(scenario))) return scenario;
  const stem = nameOf(scenario)
    .replace(/ \(\d{1,3}\)$/, "")
    .slice(0, LIMITS.nameCharacters - 10);
  let copy = 2;
  while (taken.has(`${stem} (${copy})`)) copy++;
  return { ...scenario, name: `${stem} (${copy})` };
}

function updating(id: string, update: (entry: Entry) => Entry) {
  return (entries: Entry[]) => entries.map((entry) => (entry.id === id ? update(entry) : entry));
}

/** Makes a candidate the open scenario, or returns the schema's reasons for refusing it. */
function accept(label: string, candidate: Scenario): Problem[] | undefined {
  try {
    const scenario = checkScenario(candidate);
    const { guest, activeId } = getState();
    if (guest) keep(scenario);
    else
      change(
        label,
        updating(activeId, (entry) => ({ ...entry, scenario })),
        { draft: undefined },
        true,
      );
    return undefined;
  } catch (error) {
    if (error instanceof ScenarioError) return error.problems;
    throw error;
  }
}

/** Edits the open scenario. An edit that the schema refuses waits in the draft, and holds up no other. */
export function edit(label: string, apply: Edit): void {
  catchUp();
  const state = getState();
  const candidate = apply(editedScenario(state));
  const problems = accept(label, candidate);
  if (!problems) return;
  if (state.draft) accept(label, apply(openScenario(state)));
  setState({ draft: { scenario: candidate, problems } });
}

export function rename(id: string, name: string): void {
  const named: Edit = (scenario) => ({ ...scenario, name });
  const { activeId, guest } = getState();
  if (id === activeId && !guest) edit("renaming", named);
  else
    change(
      "renaming",
      updating(id, (entry) => ({ ...entry, scenario: named(entry.scenario) })),
      {},
      true,
    );
}

export function setPinned(id: string, isPinned: boolean): void {
  change(
    isPinned ? "pinning" : "unpinning",
    updating(id, (entry) => ({ ...entry, isPinned })),
  );
}

export function remove({ id, scenario }: Entry): void {
  change(`deleting “${nameOf(scenario)}”`, (entries) => entries.filter((entry) => entry.id !== id));
}

export function move(id: string, by: -1 | 1): void {
  change("reordering", (entries) => {
    const from = entries.findIndex((entry) => entry.id === id);
    return from >= 0 && from + by in entries
      ? entries.with(from, entries[from + by]).with(from + by, entries[from])
      : entries;
  });
}
