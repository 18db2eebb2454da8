import type { Costate } from "../../breeding/costate.ts";
import { carries, digitOf } from "../../breeding/genome.ts";
import { alleleFrequency, type Herd } from "../../breeding/herd.ts";
import type { Model } from "../../breeding/model.ts";
import { valueScale } from "../../breeding/profit.ts";
import { range } from "../../numerics/arrays.ts";
import { eliminatingStage, floorsAt, type Floor } from "./floor.ts";

/** Optimal control meets a floor only nearly, so it aims this far above it, and may fall short by half of that. */
const MARGIN = 2e-8;

interface Term {
  gene: number;
  target: number;
  multiplier: number;
  shortfall: number;
}

/** Holds a plan above its floors by an augmented Lagrangian, whose multipliers are updated between runs. */
export class FloorPenalty {
  private readonly terms: Term[][];
  private stiffness: number;
  private lastError = Infinity;

  constructor(
    private readonly model: Model,
    private readonly floors: Floor[],
    length: number,
  ) {
    // Allele b can be eliminated only if there are enough BB to breed from.
    const enough = Math.sqrt(Math.max(...model.fractions));
    const leadUps = floors.flatMap((floor) => {
      const stage = eliminatingStage(floor);
      return stage === undefined ? [] : [{ gene: floor.gene, from: stage, to: stage, least: enough }];
    });
    this.stiffness = 100 * valueScale(model);
    this.terms = range(length + 1).map((t) =>
      floorsAt(t === 0 ? [] : [...floors, ...leadUps], t).map(({ gene, least }) => {
        return { gene, target: Math.min(least + MARGIN, 1 - MARGIN), multiplier: 0, shortfall: 0 };
      }),
    );
  }

  /** Whether a class may not breed in generation t, so that its cutoff is not to be moved. */
  bars(t: number, genotype: number): boolean {
    return this.floors.some((floor) => eliminatingStage(floor) === t && digitOf(genotype, floor.gene) > 0);
  }

  charge(t: number, herd: Herd): number {
    let charge = 0;
    for (const term of this.terms[t]) {
      term.shortfall = term.target - alleleFrequency(this.model, herd, term.gene);
      charge += (this.force(term) ** 2 - term.multiplier ** 2) / (2 * this.stiffness);
    }
    return charge;
  }

  addPrices(t: number, { frequency }: Costate): void {
    for (const term of this.terms[t]) {
      const price = this.force(term) / this.model.fractions.length;
      for (let i = 0; i < frequency.length; i++) frequency[i] += carries(i, term.gene) * price;
    }
  }

  /** Learns from the last simulation. Returns whether that one already met the floors, with no force to spare. */
  update(): boolean {
    let error = 0;
    for (const term of this.terms.flat()) {
      const force = this.force(term);
      error = Math.max(error, Math.abs(force - term.multiplier) / this.stiffness);
      term.multiplier = force;
    }
    if (error > this.lastError / 3) this.stiffness *= 10;
    this.lastError = error;
    return error < MARGIN / 2;
  }

  private force({ multiplier, shortfall }: Term): number {
    return Math.max(0, multiplier + this.stiffness * shortfall);
  }
}
