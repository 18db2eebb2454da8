import type { MouseEvent, ReactNode } from "react";

/** It moves without changing the address, whose fragment may hold a scenario. */
export function SectionLink({ to, children }: { to: string; children: ReactNode }) {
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
