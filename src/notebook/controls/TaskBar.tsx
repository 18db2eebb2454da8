import { useId, type ReactNode } from "react";
import { percent } from "../../output/numbers.ts";
import type { Task } from "../state/useJob.ts";
import type { StudyControls } from "../state/useStudy.ts";

interface Props {
  task: Pick<Task<unknown>, "status" | "progress" | "error" | "cancel"> &
    Partial<Pick<StudyControls, "note" | "letFinish" | "discard">>;
  action: string;
  onStart: () => void;
  children?: ReactNode;
}

/** The settings of some long work, its button, and how far it has got. */
export function TaskBar({ task, action, onStart, children }: Props) {
  const { status, progress, error, note, cancel, letFinish, discard } = task;
  return (
    <form
      className="task"
      onSubmit={(event) => {
        event.preventDefault();
        onStart();
      }}
    >
      {children}
      <div className="row">
        <button className="primary">{action}</button>
        {status === "running" && (
          <>
            <progress value={progress} aria-label="Progress" />
            <button type="button" onClick={cancel}>
              Cancel
            </button>
          </>
        )}
        {letFinish && (
          <button type="button" onClick={letFinish}>
            Let it finish
          </button>
        )}
        {discard && (
          <button type="button" className="quiet" onClick={discard}>
            Clear the result
          </button>
        )}
        <span role="status" className={status === "failed" ? "error" : undefined}>
          {note ??
            (status === "cancelled"
              ? `Cancelled at ${percent(progress, 2)}.`
              : status === "done"
                ? "Done."
                : error)}
        </span>
      </div>
    </form>
  );
}

export function TextField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (value: string) => void;
}) {
  const id = useId();
  return (
    <span className="control">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="text"
        className="number"
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </span>
  );
}
