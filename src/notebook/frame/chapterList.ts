import { lazy, type ComponentType } from "react";
import type { Result } from "../../solve/result.ts";

/** A section below the first screen. Most tell of a result and wait for one; the others stand alone. */
export type Chapter = {
  /** The anchor of its section. */
  id: string;
  /** Its name in the table of contents, if it is listed there. */
  label?: string;
} & ({ OfResult: ComponentType<{ result: Result }> } | { Alone: ComponentType });

// prettier-ignore
export const CHAPTERS: Chapter[] = [
  { id: "inputs", OfResult: lazy(() => import("../sections/inputs/Inputs.tsx")) },
  { id: "model", label: "Model", OfResult: lazy(() => import("../sections/model/Model.tsx")) },
  { id: "bubbles", label: "Bubbles", Alone: lazy(() => import("../sections/bubbles/Bubbles.tsx")) },
  { id: "plan", label: "Plan", OfResult: lazy(() => import("../sections/plan/Plan.tsx")) },
  { id: "economics", label: "Economics", Alone: lazy(() => import("../sections/economics/Economics.tsx")) },
  { id: "revenue", OfResult: lazy(() => import("../sections/revenue/Revenue.tsx")) },
  { id: "what-if", label: "What if", OfResult: lazy(() => import("../sections/whatIf/WhatIf.tsx")) },
  { id: "compare", label: "Compare", Alone: lazy(() => import("../sections/compare/Compare.tsx")) },
  { id: "sweep", label: "Sweep", OfResult: lazy(() => import("../sections/sweep/Sweep.tsx")) },
  { id: "herd", label: "Finite herd", OfResult: lazy(() => import("../sections/finiteHerd/FiniteHerd.tsx")) },
  { id: "methods", label: "Methods", OfResult: lazy(() => import("../sections/methods/Methods.tsx")) },
  { id: "thesis", label: "The thesis", Alone: lazy(() => import("../sections/thesis/Thesis.tsx")) },
];
