const TICK_MILLISECONDS = 250;

/**
 * Calls `onSilence` after so many milliseconds of running time, and returns the function that calls it off. It counts
 * ticks and reads no clock, so a sleep or a frozen tab, which stops the worker too, counts as one tick however long it is.
 */
export function startWatchdog(patience: number, onSilence: () => void): () => void {
  let ticksLeft = patience / TICK_MILLISECONDS;
  const timer = setInterval(() => {
    if (--ticksLeft > 0) return;
    clearInterval(timer);
    onSilence();
  }, TICK_MILLISECONDS);
  return () => clearInterval(timer);
}
