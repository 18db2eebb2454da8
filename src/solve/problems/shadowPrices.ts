import { frequencyPrice } from "../../breeding/frequencyPrice.ts";
import type { Trajectory } from "../../breeding/trajectory.ts";
import { range } from "../../numerics/arrays.ts";
import type { ShadowPrices } from "../result.ts";

/** From a trajectory's last sweep, in the money of generation 0. */
export function shadowPricesOf({ model, cohorts, costates, length }: Trajectory): ShadowPrices[] {
  return range(length + 1).map((t) => {
    const weight = model.economy.discount ** t;
    const [first, second] = costates[t].mean.map((price) => weight * price);
    const frequency = model.genes.map((_, j) => {
      const price = frequencyPrice(model, cohorts[t].herd, costates[t], j);
      return price === null ? null : weight * price;
    });
    return {
      frequency,
      polygenicMean: first,
      ...(model.traits.length > 1 && { secondPolygenicMean: second }),
    };
  });
}
