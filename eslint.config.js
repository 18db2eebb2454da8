import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of src, and those that each may import. */
const LAYERS = {
  notebook: ["output", "worker", "studies", "solve", "scenario", "numerics"],
  cli: ["output", "worker", "studies", "solve", "scenario"],
  output: ["studies", "solve", "scenario", "numerics"],
  worker: ["studies", "solve", "scenario", "numerics"],
  studies: ["solve", "scenario", "breeding", "optimize", "numerics"],
  solve: ["scenario", "breeding", "optimize", "numerics"],
  scenario: ["breeding", "numerics"],
  breeding: ["numerics"],
  optimize: ["numerics"],
  numerics: [],
};

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const barred = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join("|")})/`, message: "See the layers in docs/architecture.md." },
  ];
  if (layer !== "notebook") patterns.push({ regex: "^(react|zustand)", message: "Only the notebook draws." });
  if (layer !== "cli") patterns.push({ regex: "^node:", message: "This code also runs in a browser." });
  return {
    files: [`src/${layer}/**`],
    ignores: ["src/worker/thread.ts", "src/worker/nodeAdapter.d.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": layer === "notebook" ? "off" : ["error", "window", "document", "localStorage"],
    },
  };
});

export default defineConfig(
  globalIgnores(["dist", "test-results", "playwright-report"]),
  js.configs.recommended,
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  { files: ["src/notebook/**"], extends: [reactHooks.configs.flat.recommended] },
  layerRules,
);
