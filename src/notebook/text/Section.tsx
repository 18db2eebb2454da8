import type { ReactNode } from "react";
import { substanceOf } from "../../scenario/edits.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { Guard } from "./Guard.tsx";

export function Section({ id, title, children }: { id: string; title: string; children: ReactNode }) {
  return (
    <section id={id} tabIndex={-1} aria-labelledby={`${id}-title`}>
      <h2 id={`${id}-title`}>{title}</h2>
      <Guard>{children}</Guard>
    </section>
  );
}

/** Stands where a figure will be, while a worker computes it, or if that fails. */
export function Awaited({ error }: { error?: string }) {
  return error ? (
    <p className="callout fault">This could not be computed. {error}</p>
  ) : (
    <p className="awaited">Computing…</p>
  );
}

/** Work that the user started stays on show when the scenario changes, and says so. */
export function flagIfOther(computed: Scenario, current: Scenario): string | false {
  return substanceOf(computed) !== substanceOf(current) && "From other parameters than those now open";
}
