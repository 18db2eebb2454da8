import { bracketedRoot } from "./roots.ts";

/** The half-width, in standard errors, of an interval that holds this share of Student's t. */
export function studentSpan(share: number, freedom: number): number {
  // With t = √ν tan θ, the share within ±t is ∫cos^(ν−1) up to θ, scaled, which integration by parts makes a finite sum.
  const within = (angle: number) => {
    const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
    const isOdd = freedom % 2 === 1;
    let total = isOdd ? angle : 0;
    let term = isOdd ? sine * cosine : sine;
    for (let k = isOdd ? 3 : 2; k <= freedom; k += 2) {
      total += term;
      term *= (cosine * cosine * (k - 1)) / k;
    }
    return isOdd ? (2 * total) / Math.PI : total;
  };
  return Math.sqrt(freedom) * Math.tan(bracketedRoot((angle) => within(angle) - share, 0, Math.PI / 2));
}
