import brandPremium from "../../scenarios/brand-premium.json";
import earlyAndLate from "../../scenarios/early-and-late.json";
import esr from "../../scenarios/pig-esr.json";
import rn from "../../scenarios/pig-rn.json";
import ryr1 from "../../scenarios/pig-ryr1.json";
import rareRecessive from "../../scenarios/rare-recessive.json";
import thesisDisequilibrium from "../../scenarios/thesis-disequilibrium.json";
import thesisTestCost from "../../scenarios/thesis-test-cost.json";
import thesis from "../../scenarios/thesis.json";
import twoLinkedGenes from "../../scenarios/two-linked-genes.json";
import type { Scenario } from "./scenario.ts";
import { checkScenario } from "./schema.ts";

export const THESIS = checkScenario(thesis);
export const THESIS_TEST_COST = checkScenario(thesisTestCost);

export const PRESETS: Scenario[] = [
  THESIS,
  THESIS_TEST_COST,
  ...[thesisDisequilibrium, earlyAndLate, rareRecessive, brandPremium, twoLinkedGenes, esr, ryr1, rn].map(
    checkScenario,
  ),
];
