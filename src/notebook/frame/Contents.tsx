import type { MouseEvent, ReactNode } from "react";

const SECTIONS = {
  answer: "Answer",
  model: "Model",
  bubbles: "Bubbles",
  plan: "Plan",
  economics: "Economics",
  "what-if": "What if",
  compare: "Compare",
  sweep: "Sweep",
  herd: "Finite herd",
  methods: "Methods",
  thesis: "The thesis",
};

export type SectionId = keyof typeof SECTIONS;

/** It moves without changing the address, whose fragment may hold a scenario. */
export function SectionLink({ to, children }: { to: SectionId; children: ReactNode }) {
  const go = (event: MouseEvent) => {
    event.preventDefault();
    const section = document.getElementById(to);
    section?.scrollIntoView();
    section?.focus({ preventScroll: true });
  };
  return (
    <a href={`#${to}`} onClick={go}>
      {children}
    </a>
  );
}

export function Contents() {
  return (
    <nav className="contents" aria-label="Contents">
      {(Object.keys(SECTIONS) as SectionId[]).map((id) => (
        <SectionLink key={id} to={id}>
          {SECTIONS[id]}
        </SectionLink>
      ))}
    </nav>
  );
}
