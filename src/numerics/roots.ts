/** A root of `f` between two points where its signs differ, by the Illinois variant of false position. */
export function bracketedRoot(f: (x: number) => number, a: number, b: number, tolerance = 1e-13): number {
  let [fa, fb] = [f(a), f(b)];
  for (let i = 0; i < 100 && fb !== 0 && Math.abs(b - a) > tolerance; i++) {
    const c = b - (fb * (b - a)) / (fb - fa);
    const fc = f(c);
    if (fc * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [c, fc];
  }
  return b;
}
