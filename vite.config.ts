import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin, type UserConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { exportPlugins } from "./tools/exportPlugins.ts";

/** KaTeX offers each font in three formats. Every browser that can run the notebook reads the first. */
const onlyWoff2: Plugin = {
  name: "only-woff2",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith("katex.min.css") ? code.replace(/,url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, "") : null,
};

/** The first releases with both popovers and light-dark() colours. */
const BROWSERS = ["chrome123", "firefox125", "safari17.5"];

const notebook: UserConfig = {
  // Relative addresses let the build be served from any folder.
  base: "./",
  plugins: [react(), onlyWoff2, exportPlugins],
  worker: { format: "iife" },
  build: {
    target: BROWSERS,
    outDir: "dist/notebook",
    license: { fileName: "licenses.md" },
    chunkSizeWarningLimit: 700,
  },
};

const standalone: UserConfig = {
  ...notebook,
  plugins: [notebook.plugins, viteSingleFile()],
  // A page opened from disk may not load a worker from another file.
  resolve: { alias: [{ find: /\?worker$/, replacement: "?worker&inline" }] },
  build: { target: BROWSERS, outDir: "dist/standalone", copyPublicDir: false },
};

/** Dependencies are bundled, so that installing the package installs nothing else. */
const node: UserConfig = {
  ssr: { noExternal: true, resolve: { mainFields: ["module", "main"] } },
  build: {
    ssr: true,
    target: "node20",
    outDir: "dist/node",
    copyPublicDir: false,
    license: { fileName: "licenses.md" },
    rolldownOptions: {
      input: { index: "src/index.ts", cli: "src/cli/main.ts", thread: "src/worker/thread.ts" },
    },
  },
};

export default defineConfig(({ mode }) =>
  mode === "node" ? node : mode === "standalone" ? standalone : notebook,
);
