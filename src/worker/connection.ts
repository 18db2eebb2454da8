import { wrap, type Endpoint, type Remote } from "comlink";
import { ScenarioError } from "../scenario/scenario.ts";
import type { JobName } from "./jobs.ts";
import type { Runner } from "./runner.ts";
import { startWatchdog } from "./watchdog.ts";

/** Starts a worker, in a browser or in Node, and calls `onDeath` if it fails. */
export type Spawn = (onDeath: () => void) => { endpoint: Endpoint; terminate: () => void };

export class WorkerDied extends Error {
  override name = "WorkerDied";

  constructor() {
    super("The solver's worker stopped unexpectedly.");
  }
}

/**
 * Milliseconds of silence to put up with. A worker that the system kills sends no event, so silence is the only sign.
 * One that is idle answers at once; one that is loading, or deep in a pass, may not; one that was cancelled need not.
 */
const PATIENCE = { idle: 3000, busy: 120_000, cancelled: 250 };

/** One worker, which runs one job at a time. */
export class Connection {
  isAlive = true;
  private hasAnswered = false;
  private readonly remote: Remote<Runner>;
  private readonly terminate: () => void;
  private abandon: (() => void) | undefined;

  constructor(spawn: Spawn) {
    const { endpoint, terminate } = spawn(() => this.close());
    this.remote = wrap<Runner>(endpoint);
    this.terminate = terminate;
  }

  close(): void {
    this.isAlive = false;
    this.terminate();
    this.abandon?.();
  }

  async run(
    name: JobName,
    input: unknown[],
    signal?: AbortSignal,
    onNews?: (news: unknown[]) => void,
  ): Promise<unknown> {
    let deadline: ReturnType<typeof setTimeout> | undefined;
    const hurry = () => (deadline = setTimeout(() => this.hasAnswered && this.close(), PATIENCE.cancelled));
    signal?.addEventListener("abort", hurry, { once: true });
    try {
      const started = this.remote.start(name, input);
      // The next slice is always asked for first, so that the worker does not wait while the page draws.
      let slice = this.remote.advance();
      await this.answer(started, this.hasAnswered ? PATIENCE.idle : PATIENCE.busy);
      for (;;) {
        const { news, end } = await this.answer(slice, PATIENCE.busy);
        signal?.throwIfAborted();
        if (!end) slice = this.remote.advance();
        if (news.length > 0) onNews?.(news);
        if (end && "problems" in end) throw new ScenarioError(end.problems);
        if (end) return end.output;
      }
    } finally {
      clearTimeout(deadline);
      signal?.removeEventListener("abort", hurry);
    }
  }

  /** A call to a worker that has been terminated would otherwise stay pending for ever. */
  private async answer<T>(call: Promise<T>, patience: number): Promise<T> {
    const callOff = startWatchdog(patience, () => this.close());
    try {
      const answer = await new Promise<T>((resolve, reject) => {
        this.abandon = () => reject(new WorkerDied());
        call.then(resolve, reject);
        if (!this.isAlive) this.abandon();
      });
      this.hasAnswered = true;
      return answer;
    } finally {
      callOff();
    }
  }
}
