// The thesis's case for NLopt's SLSQP: one spacing of the truncation points to a generation, from mass selection.
import nlopt from "nlopt-js";

await nlopt.ready;

const ALLELE_SHARE = [1, 0.5, 0];
const SPACING = [-1, 0, 1];
const sharesAt = (p) => [p * p, 2 * p * (1 - p), (1 - p) * (1 - p)];

/** Takes the product's own normal functions and cutoff solve. Returns a function that runs the peer once. */
export function makePeer({ THESIS, emptyTruncation, truncate, upperQuantile }, hasExactGradient, tolerance) {
  const { trait, genes, selection, objective } = THESIS;
  const [{ frequency, effect }] = genes;
  const [Q, horizon] = [selection.fraction, objective.generations];
  const sigma = trait.heritability * trait.phenotypicSd;
  const plainPoint = upperQuantile(Q);
  const cuts = Array.from({ length: horizon }, () => emptyTruncation(3));
  const path = [frequency];

  function valueOf(spacings) {
    let mean = 0;
    for (let t = 0; t < horizon; t++) {
      const [q, cut] = [sharesAt(path[t]), cuts[t]];
      for (let m = 0; m < 3; m++) cut.point[m] = SPACING[m] * spacings[t];
      truncate(cut, q, Q, plainPoint);
      path[t + 1] = (q[0] * cut.fraction[0] + (q[1] * cut.fraction[1]) / 2) / Q;
      for (let m = 0; m < 3; m++) mean += (sigma * q[m] * cut.density[m]) / Q;
    }
    return mean + effect * (2 * path[horizon] - 1);
  }

  function byCostates(_, gradient) {
    for (let t = horizon - 1, price = 2 * effect; t >= 0; t--) {
      const [p, { point: x, fraction: f, density: z }] = [path[t], cuts[t]];
      const [q, slope] = [sharesAt(p), [2 * p, 2 - 4 * p, 2 * p - 2]];
      let [worth, weight, inSpacing, inFrequency] = [0, 0, 0, 0];
      for (let m = 0; m < 3; m++) {
        worth += q[m] * z[m] * (price * ALLELE_SHARE[m] + sigma * x[m]);
        weight += q[m] * z[m];
      }
      for (let m = 0; m < 3; m++) {
        const surplus = price * ALLELE_SHARE[m] - worth / weight;
        inSpacing -= SPACING[m] * q[m] * z[m] * (surplus + sigma * x[m]);
        inFrequency += slope[m] * (surplus * f[m] + sigma * z[m]);
      }
      gradient[t] = -inSpacing / Q;
      price = inFrequency / Q;
    }
  }

  function byDifferences(spacings, gradient, value) {
    for (let t = 0; t < horizon; t++)
      gradient[t] = (value - valueOf(spacings.with(t, spacings[t] + 1e-7))) / 1e-7;
  }

  return () => {
    for (const cut of cuts) cut.level = NaN;
    const optimiser = new nlopt.Optimize(nlopt.Algorithm.LD_SLSQP, horizon);
    optimiser.setMinObjective((point, gradient) => {
      const spacings = Array.from(point);
      const value = valueOf(spacings);
      if (gradient) (hasExactGradient ? byCostates : byDifferences)(spacings, gradient, value);
      return -value;
    }, tolerance);
    const { value } = optimiser.optimize(cuts.map(() => effect / trait.phenotypicSd));
    nlopt.GC.flush();
    return { value: -value };
  };
}
