import { create } from "zustand";
import { readPreference, writePreference } from "./storage.ts";

export const THEMES = ["system", "light", "dark"] as const;
export type Theme = (typeof THEMES)[number];

export interface View {
  theme: Theme;
  /** On a narrow screen, where the parameters are in a drawer. */
  isDrawerOpen: boolean;
  /** While presenting: the exhibit that fills the screen, or "" for none. */
  slide?: string;
  /** While the user's own talk is presented: the place of the slide on show. */
  talkAt?: number;
  /** Whether the talk's printed sheets are on view. */
  isPrintOpen: boolean;
  /** While slides are being drawn for those sheets: the size that stands in for the screen's. */
  paper?: { width: number; height: number };
  /** Whether the list of the talk's slides is open beside the page. */
  isTalkOpen: boolean;
  /** The parameters that stay live while presenting. */
  liveSliders: string[];
  /** While the glossary is open: the term to show, or "" for the top. */
  term?: string;
}

export const useView = create<View>(() => ({
  theme: THEMES.find((theme) => theme === readPreference("theme")) ?? "system",
  isDrawerOpen: false,
  isTalkOpen: false,
  isPrintOpen: false,
  liveSliders: readPreference("sliders")?.split(",") ?? [
    "genes.0.frequency",
    "genes.0.effect",
    "genes.0.testCost",
  ],
}));

export function applyTheme(): void {
  document.documentElement.dataset.theme = useView.getState().theme;
}

export function setTheme(theme: Theme): void {
  useView.setState({ theme });
  writePreference("theme", theme);
  applyTheme();
}

export function setLiveSliders(liveSliders: string[]): void {
  useView.setState({ liveSliders });
  writePreference("sliders", liveSliders.join());
}

/** What `slide` is set to for an exhibit. */
export function exhibitKey(kind: string, id: string): string {
  return kind === "figure" ? id : `${kind} ${id}`;
}

export function presentTalk(from = 0): void {
  useView.setState({ slide: "", talkAt: from });
}

/** The figures now on the page, in order. With no talk built, they are the slides. */
export function listSlides(): string[] {
  return Array.from(
    document.querySelectorAll<HTMLElement>("[data-figure]"),
    ({ dataset }) => dataset.figure ?? "",
  );
}
