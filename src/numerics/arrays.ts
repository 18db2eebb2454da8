/** Plain arrays, because typed ones cost more to allocate than the small sums done on them. */
export function zeros(length: number): number[] {
  // A loop, because fill() leaves the compiled code, which costs more than filling a short array does.
  const made = new Array<number>(length);
  for (let i = 0; i < length; i++) made[i] = 0;
  return made;
}

// JavaScript engines lay out an array by what it has held and how it was made, and throw compiled code away whenever a
// new layout reaches it. The model's inner loops run several times sooner if all their arrays come from these three.

/** Zeros that are laid out for fractions. */
export function reals(length: number): number[] {
  const made = new Array<number>(length);
  if (length > 0) made[0] = 0.5;
  for (let i = 0; i < length; i++) made[i] = 0;
  return made;
}

export function asReals(values: readonly number[]): number[] {
  const made = reals(values.length);
  for (let i = 0; i < values.length; i++) made[i] = values[i];
  return made;
}

export function listOf<T>(length: number, make: (i: number) => T): T[] {
  const made: T[] = [];
  for (let i = 0; i < length; i++) made.push(make(i));
  return made;
}

export function range(length: number): number[] {
  return zeros(length).map((_, i) => i);
}

export function sum(values: readonly number[]): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** target += factor · source */
export function addScaled(target: number[], factor: number, source: readonly number[]): number[] {
  for (let i = 0; i < source.length; i++) target[i] += factor * source[i];
  return target;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value));
}

/** The first item with the greatest score. */
export function best<T>(items: readonly T[], score: (item: T) => number): T {
  return items.reduce((leader, item) => (score(item) > score(leader) ? item : leader));
}
