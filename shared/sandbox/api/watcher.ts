import type { Sandbox } from '../sandbox.ts';

const POLL_MILLIS = { first: 40, longest: 400 };

/** Waits for writes to some partitions. Make it before reading them, so that no write goes unnoticed. */
export class Watcher {
  readonly #stops: (() => void)[];
  readonly #deadline: number;
  #written = false;
  #wake: (() => void) | null = null;
  #poll = POLL_MILLIS.first;

  constructor(
    private readonly sandbox: Sandbox,
    partitions: string[],
    seconds: number,
    private readonly signal?: AbortSignal,
  ) {
    this.#deadline = sandbox.clock.now() + seconds * 1000;
    const notice = (): void => {
      this.#written = true;
      this.#wake?.();
    };
    this.#stops = seconds > 0 ? partitions.flatMap((each) => sandbox.store.watch?.(each, notice) ?? []) : [];
    signal?.addEventListener('abort', notice);
    this.#stops.push(() => signal?.removeEventListener('abort', notice));
  }

  /** Resolves when it is worth reading again, and at `by` at the latest. False once the time is up. */
  async next(by = Infinity): Promise<boolean> {
    const { clock, store } = this.sandbox;
    const now = clock.now();
    if (now >= this.#deadline) return false;
    if (!this.#written && !this.signal?.aborted) {
      const millis = Math.min(this.#deadline - now, by - now, store.watch ? Infinity : this.#poll);
      this.#poll = Math.min(POLL_MILLIS.longest, this.#poll * 1.5);
      const woken = new AbortController();
      // Without a reason of our own, each abort would build an exception with a stack trace.
      this.#wake = () => woken.abort(null);
      await clock.sleep(Math.max(1, millis), woken.signal);
      this.#wake = null;
    }
    this.#written = false;
    return !this.signal?.aborted;
  }

  close(): void {
    for (const stop of this.#stops) stop();
  }
}

/** Reads until `read` gives something, and gives null if `seconds` pass first. */
export async function waitFor<Result>(
  sandbox: Sandbox,
  partitions: string[],
  seconds: number,
  read: () => Promise<Result | null>,
): Promise<Result | null> {
  const watcher = new Watcher(sandbox, partitions, seconds);
  try {
    let result = await read();
    while (result === null && (await watcher.next())) result = await read();
    return result;
  } finally {
    watcher.close();
  }
}
