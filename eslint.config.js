import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { layers } from "./tools/layers.mjs";

const NO_REACT = { regex: "^(react|zustand)", message: "Only the notebook draws." };
const NO_NODE = { regex: "^node:", message: "This code also runs in a browser." };
const barring = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

export default defineConfig(
  globalIgnores(["dist", ".building-*", "tests/package/*.ts", "test-results", "playwright-report"]),
  js.configs.recommended,
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    plugins: { house: { rules: { layers } } },
    rules: {
      "house/layers": "error",
      // Formulas and notes arrive in other people's links.
      "no-eval": "error",
      "no-new-func": "error",
      "no-restricted-globals": ["error", "window", "document", "localStorage"],
      ...barring(NO_REACT, NO_NODE),
    },
  },
  {
    files: ["src/notebook/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended],
    rules: { "no-restricted-globals": "off", ...barring(NO_NODE) },
  },
  { files: ["src/cli/**", "src/worker/thread.ts", "src/worker/nodeAdapter.d.ts"], rules: barring(NO_REACT) },
);
