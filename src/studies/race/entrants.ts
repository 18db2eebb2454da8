import type { Method, SolverSettings } from "../../scenario/scenario.ts";

export interface Entrant {
  name: string;
  method: Method;
  settings?: Partial<SolverSettings>;
}

/** The five methods of the race, two of them in two forms. */
export const ENTRANTS: Entrant[] = [
  { name: "Bubbles", method: "bubbles" },
  { name: "Optimal control", method: "control" },
  { name: "Newton, plain", method: "newton", settings: { damped: false } },
  { name: "Newton, damped", method: "newton", settings: { damped: true } },
  { name: "Genetic", method: "genetic", settings: { newtonFinish: false } },
  { name: "Genetic + Newton", method: "genetic", settings: { newtonFinish: true } },
  { name: "Full grid", method: "grid" },
];

/** Hawkins' three runs of the bubbles, with the times that he reports. */
export const THESIS_TRIALS: (Entrant & { seconds: number })[] = [
  { name: "Wide margins", method: "bubbles", settings: { margins: "wide", hints: false }, seconds: 40.1 },
  { name: "Tight margins", method: "bubbles", settings: { margins: "tight", hints: false }, seconds: 27.7 },
  {
    name: "Tight margins and hints",
    method: "bubbles",
    settings: { margins: "tight", hints: true },
    seconds: 16.7,
  },
];
