import { expect } from "vitest";

export function expectWithin(actual, expected, tolerance, message) {
  expect(Math.abs(actual - expected), message ?? `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

/** Every number anywhere in a value. */
export function numbersIn(value) {
  if (typeof value === "number") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}
