import { memo } from "react";
import type { Result } from "../../solve/result.ts";
import { Glossary } from "../text/Glossary.tsx";
import { Bubbles } from "./Bubbles.tsx";
import { Compare } from "./Compare.tsx";
import { Economics } from "./Economics.tsx";
import { FiniteHerd } from "./FiniteHerd.tsx";
import { Inputs } from "./Inputs.tsx";
import { Methods } from "./Methods.tsx";
import { Model } from "./Model.tsx";
import { Plan } from "./Plan.tsx";
import { Sweep } from "./Sweep.tsx";
import { Thesis } from "./Thesis.tsx";
import { WhatIf } from "./WhatIf.tsx";

/** Everything below the first screen. */
export default memo(function Chapters({ solved }: { solved?: Result }) {
  return (
    <>
      {solved && <Inputs scenario={solved.scenario} />}
      {solved && <Model result={solved} />}
      <Bubbles />
      {solved && <Plan result={solved} />}
      {solved && <Economics result={solved} />}
      {solved && <WhatIf result={solved} />}
      <Compare />
      {solved && <Sweep scenario={solved.scenario} />}
      {solved && <FiniteHerd scenario={solved.scenario} />}
      {solved && <Methods scenario={solved.scenario} />}
      <Thesis />
      <Glossary />
    </>
  );
});
