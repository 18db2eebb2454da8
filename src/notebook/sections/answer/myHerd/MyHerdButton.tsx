import { lazy, Suspense, useState } from "react";
import { Guard } from "../../../text/Guard.tsx";

const MyHerd = lazy(() => import("./MyHerd.tsx"));

/** Once opened, the form stays mounted, so that it keeps what was typed. */
export function MyHerdButton() {
  const [state, setState] = useState<"unasked" | "open" | "closed">("unasked");
  return (
    <>
      <button className="primary" aria-haspopup="dialog" onClick={() => setState("open")}>
        Start from my herd
      </button>
      <Guard>
        <Suspense>
          {state !== "unasked" && <MyHerd isOpen={state === "open"} onClose={() => setState("closed")} />}
        </Suspense>
      </Guard>
    </>
  );
}
