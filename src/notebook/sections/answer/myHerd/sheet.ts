import { splitSign } from "../../../../scenario/currency.ts";
import type { NumberRule, Reading } from "../../../../scenario/values.ts";
import type { Answers, Key } from "./questions.ts";
import { readFigure, readMeasure, withoutPer } from "./readers.ts";

export type Faults = Partial<Record<Key, string>>;

/** Reads answers, and notes the first fault of each. One that is at fault reads as NaN, which passes every later test. */
export class Sheet {
  readonly faults: Faults = {};

  constructor(readonly answers: Answers) {}

  fault(key: Key, message: string): number {
    this.faults[key] ??= message;
    return NaN;
  }

  read(key: Key, reader: (typed: string) => Reading<number>): number {
    const typed = this.answers[key];
    const reading = typed === undefined ? { error: "needs an answer" } : reader(typed);
    return "error" in reading ? this.fault(key, reading.error) : reading.value;
  }

  measure(key: Key, rule: NumberRule = { min: -1e12, max: 1e12 }): number {
    return this.read(key, (typed) => readMeasure(typed, this.answers.unit ?? "", rule));
  }

  /** With its sign, from which the scenario takes its currency. */
  money(key: Key): string {
    const amount = this.read(key, (typed) => readFigure(typed, { min: 0, max: 1e12, isMoney: true }));
    return `${amount} ${splitSign(withoutPer(this.answers[key] ?? "")).sign ?? ""}`;
  }
}
