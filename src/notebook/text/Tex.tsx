import { memo } from "react";
import { create } from "zustand";

const useTypesetter = create<{ typeset?: (tex: string, isDisplay: boolean) => string }>(() => ({}));

/** KaTeX is a quarter of the page's script, so it waits for the first answer. */
export function loadTypesetter(): void {
  void import("./typeset.ts").then(({ typeset }) => useTypesetter.setState({ typeset }));
}

export const Tex = memo(function Tex({
  children,
  isDisplay = false,
}: {
  children: string;
  isDisplay?: boolean;
}) {
  const typeset = useTypesetter((state) => state.typeset);
  return <span className="tex" dangerouslySetInnerHTML={{ __html: typeset?.(children, isDisplay) ?? "" }} />;
});

/** Parts that wrap onto further lines where the page is narrow. It takes the focus, since it may have to scroll. */
export function Equation({ parts }: { id?: string; title?: string; parts: string[] }) {
  return (
    <div className="equation" tabIndex={0} role="group" aria-label="Equation">
      {parts.map((part, i) => (
        <Tex key={i}>{`\\displaystyle{${part}}`}</Tex>
      ))}
    </div>
  );
}
