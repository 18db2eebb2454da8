import { countCandidates } from "../../breeding/candidates.ts";
import { annuity, costOfTests, lastingWorth } from "../../breeding/economy.ts";
import { emptyHerd, initialHerd } from "../../breeding/herd.ts";
import type { Model } from "../../breeding/model.ts";
import { makePlan, massOffsets, massSelection, type Plan } from "../../breeding/plan.ts";
import { profitOf } from "../../breeding/profit.ts";
import { breed, emptyRound, type Offsets } from "../../breeding/selection.ts";
import { range } from "../../numerics/arrays.ts";
import { choiceAt, followChoice, stateAt } from "../../optimize/bubbles/problem.ts";
import type { Path, StageProblem, State } from "../../optimize/bubbles/problem.ts";
import { coordinatesOf, stateOf, type Coordinates } from "./coordinates.ts";
import { CLEARANCE, floorsAt, landOnFloor, valueAbove, type Floor } from "./floor.ts";

/** What follows the last stage: mass selection, mass selection from whenever is best, or testing for ever. */
export type Ending = "stop" | "stopWhenBest" | "never";

/** With a test cost, the first run lets its horizon grow this far. Later stops are tried one at a time. */
const LATEST_FREE_STOP = 60;

/** This close to 1, a frequency has too few digits left for what its allele is associated with to be measured. */
const ALL_BUT_FIXED = 2e-7;

/**
 * Breeding as a stage problem, with all genes tested in every stage. Ā is no part of the state: a polygenic gain
 * lasts, so a step is credited at once with all that it will ever earn.
 */
export class BreedingStages implements StageProblem {
  readonly coordinates: Coordinates;
  readonly start: State;
  readonly discount: number;
  readonly blockSize: number;
  readonly choices: NonNullable<StageProblem["choices"]>;
  readonly stopping: StageProblem["stopping"];
  readonly isStationary: boolean;
  private readonly model: Model;
  private readonly allGenes: number;
  private readonly testCost: number;
  /** By gene: the dimensions that hold its frequency in sires and in dams. */
  private readonly frequencies: [number, number][];
  private readonly limits: { lowest: State; highest: State };

  constructor(
    model: Model,
    private readonly ending: Ending,
    private readonly floors: Floor[] = [],
  ) {
    const { economy } = model;
    this.model = { ...model, economy: { ...economy, fixedCost: 0 } };
    this.coordinates = coordinatesOf(model);
    this.start = stateOf(model, this.coordinates, initialHerd(model));
    this.discount = economy.discount;
    this.blockSize = this.coordinates.blockSize;
    this.allGenes = model.haplotypes - 1;
    this.testCost = costOfTests(economy, this.allGenes);
    const { dimensions } = this.coordinates;
    this.frequencies = model.genes.map((_, j) => {
      const holdsIt = dimensions.map(({ kind, gene }) => kind === "frequency" && gene === j);
      return [holdsIt.indexOf(true), holdsIt.lastIndexOf(true)];
    });
    const widest = { frequency: 1, correlation: 1, disequilibrium: Infinity };
    this.limits = {
      lowest: dimensions.map(({ kind }) => (kind === "frequency" ? 0 : -widest[kind])),
      highest: dimensions.map(({ kind }) => widest[kind]),
    };
    if (ending === "stopWhenBest") {
      const latest = Math.min(economy.horizon, LATEST_FREE_STOP);
      this.stopping = { latest, nextChoice: massOffsets(model, this.allGenes) };
    }
    this.isStationary = ending === "stopWhenBest" && economy.horizon === Infinity;
    const [round, next] = [emptyRound(model), emptyHerd(model)];
    // Offsets matter only through their differences, so that of the heterozygote stays put.
    const free = range(model.fractions.length * model.classes).filter(
      (slot) => 2 * (slot % model.classes) !== model.classes - 1,
    );
    this.choices = {
      free: dimensions.length > 1 ? free : undefined,
      between: (_, from, to) => this.coordinates.offsetsBetween(from, to),
      follow: (t, from, wanted) => {
        const herd = this.coordinates.herdOf(from);
        const land = (offsets: Offsets) => (breed(model, herd, this.allGenes, offsets, round, next), next);
        const floor = dimensions.length > 1 ? floors.find(({ tightest }) => tightest === t + 1) : undefined;
        const choice = floor ? landOnFloor(model, floor, wanted, land) : wanted;
        const state = stateOf(model, this.coordinates, land(choice));
        return { state, choice, gain: this.earnings(t)(state, next.mean[0]) };
      },
    };
  }

  stepsFrom(t: number, from: State): (to: State) => number {
    const [polygenicGain, earnings] = [this.coordinates.gainFrom(from, t), this.earnings(t)];
    return (to) => {
      this.model.work.steps++;
      return earnings(to, polygenicGain(to));
    };
  }

  private readonly earningsByStage: ((to: State, polygenicGain: number) => number)[] = [];

  /** The value in generation t of reaching a state with a given polygenic gain. */
  earnings(t: number): (to: State, polygenicGain: number) => number {
    if (t in this.earningsByStage) return this.earningsByStage[t];
    const { economy } = this.model;
    const gainWorth = economy.prices[0] * lastingWorth(economy, t + 1);
    const floors = floorsAt(this.floors, t + 1);
    return (this.earningsByStage[t] = (to, polygenicGain) => {
      if (polygenicGain === -Infinity) return -Infinity;
      for (const { gene, least } of floors) if (!this.clears(to, gene, least)) return -Infinity;
      return (
        this.discount * (gainWorth * polygenicGain + (t + 1 < economy.firstPaid ? 0 : this.geneProfit(to)))
      );
    });
  }

  finalValue(t: number, state: State): number {
    const tail = this.tail(t, state);
    return this.ending === "never" ? Math.max(tail, this.staying(t, state)) : tail;
  }

  bounds(t: number): { lowest: State; highest: State } {
    if (this.floors.length === 0 || t === 0) return this.limits;
    const lowest = [...this.limits.lowest];
    for (const { gene, least } of floorsAt(this.floors, t)) {
      const [male, female] = this.frequencies[gene];
      if (male === female || least === 1)
        lowest[male] = lowest[female] = Math.min(1, Math.max(lowest[male], least + CLEARANCE));
    }
    return { lowest, highest: this.limits.highest };
  }

  /** Spacing by p(1 − p) sees rare alleles. Its floor lets a path that has reached 0 or 1 come away again. */
  spacing(state: State, grain: number): State {
    const { heritability, phenotypicSd } = this.model.programme.trait;
    return this.coordinates.dimensions.map(({ kind }, i) => {
      const isAllButFixed = (p: number) => p === 0 || p > 1 - ALL_BUT_FIXED;
      if (kind === "correlation") return isAllButFixed(state[0]) || isAllButFixed(state[1]) ? 0 : 1;
      if (kind === "disequilibrium") return isAllButFixed(state[i - 1]) ? 0 : heritability * phenotypicSd;
      const p = state[i];
      return 4 * Math.max(p * (1 - p), Math.min(grain, p < 0.5 ? this.start[i] : 1 - this.start[i]));
    });
  }

  pathOf(plan: Plan): Path {
    const path: Path = { start: this.start, moves: [] };
    const stages = this.ending === "never" ? plan.stages - 1 : plan.stages;
    for (let t = 0; t < stages; t++)
      path.moves.push(followChoice(this, t, stateAt(path, t), plan.offsets[t]));
    return path;
  }

  planOf(path: Path): Plan {
    const offsets = path.moves.map((_, t) => choiceAt(this, path, t));
    const end = offsets.length;
    if (this.ending !== "never")
      return makePlan(
        this.model.genes.map(() => end),
        offsets,
      );
    return makePlan(
      this.model.genes.map(() => Infinity),
      [...offsets, this.lastingOffsets(end, stateAt(path, end))],
    );
  }

  private lastingOffsets(t: number, state: State): Offsets {
    const stays = this.staying(t, state) > this.tail(t, state);
    return stays ? this.coordinates.offsetsBetween(state, state) : massOffsets(this.model, this.allGenes);
  }

  /** Mass selection from generation t on, less the profit of t itself, which the step into it has counted. */
  private tail(t: number, state: State): number {
    const { model } = this;
    if (t === model.economy.horizon) return 0;
    const [herd, mass] = [this.coordinates.herdOf(state), massSelection(model)];
    const value = valueAbove(model, mass, this.floors, { herd, from: t });
    const tests = this.ending === "never" ? this.testCost * annuity(model.economy, 1, Infinity) : 0;
    return (
      value -
      profitOf(model, { herd, candidates: countCandidates(model, herd) }, t, mass.testedGenerations) -
      tests
    );
  }

  private staying(t: number, state: State): number {
    return this.stepsFrom(t, state)(state) / (1 - this.discount);
  }

  private clears(state: State, gene: number, least: number): boolean {
    const [male, female] = this.frequencies[gene];
    return (state[male] + state[female]) / 2 >= Math.min(1, least + CLEARANCE / 2);
  }

  private geneProfit(state: State): number {
    const { economy, genes } = this.model;
    let profit = -this.testCost;
    for (let j = 0; j < genes.length; j++) {
      const [p, q] = [state[this.frequencies[j][0]], state[this.frequencies[j][1]]];
      profit +=
        economy.prices[0] * (genes[j].effect * (p + q - 1) + genes[j].dominance * (p + q - 2 * p * q));
      if (economy.fixationPremiums[j] > 0 && this.clears(state, j, economy.fixationThreshold))
        profit += economy.fixationPremiums[j];
    }
    return profit;
  }
}
