import { scenarioFromFragment, scenarioToFragment } from "../../scenario/link.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { attempt } from "./notices.ts";
import { activate, showGuest, useWorkspace } from "./workspace.ts";

// A guest lives in the address's fragment, and one of the user's own scenarios in the history entry's state. So each
// scenario that is opened is one step of Back, and each tab keeps its own through a reload.

let isFollowing = false;

function pageAddress(): string {
  return location.href.split("#")[0];
}

export function linkTo(scenario: Scenario): string {
  return pageAddress() + scenarioToFragment(scenario);
}

function followAddress(): void {
  const id: unknown = history.state;
  isFollowing = true;
  activate(typeof id === "string" ? id : useWorkspace.getState().activeId);
  attempt("open the link", () => {
    const guest = scenarioFromFragment(location.hash);
    if (guest) showGuest(guest);
  });
  history.replaceState(useWorkspace.getState().activeId, "");
  isFollowing = false;
}

export function watchAddress(): void {
  followAddress();
  window.addEventListener("popstate", followAddress);
  useWorkspace.subscribe(({ activeId, guest }, before) => {
    if (isFollowing || (activeId === before.activeId && guest === before.guest)) return;
    history.pushState(activeId, "", guest ? linkTo(guest) : pageAddress());
  });
}
