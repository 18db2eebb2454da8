import { embed } from "../../output/standalone.ts";
import { nameOf } from "../../scenario/edits.ts";
import { formatScenario, parseScenario } from "../../scenario/file.ts";
import { checkFileSize } from "../../scenario/text.ts";
import { linkTo } from "../state/address.ts";
import { attempt, notify } from "../state/notices.ts";
import { keep, openScenario, useWorkspace } from "../state/workspace.ts";
import { download, fileStem } from "./download.ts";
import { emptyNotebook } from "../state/ownPage.ts";

const open = () => openScenario(useWorkspace.getState());

export function openFiles(files: Iterable<File>): void {
  for (const file of files) {
    attempt(`open ${file.name}`, async () => {
      checkFileSize(file.size);
      const scenario = parseScenario(new Uint8Array(await file.arrayBuffer()));
      keep({ name: file.name.replace(/\.\w+$/, "").slice(0, 100), ...scenario });
    });
  }
}

export function saveScenario(): void {
  attempt("save the scenario", () => {
    const text = formatScenario(open());
    // A file that could not be opened again must not pass for a safe copy.
    checkFileSize(new Blob([text]).size);
    download(`${fileStem(nameOf(open()))}.json`, text, "application/json");
  });
}

export function saveNotebook(): void {
  attempt("save the notebook", async () => {
    const { entries } = useWorkspace.getState();
    const scenarios = [...new Set([open(), ...entries.map(({ scenario }) => scenario)])];
    const pinned = entries
      .filter(({ isPinned }) => isPinned)
      .map(({ scenario }) => scenarios.indexOf(scenario));
    download(
      `${fileStem(nameOf(scenarios[0]))}.html`,
      embed(await emptyNotebook(), scenarios, pinned),
      "text/html",
    );
  });
}

export function copyLink(): void {
  attempt("make a link", async () => {
    const link = linkTo(open());
    const isLocal = location.protocol === "file:" || ["127.0.0.1", "localhost"].includes(location.hostname);
    const reach = isLocal
      ? " It opens only where Bubblette is running at this address: send others the HTML file."
      : "";
    try {
      await navigator.clipboard.writeText(link);
      notify({ topic: "link", message: `Link copied.${reach}`, isBrief: !isLocal });
    } catch {
      notify({ topic: "link", message: `The browser would not copy the link.${reach} Here it is: ${link}` });
    }
  });
}
