import { sum } from "../../../numerics/arrays.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import type { Generation } from "../../../solve/result.ts";
import { inTex, operand } from "../../text/texNumbers.ts";

/** A paragraph with $…$ mathematics, and the equation that it leads to, in parts that may wrap. */
export interface Passage {
  text: string;
  parts: string[];
}

const tex = String.raw;

const GENOTYPE_CLASSES = ["homozygote", "heterozygote", "other-homozygote"];

/** A sum over BB, Bb and bb, each in its own colour. */
function overGenotypes(term: (m: number) => string): string[] {
  return GENOTYPE_CLASSES.map((name, m) => tex`${m > 0 ? "{}+" : ""}\htmlClass{${name}}{${term(m)}}`);
}

/** One generation of the model, with this generation's numbers, for one sex where they differ. */
export function modelPassages(
  scenario: Scenario,
  now: Generation,
  next: Generation,
  group: number,
): Passage[] {
  const { genes, selection, polygenes, trait } = scenario;
  const { genotypeShares: q, polygenicVariance: variance } = now;
  const { fractions: f, sex } = now.selection[group];
  const Q = "fraction" in selection ? selection.fraction : group === 0 ? selection.males : selection.females;
  const isOneGene = genes.length === 1;
  const sd = Math.sqrt(variance + (1 - trait.heritability) * trait.phenotypicSd ** 2);
  const sigma = sd > 0 ? variance / sd : 0;
  const nextFrequency = sex === "both" ? next.frequency : (next.frequencyBySex?.[sex] ?? []);
  const gain = next.polygenicMean - now.polygenicMean;
  const isPlain = isOneGene && sex === "both";
  const z = now.selection[group].truncationPoints.map((x) =>
    x === null ? 0 : Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI),
  );
  const own = sex === "both" ? "" : `_${sex.charAt(0)}`;

  const passages: Passage[] = [
    {
      text: tex`Genotype $m$ makes up a share $q_m$ of the herd. The breeder keeps the fraction $f_m = 1 - \Phi(x_m)$ of it that lies above a truncation point $x_m$, and must keep $Q${own}$ of the ${sex === "both" ? "herd" : sex} in all.`,
      parts: [
        tex`Q${own} = \sum_m q_m f_m`,
        ...(isOneGene
          ? ["{}={}", ...overGenotypes((m) => tex`${inTex(q[m], 3)} \times ${inTex(f[m], 3)}`)]
          : []),
        `{}= ${inTex(sum(q.map((share, m) => share * f[m])))}`,
      ],
    },
    isOneGene
      ? {
          text: "Every gamete of a BB parent carries B, and so do half of those of a Bb parent. Keeping more of them raises the frequency.",
          parts: [
            tex`p'${own} = \frac{q_1 f_1 + \tfrac12 q_2 f_2}{Q${own}}`,
            tex`{}= \frac{\htmlClass{homozygote}{${inTex(q[0] * f[0])}} + \htmlClass{heterozygote}{${inTex((q[1] * f[1]) / 2)}}}{${inTex(Q)}}`,
            `{}= ${inTex(nextFrequency[0])}`,
          ],
        }
      : {
          text: tex`A parent passes on haplotype $u$ with the chance $T_m(u)$ that Mendel's rules and recombination give it. The haplotype frequencies fix those of the genes, and their correlation $R$.`,
          parts: [
            tex`w'${own}(u) = \frac{1}{Q${own}} \sum_m q_m f_m T_m(u),\quad`,
            tex`p'${own} = (${nextFrequency.map((p) => inTex(p, 3)).join(",\\ ")}),\quad`,
            `R' = ${next.correlation
              .slice(1)
              .map((r) => inTex(r, 3))
              .join(",\\ ")}`,
          ],
        },
    {
      text: tex`The polygenes gain in proportion to the density $z_m = \varphi(x_m)$ at each point, with $\sigma = h^2\sigma_P = ${inTex(sigma)}$. The gain is greatest when all genotypes are cut alike, so favouring one has a price.`,
      parts:
        isPlain && !polygenes.disequilibrium
          ? [
              tex`\bar A' = \bar A + \frac{\sigma}{Q} \sum_m q_m z_m`,
              tex`{}= ${inTex(now.polygenicMean)} + \frac{${inTex(sigma)}}{${inTex(Q)}} \times ${inTex(sum(q.map((share, m) => share * z[m])))}`,
              `{}= ${inTex(next.polygenicMean)}`,
            ]
          : [
              tex`\bar A' = \bar A + ${sex === "both" ? tex`\frac1Q` : tex`\frac12 \sum_{\text{sexes}} \frac{1}{Q_s}`} \sum_m q_m ${polygenes.disequilibrium ? tex`\left[f_m (\mu_m - \bar A) + \sigma z_m\right]` : tex`\sigma z_m`}`,
              `{}= ${inTex(now.polygenicMean)} + ${operand(gain)}`,
              `{}= ${inTex(next.polygenicMean)}`,
            ],
    },
  ];
  if (polygenes.disequilibrium) {
    passages.push({
      text: tex`Here $\mu_m$ is a genotype's own polygenic mean. Each gamete carries half of its parent's breeding value, and favoured parents were held to a lower bar, so B and b gametes drift apart.`,
      parts: [
        tex`d = \bar A_B - \bar A_b:\quad`,
        ...genes.map(
          (_, j) => tex`${inTex(now.disequilibrium[j], 3)} \to ${inTex(next.disequilibrium[j], 3)}\quad`,
        ),
      ],
    });
  }
  const { minorGenes } = polygenes;
  if (minorGenes) {
    passages.push({
      text: tex`There are only $n = ${minorGenes.count}$ minor genes, of effect $b$. As the mean rises, so does their frequency $q$, and the genic variance follows.`,
      parts: [
        tex`q = q_0 + \frac{\bar A - \bar A_0}{2nb},\quad`,
        tex`V_g = 2nq(1-q)b^2`,
        ...(polygenes.bulmer ? [] : [`{}= ${inTex(variance)}`]),
      ],
    });
  }
  if (polygenes.bulmer) {
    passages.push({
      text: tex`The selected have less variance, $V^* = V_A - \sigma^2 i(i - x)$ with $i = z/f$. Mendelian sampling gives back half of the genic variance $V_g$ in each generation.`,
      parts: [
        tex`V_A' = \frac{V^*_m + V^*_f}{4} + \frac{V_g}{2}:\quad`,
        tex`${inTex(variance)} \to ${inTex(next.polygenicVariance)}`,
      ],
    });
  }
  passages.push({
    text: tex`The genetic mean adds the major ${isOneGene ? "gene" : "genes"} to the polygenes, with $g = (a, k, -a)$ for BB, Bb and bb. In the next generation:`,
    parts: [
      tex`\bar G' = \sum_m q'_m g_m + \bar A'`,
      `{}= ${inTex(next.geneticMean - next.polygenicMean)} + ${operand(next.polygenicMean)}`,
      `{}= ${inTex(next.geneticMean)}`,
    ],
  });
  return passages;
}
