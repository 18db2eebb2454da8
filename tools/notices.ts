// Gathers the licences of all that a build bundles. Vite's own list misses workers, and the fonts of style sheets.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type { Plugin } from "vite";
import { NOTICES_FILE, NOTICES_ID } from "../src/output/notices.ts";

const PACKAGE_FOLDER = /^\0?(.*node_modules\/(?:@[^/]+\/)?[^/]+)\//;
const IMPORTED_SHEET = /@import "((?:@[^/"]+\/)?[^./"][^/"]*)/g;
const LICENCE_FILE = /^(licen[cs]e|notice|copying)/i;

/** What a package's own files leave unsaid. This is from the fonts themselves. */
const ADDENDA: Record<string, string | undefined> = {
  katex:
    "The KaTeX fonts: Copyright (c) 2009-2010 Design Science, Inc., and (c) 2014-2018 Khan Academy, with Reserved " +
    "Font Names. They are licensed under the SIL Open Font License, Version 1.1, which is given here with the other fonts.",
};

interface Manifest {
  name: string;
  version: string;
  license?: string;
  dependencies?: Record<string, string>;
}

const read = (...path: string[]) =>
  readFileSync(join(...path), "utf8")
    .replaceAll("\r", "")
    .trim();

const manifestOf = (folder: string) => JSON.parse(read(folder, "package.json")) as Manifest;

/** A package's prebuilt file may hold its dependencies' code, where the bundler cannot see whose it is. */
function withDependencies(bundled: Set<string>): Set<string> {
  const folders = new Set([...bundled].map((folder) => resolve(folder)));
  for (const folder of folders) {
    const places = createRequire(join(folder, "package.json")).resolve.paths("any") ?? [];
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
      const found = places.map((place) => join(place, name)).find((path) => existsSync(path));
      if (found && !name.startsWith("@types/")) folders.add(found);
    }
  }
  return folders;
}

function noticeOf(folder: string): { title: string; text: string } {
  const { name, version, license } = manifestOf(folder);
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (files.length === 0 && !license) throw new Error(`${name} is bundled, but states no licence.`);
  const texts = files.length > 0 ? files.map((file) => read(folder, file)) : [`Licence: ${license}`];
  return { title: `${name} ${version}`, text: [...texts, ADDENDA[name]].filter(Boolean).join("\n\n") };
}

/** Packages with the same text share one copy of it. */
function noticesOf(folders: Set<string>): string {
  const titlesByText = new Map<string, string[]>();
  for (const { title, text } of [...withDependencies(folders)].sort().map(noticeOf))
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  const parts = [...titlesByText].map(([text, titles]) => `${titles.join("\n")}\n\n${text}`);
  const own = `Bubblette\n\n${read("LICENSE")}\n\nIt is built with the libraries and fonts below.`;
  return `${[own, ...parts].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}

/** One plugin that notes what is bundled, for the build and for its workers, and two ways to give the notices. */
export function gatherNotices(): { note: () => Plugin; asFile: Plugin; inPage: Plugin } {
  const folders = new Set<string>();
  const note = (): Plugin => ({
    name: "note-bundled-packages",
    enforce: "pre",
    transform: {
      filter: { id: /\.css$/ },
      handler(code) {
        for (const [, name] of code.matchAll(IMPORTED_SHEET)) folders.add(join("node_modules", name));
      },
    },
    renderChunk(_, { moduleIds }) {
      for (const id of moduleIds) {
        const folder = PACKAGE_FOLDER.exec(id.replaceAll("\\", "/"))?.[1];
        if (folder && existsSync(join(folder, "package.json"))) folders.add(folder);
      }
    },
  });
  const asFile: Plugin = {
    name: "notices-as-file",
    generateBundle() {
      // The mark tells a browser that the text is UTF-8, whatever serves it.
      this.emitFile({ type: "asset", fileName: NOTICES_FILE, source: `\ufeff${noticesOf(folders)}` });
    },
  };
  const inPage: Plugin = {
    name: "notices-in-page",
    transformIndexHtml: () => {
      const children = noticesOf(folders).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      return [{ tag: "pre", attrs: { id: NOTICES_ID, hidden: true }, children, injectTo: "body" }];
    },
  };
  return { note, asFile, inPage };
}
