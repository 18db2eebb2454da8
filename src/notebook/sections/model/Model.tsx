import { Fragment, useMemo, useState } from "react";
import { strategyNames } from "../../../output/answer.ts";
import { capitalised } from "../../../output/numbers.ts";
import { geneLabel } from "../../../scenario/paths.ts";
import { STRATEGIES, type Result, type Strategy } from "../../../solve/result.ts";
import { distributions } from "./distributions.ts";
import { herdPaths, sexPaths } from "./herdPaths.ts";
import { Choice } from "../../controls/Choice.tsx";
import { Slider } from "../../controls/Slider.tsx";
import { Figure } from "../../figure/Figure.tsx";
import { Prose } from "../../text/Prose.tsx";
import { Term } from "../../text/Term.tsx";
import { Equation } from "../../text/Tex.tsx";
import { modelPassages } from "./equations.ts";
import { Section } from "../../text/Section.tsx";
import "./model.css";

export default function Model({ result }: { result: Result }) {
  const { scenario, genotypes, converged } = result;
  const [wanted, setWanted] = useState({
    generation: 0,
    group: 0,
    gene: 0,
    background: "",
    strategy: "optimal" as Strategy,
  });
  const choose = (change: Partial<typeof wanted>) => setWanted({ ...wanted, ...change });
  const { generations } = result[wanted.strategy];
  const t = Math.min(wanted.generation, generations.length - 2);
  const now = generations[t];
  const group = Math.min(wanted.group, now.selection.length - 1);
  const gene = Math.min(wanted.gene, scenario.genes.length - 1);
  const backgrounds = [...new Set(genotypes.map((name) => backgroundOf(name, gene)))];
  const background = backgrounds.includes(wanted.background)
    ? wanted.background
    : backgrounds[backgrounds.length >> 1];

  const drawing = useMemo(() => {
    const { fractions, truncationPoints, cutoffs } = now.selection[group];
    const classes = genotypes.flatMap((name, m) => {
      if (backgroundOf(name, gene) !== background) return [];
      return [
        {
          name,
          share: now.genotypeShares[m],
          mean: now.genotypeMeans[m],
          fraction: fractions[m],
          truncationPoint: truncationPoints[m],
          cutoff: cutoffs[m],
        },
      ];
    });
    const { heritability, phenotypicSd } = scenario.trait;
    return distributions(
      classes,
      Math.sqrt(now.polygenicVariance + (1 - heritability) * phenotypicSd ** 2) || phenotypicSd,
    );
  }, [scenario, genotypes, now, group, gene, background]);
  const options = useMemo(() => herdPaths(result), [result]);
  const sexes = useMemo(() => "males" in result.scenario.selection && sexPaths(result), [result]);

  const controls = (
    <>
      <Slider
        label="Generation"
        value={t}
        max={generations.length - 2}
        onChange={(generation) => choose({ generation })}
      />
      <Choice
        label="Strategy"
        value={wanted.strategy}
        options={STRATEGIES.map((name) => [name, strategyNames(converged)[name]])}
        onChange={(strategy) => choose({ strategy })}
      />
      <Choice
        label="Sex"
        value={group}
        options={now.selection.map(({ sex }, i) => [i, capitalised(sex)])}
        onChange={(group) => choose({ group })}
      />
      <Choice
        label="Gene"
        value={gene}
        options={scenario.genes.map((_, j) => [j, capitalised(geneLabel(scenario, j))])}
        onChange={(gene) => choose({ gene })}
      />
      <Choice
        label="Other genes"
        value={background}
        options={backgrounds.map((name) => [name, name])}
        onChange={(background) => choose({ background })}
      />
    </>
  );
  return (
    <Section id="model" title="One generation of selection">
      <p>
        The herd is very large, and those chosen to breed mate at random. An animal's phenotype is the sum of
        a gene that can be tested for, many <Term name="polygenes" /> that cannot, and chance. With the test,
        each genotype can be given its own <Term name="truncation point" />. The numbers below are those of
        generation {t}, and follow the figure's controls.
      </p>
      <div className="side-by-side">
        <div>
          {modelPassages(scenario, now, generations[t + 1], group).map(({ text, parts }, i) => (
            <Fragment key={i}>
              <p>
                <Prose>{text}</Prose>
              </p>
              <Equation parts={parts} />
            </Fragment>
          ))}
        </div>
        <Figure
          id="distributions"
          title={`Selection in generation ${t}`}
          drawing={drawing}
          controls={controls}
        >
          The shaded tails breed. Under mass selection the cutoffs line up; a plan that uses the test lowers
          the bar for the genotype that it favours.
        </Figure>
      </div>
      {options && (
        <Figure id="herd-state" title="What else selection changes" drawing={options}>
          The rest of the herd's state. Harder selection on a gene builds more <Term name="disequilibrium" />,
          and any selection wears down the variance through the <Term name="Bulmer effect" />, where those
          options are on.
        </Figure>
      )}
      {sexes && (
        <Figure id="sexes" title="The gene in each sex" drawing={sexes}>
          Under the best plan. The sex that is selected harder can carry the gene forward at less cost, so its
          gametes usually lead.
        </Figure>
      )}
    </Section>
  );
}

function backgroundOf(genotype: string, gene: number): string {
  return genotype.split(" ").toSpliced(gene, 1).join(" ");
}
