import { marginWeight, sweepBack, type Costate, type Margins } from "../../breeding/costate.ts";
import { frequencyPrice } from "../../breeding/frequencyPrice.ts";
import { emptyHerd, initialHerd, type Herd } from "../../breeding/herd.ts";
import { testedMask, type Model } from "../../breeding/model.ts";
import { makePlan, type Plan } from "../../breeding/plan.ts";
import { addProfitPrices, cashFlow, lastingWorth, totalCash, valueScale } from "../../breeding/profit.ts";
import { perpetuity } from "../../breeding/replay.ts";
import { breed, emptyRound, type Round } from "../../breeding/selection.ts";
import { clamp, range, sum, zeros } from "../../numerics/arrays.ts";
import { upperTail } from "../../numerics/normal.ts";
import type { ControlProblem, Sweep } from "../../optimize/control.ts";
import type { ShadowPrices } from "../result.ts";
import type { FloorPenalty } from "./floorPenalty.ts";

/** A correction may take a truncation point this far into the range where it matters, and no further at once. */
const STRIDE = 2;
const MATTERS_WITHIN = 3;
const [LOWEST_POINT, HIGHEST_POINT] = [-10, 30];

/**
 * Breeding as a control problem: the controls are a plan's offsets, stage after stage. An infinite horizon is
 * stepped for `length` generations and then summed.
 */
export class BreedingControls implements ControlProblem {
  private readonly herds: Herd[];
  private readonly rounds: Round[];
  private readonly costates: Costate[];
  private readonly margins: Margins;
  private readonly slots: number;
  /** By control: its truncation point, its class's share of the parents if kept whole, and its marginal worth. */
  private readonly point: number[];
  private readonly stake: number[];
  private readonly worth: number[];
  private readonly density: number[];
  private correction: number[] = [];
  /** With h² = 0 the Hamiltonian has no curvature, and corrections would be infinite without a floor under it. */
  private readonly leastCurvature: number;

  constructor(
    private readonly model: Model,
    private readonly shape: Plan,
    readonly length: number,
    private readonly penalty?: FloorPenalty,
  ) {
    this.herds = range(length + 1).map((t) => (t === 0 ? initialHerd(model) : emptyHerd(model)));
    this.costates = this.herds.map(() => emptyHerd(model));
    this.rounds = range(length).map(() => emptyRound(model));
    this.margins = model.fractions.map(() => zeros(model.pairs.length));
    this.slots = model.fractions.length * model.classes;
    [this.point, this.stake, this.worth, this.density] = range(4).map(() => zeros(shape.stages * this.slots));
    this.leastCurvature = (1e-3 * valueScale(model)) / lastingWorth(model.economy, 0);
  }

  controlsOf({ offsets }: Plan): number[] {
    return range(offsets.length * this.slots).map((i) => offsets[Math.floor(i / this.slots)][i % this.slots]);
  }

  planOf(controls: readonly number[]): Plan {
    const offsets = this.shape.offsets.map((_, t) => controls.slice(t * this.slots, (t + 1) * this.slots));
    return makePlan(this.shape.testedGenerations, offsets);
  }

  simulate(controls: readonly number[]): number {
    const { model, herds, length } = this;
    const { testedGenerations, offsetsAt } = this.planOf(controls);
    let [value, weight] = [0, 1];
    for (let t = 0; ; t++) {
      const profit = totalCash(cashFlow(model, herds[t], t, testedGenerations));
      if (this.penalty) value -= weight * this.penalty.charge(t, herds[t]);
      if (t === model.economy.horizon) return value + weight * profit;
      if (t === length) return value + weight * perpetuity(model, profit, herds[t].mean - herds[t - 1].mean);
      breed(
        model,
        herds[t],
        testedMask(testedGenerations, t),
        offsetsAt(t, herds[t]),
        this.rounds[t],
        herds[t + 1],
      );
      value += weight * profit;
      weight *= model.economy.discount;
    }
  }

  /** The costates are kept in each generation's own money, so that discounting cannot underflow them. */
  sweep(): Sweep {
    const { model, herds, costates, length } = this;
    const { discount, horizon } = model.economy;
    const size = this.point.length;
    const sweep = { gradient: zeros(size), correction: zeros(size), weight: zeros(size) };
    for (const totals of [this.point, this.stake, this.worth, this.density]) totals.fill(0);

    const lastGainPrice = horizon === Infinity ? perpetuity(model, 0, 1) : 0;
    costates[length] = { ...emptyHerd(model), mean: lastGainPrice };
    for (let t = length; t >= 0; t--) {
      if (t < length) {
        sweepBack(model, herds[t], this.rounds[t], herds[t + 1], costates[t + 1], costates[t], this.margins);
        if (t === length - 1) costates[t].mean -= lastGainPrice;
        scale(costates[t], discount);
        if (this.rounds[t].tested !== 0) this.collect(t, sweep);
      }
      addProfitPrices(
        model,
        herds[t],
        t,
        t === length && horizon === Infinity ? 1 / (1 - discount) : 1,
        costates[t],
      );
      this.penalty?.addPrices(t, costates[t]);
    }
    this.correct(sweep);
    return sweep;
  }

  regret(): number {
    return sum(
      this.correction.map((change, i) => {
        const shift = Math.abs(upperTail(this.point[i] + change) - upperTail(this.point[i]));
        return (this.stake[i] * shift * Math.abs(this.worth[i])) / 2;
      }),
    );
  }

  /** From the last sweep, in the money of generation 0. */
  shadowPrices(): ShadowPrices[] {
    const { model } = this;
    return this.costates.map((costate, t) => {
      const weight = model.economy.discount ** t;
      const frequency = model.genes.map((_, j) => {
        const price = frequencyPrice(model, this.herds[t], costate, j);
        return price === null ? null : weight * price;
      });
      return { frequency, polygenicMean: weight * costate.mean };
    });
  }

  /** Adds one generation's margins to the totals of the controls that it uses. */
  private collect(t: number, { gradient, weight, correction: curvature }: Sweep): void {
    const { model } = this;
    const { economy, fractions } = model;
    const { share, cuts, sigma, tested } = this.rounds[t];
    const { classOf } = model.views[tested];
    const stage = Math.min(t, this.shape.stages - 1);
    const [sinceStart, sinceStage] = [economy.discount ** (t + 1), economy.discount ** (t - stage)];
    const floor = this.leastCurvature * lastingWorth(economy, t + 1);
    const bend = Math.max(this.costates[t + 1].mean * sigma, floor) / fractions.length;
    for (let group = 0; group < fractions.length; group++) {
      // A group that breeds whole has nothing to control.
      if (fractions[group] === 1) continue;
      const { density, point } = cuts[group];
      for (let k = 0; k < share.length; k++) {
        if (this.penalty?.bars(t, classOf[k])) continue;
        const i = stage * this.slots + group * model.classes + classOf[k];
        const stake = (sinceStart * share[k]) / fractions[group];
        const atMargin = sinceStage * marginWeight(share[k], density[k]);
        gradient[i] -= stake * density[k] * this.margins[group][k];
        weight[i] += stake * density[k] * bend;
        this.stake[i] += stake;
        this.density[i] += atMargin;
        this.point[i] += atMargin * point[k];
        this.worth[i] += atMargin * this.margins[group][k];
        curvature[i] += atMargin * bend;
      }
    }
  }

  /** Turns the totals into Dekkers' step: move each cutoff to where its last animal is worth what the others' are. */
  private correct({ correction }: Sweep): void {
    for (let i = 0; i < correction.length; i++) {
      if (!(correction[i] > 0)) continue;
      const wanted = -this.worth[i] / correction[i];
      const x = (this.point[i] /= this.density[i]);
      this.worth[i] /= this.density[i];
      const lowest = Math.min(x, Math.max(LOWEST_POINT, Math.min(x, MATTERS_WITHIN) - STRIDE));
      const highest = Math.max(x, Math.min(HIGHEST_POINT, Math.max(x, -MATTERS_WITHIN) + STRIDE));
      correction[i] = clamp(wanted, lowest - x, highest - x);
    }
    this.correction = correction;
  }
}

function scale(costate: Costate, factor: number): void {
  for (let i = 0; i < costate.frequency.length; i++) {
    costate.frequency[i] *= factor;
    costate.deviation[i] *= factor;
  }
  costate.mean *= factor;
  costate.variance *= factor;
}
