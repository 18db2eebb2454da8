import { range, sum, zeros } from "../numerics/arrays.ts";
import { FAR } from "../numerics/normal.ts";
import { carries, digitOf, geneValue } from "./genome.ts";
import { phenotypicSd, type Herd } from "./herd.ts";
import { testedMask, type Model } from "./model.ts";
import type { Offsets } from "./selection.ts";

/** How to select in every generation. */
export interface Policy {
  /** τ for each gene; Infinity if testing never stops. */
  testedGenerations: readonly number[];
  /** From this generation on, the rule no longer changes. */
  stages: number;
  offsetsAt: (t: number, herd: Herd) => Offsets;
}

/** A policy with its offsets written out. Genes that are tested for ever keep those of the last stage. */
export interface Plan extends Policy {
  offsets: Offsets[];
}

const NO_OFFSETS: Offsets = zeros(2 * 27);

export function makePlan(testedGenerations: readonly number[], offsets: Offsets[]): Plan {
  const stages = offsets.length;
  const later = testedGenerations.includes(Infinity) ? offsets[stages - 1] : NO_OFFSETS;
  return { testedGenerations, offsets, stages, offsetsAt: (t) => (t < stages ? offsets[t] : later) };
}

export function massSelection(model: Model): Plan {
  return makePlan(zeros(model.genes.length), []);
}

/** The offsets that repeat mass selection, at the starting σ_P, although the genes in `tested` are known. */
export function massOffsets(model: Model, tested: number): Offsets {
  const { phenotypicSd } = model.programme.trait;
  return model.fractions.flatMap(() => model.views[tested].seenValue.map((value) => -value / phenotypicSd));
}

/** One cutoff on I = g + h²(P − g), where g is the value at the tested genes. */
export function genotypicSelection(model: Model, testedGenerations: readonly number[]): Policy {
  const ranked = model.views.map(({ seenValue }) =>
    range(model.classes).sort((a, b) => seenValue[b] - seenValue[a]),
  );
  let last = { tested: 0, variance: NaN, offsets: NO_OFFSETS };
  return {
    testedGenerations,
    stages: Math.max(0, ...testedGenerations.filter(Number.isFinite)),
    offsetsAt(t, { variance }) {
      const tested = testedMask(testedGenerations, t);
      if (tested !== last.tested || variance !== last.variance) {
        last = { tested, variance, offsets: genotypicOffsets(model, tested, ranked[tested], variance) };
      }
      return last.offsets;
    },
  };
}

function genotypicOffsets(model: Model, tested: number, bestFirst: number[], variance: number): Offsets {
  const { seenValue, hiddenValue } = model.views[tested];
  const sd = phenotypicSd(model, variance);
  // Classes this far apart are taken strictly in turn, which is also the limit at h² = 0.
  const widestGap = 2 * FAR + (Math.max(...hiddenValue) - Math.min(...hiddenValue)) / sd;
  const offsets = zeros(model.classes);
  for (let i = 1; i < bestFirst.length; i++) {
    const drop = seenValue[bestFirst[i - 1]] - seenValue[bestFirst[i]];
    const gap = drop > 1e-14 * sd ? Math.min(widestGap, (drop * sd) / variance) : 0;
    offsets[bestFirst[i]] = offsets[bestFirst[i - 1]] + gap;
  }
  return model.fractions.flatMap(() => offsets);
}

/** The nearest plan to `plan` that tests for other lengths of time. Newly tested genes start as under mass selection. */
export function retime(model: Model, plan: Plan, testedGenerations: readonly number[], stages: number): Plan {
  const { genes, classes } = model;
  const asUnderMass: Offsets[] = [];
  const offsets = range(stages).map((t) => {
    const [was, now] = [testedMask(plan.testedGenerations, t), testedMask(testedGenerations, t)];
    const old = was === 0 ? NO_OFFSETS : plan.offsets[Math.min(t, plan.stages - 1)];
    if (was === now) return old;
    if (was === 0) return (asUnderMass[now] ??= massOffsets(model, now));
    return range(model.fractions.length * classes).map((slot) => {
      const group = slot - (slot % classes);
      const digit = (j: number) => (carries(now, j) ? digitOf(slot, j) : 1);
      const oldClass = sum(genes.map((_, j) => carries(was, j) * digit(j) * 3 ** j));
      return old[group + oldClass] - geneValue(genes, slot, now & ~was) / model.programme.trait.phenotypicSd;
    });
  });
  return makePlan(testedGenerations, offsets);
}

/**
 * `plan`, but favouring B at one gene by `spacing(t, group)` standard deviations for each copy. Whatever the plan
 * did about that gene is dropped, unless the spacing is undefined.
 */
export function steer(
  model: Model,
  plan: Plan,
  gene: number,
  spacing: (t: number, group: number) => number | undefined,
): Plan {
  const offsets = plan.offsets.map((stage, t) =>
    range(model.fractions.length * model.classes).map((slot) => {
      const push =
        t < plan.testedGenerations[gene] ? spacing(t, Math.floor(slot / model.classes)) : undefined;
      const fromHeterozygote = digitOf(slot, gene) - 1;
      return push === undefined
        ? stage[slot]
        : stage[slot - fromHeterozygote * 3 ** gene] + fromHeterozygote * push;
    }),
  );
  return makePlan(plan.testedGenerations, offsets);
}
