import { useEffect } from "react";
import { create } from "zustand";
import type { Iteration } from "../../../solve/solve.ts";
import { Slider } from "../../controls/Slider.tsx";
import type { Run } from "../../state/solution.ts";
import { describePass } from "./describePass.ts";

const FRAME_MILLISECONDS = 800;

/** A long run is played faster, to take no longer than this. */
const LONGEST_MILLISECONDS = 25_000;

/** Shared by every figure that has the controls. */
const usePlayback = create<{ position?: number; isPlaying: boolean }>(() => ({ isPlaying: false }));

/** A user who has gone to the last iteration stays at the end, however long this run or the next one grows. */
function positionOf(index: number, last: number): number {
  return index >= last ? Infinity : Math.max(0, index);
}

/** The iteration on show. Until the user chooses, it is the latest while solving and the first afterwards. */
export function usePosition(run: Run): number {
  const { position, isPlaying } = usePlayback();
  const last = run.iterations.length - 1;
  const at = Math.min(last, position ?? (run.result ? 0 : last));
  useEffect(() => {
    if (!isPlaying) return;
    const step = () => usePlayback.setState({ position: positionOf(at + 1, last), isPlaying: at + 1 < last });
    const timer = setTimeout(step, Math.min(FRAME_MILLISECONDS, LONGEST_MILLISECONDS / last));
    return () => clearTimeout(timer);
  }, [isPlaying, at, last]);
  return at;
}

export function Playback({ iterations, at }: { iterations: Iteration[]; at: number }) {
  const isPlaying = usePlayback((playback) => playback.isPlaying);
  const last = iterations.length - 1;
  const goTo = (index: number) =>
    usePlayback.setState({ position: positionOf(index, last), isPlaying: false });
  return (
    <>
      <button
        className="primary play"
        onClick={() =>
          usePlayback.setState({ isPlaying: !isPlaying, position: !isPlaying && at === last ? 0 : at })
        }
      >
        {isPlaying ? "Pause" : "Play"}
      </button>
      <button onClick={() => goTo(at - 1)}>Step back</button>
      <button onClick={() => goTo(at + 1)}>Step on</button>
      <Slider
        label="Iteration"
        value={at + 1}
        min={1}
        max={last + 1}
        shown={`${at + 1} of ${last + 1}`}
        onChange={(number) => goTo(number - 1)}
      />
      <p className="narration" aria-live={isPlaying ? "off" : "polite"}>
        {describePass(iterations, at)}
      </p>
    </>
  );
}
