import { lazy, Suspense, useEffect } from "react";
import { create } from "zustand";
import { Guard } from "../../text/Guard.tsx";

const PasteDialog = lazy(() => import("./PasteDialog.tsx"));
const LicencesDialog = lazy(() => import("./LicencesDialog.tsx"));

const useDialog = create<{ shown?: "paste" | "licences"; pasted?: string }>(() => ({}));

export const showPasteDialog = () => useDialog.setState({ shown: "paste" });
export const showLicences = () => useDialog.setState({ shown: "licences" });
const close = () => useDialog.setState({}, true);

/** A scenario can be pasted anywhere that is not a field. */
function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (target instanceof Element && target.closest("textarea, input[type=text], dialog")) return;
  const pasted = clipboardData?.getData("text/plain") ?? "";
  if (pasted.includes("{") && /version|trait|genes/i.test(pasted))
    useDialog.setState({ shown: "paste", pasted });
}

/** The dialogs of the File menu, which are loaded when they are first shown. */
export function FileDialogs() {
  const { shown, pasted } = useDialog();
  useEffect(() => {
    window.addEventListener("paste", onPaste);
    return () => window.removeEventListener("paste", onPaste);
  }, []);
  return (
    <Guard>
      <Suspense>
        {shown === "paste" && <PasteDialog pasted={pasted} onClose={close} />}
        {shown === "licences" && <LicencesDialog onClose={close} />}
      </Suspense>
    </Guard>
  );
}
