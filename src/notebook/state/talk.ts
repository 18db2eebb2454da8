import { LIMITS } from "../../scenario/scenario.ts";
import { MOST_SLIDES, Slide, type ExhibitSlide } from "../../scenario/talk.ts";
import { useChoices } from "./choices.ts";
import { notify } from "./notices.ts";
import { change, moved, useWorkspace } from "./store.ts";
import { newId, type TalkSlide } from "./storedFormat.ts";
import { useView } from "./view.ts";
import { keepOpen } from "./workspace.ts";

// What the user does with their talk.

function changeTalk(label: string, update: (talk: TalkSlide[]) => TalkSlide[], mayJoin = false): void {
  change(label, ({ talk }) => ({ talk: update(talk) }), {}, mayJoin);
}

/** Throws if the talk has no room. Each slide is parsed, so that nothing is stored that could not be read back. */
function insert(slides: Slide[], place: (talk: TalkSlide[]) => number = ({ length }) => length): void {
  if (useWorkspace.getState().talk.length + slides.length > MOST_SLIDES)
    throw new Error(`A talk can have ${MOST_SLIDES} slides.`);
  const added = slides.map((slide) => ({ ...Slide.parse(slide), id: newId() }));
  changeTalk(slides.length > 1 ? "adding slides" : "adding a slide", (talk) =>
    talk.toSpliced(place(talk), 0, ...added),
  );
}

/** The first title slide goes to the front. */
export function addText(kind: "title" | "text", heading: string): void {
  const isCover = (talk: TalkSlide[]) => kind === "title" && !talk.some((slide) => slide.kind === "title");
  insert([{ kind, heading, text: "" }], (talk) => (isCover(talk) ? 0 : talk.length));
}

function exhibitSlide(
  kind: string,
  exhibit: string,
  name: string,
  scenario: string,
  compared?: string[],
): Slide {
  const title = name.slice(0, LIMITS.nameCharacters);
  const choices = useChoices.getState();
  return Slide.parse({
    kind,
    heading: title,
    exhibit,
    title,
    scenario,
    ...(compared && { compared }),
    choices,
  });
}

/** Adds the figure, table or equation as it now stands on the page. */
export function addExhibit(element: HTMLElement): void {
  const { kind = "", exhibit = "", title = "" } = element.dataset;
  const pinned = useWorkspace.getState().entries.flatMap(({ id, isPinned }) => (isPinned ? id : []));
  const compared = element.closest("#compare") && pinned.length > 0 ? pinned : undefined;
  insert([exhibitSlide(kind, exhibit, title, compared?.[0] ?? keepOpen(), compared)]);
  if (useView.getState().isTalkOpen) return;
  notify({
    topic: "slide",
    message: `“${title}” is slide ${useWorkspace.getState().talk.length} of your talk.`,
    isBrief: true,
    actions: [{ label: "Show the slides", run: () => useView.setState({ isTalkOpen: true }) }],
  });
}

/** The figure and the table of the section on comparing, with no need to pin anything. */
export function addComparison(ids: string[]): void {
  insert([
    exhibitSlide("figure", "comparison", "The best plans compared", ids[0], ids),
    exhibitSlide("table", "differences", "What differs", ids[0], ids),
  ]);
}

export function reviseSlide(
  id: string,
  revision: Partial<Pick<ExhibitSlide, "heading" | "text" | "scenario">>,
): void {
  const revised = (slide: TalkSlide) => (slide.id === id ? { ...slide, ...revision } : slide);
  changeTalk("changing a slide", (talk) => talk.map(revised), true);
}

export function copySlide(slide: TalkSlide): void {
  insert([slide], (talk) => talk.findIndex(({ id }) => id === slide.id) + 1);
}

export function moveSlide(id: string, by: -1 | 1): void {
  changeTalk("moving a slide", (talk) => moved(talk, id, by));
}

export function removeSlide(id: string): void {
  changeTalk("removing a slide", (talk) => talk.filter((slide) => slide.id !== id));
}
