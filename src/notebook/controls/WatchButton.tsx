import { usePlayRequest } from "../state/playRequest.ts";

/** Goes to the collapse and plays it from the start. */
export function WatchButton() {
  return (
    <button onClick={() => usePlayRequest.setState({ isWaiting: true })}>
      <svg width="9" height="10" aria-hidden>
        <path d="M0,0L9,5L0,10Z" fill="var(--optimal)" />
      </svg>{" "}
      Watch the bubbles collapse
    </button>
  );
}
