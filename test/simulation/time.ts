import { setImmediate } from 'node:timers/promises';

/** Time that moves only when all work has stopped to wait for it. */
export class VirtualTime {
  /** Soonest last. */
  private readonly sleepers: { at: number; rank: number; wake: () => void }[] = [];

  constructor(private millis: number) {}

  now = () => this.millis;

  /** Among sleepers due at one instant, the lowest `rank` wakes first. */
  sleep = (millis: number, signal?: AbortSignal, rank = 0) =>
    new Promise<void>((resolve) => {
      if (signal?.aborted) return resolve();
      const abort = () => {
        this.sleepers.splice(this.sleepers.indexOf(sleeper), 1);
        resolve();
      };
      const wake = () => {
        signal?.removeEventListener('abort', abort);
        resolve();
      };
      const sleeper = { at: this.millis + millis, rank, wake };
      const later = this.sleepers.findLastIndex(
        ({ at, rank: other }) => (at - sleeper.at || other - rank) > 0,
      );
      this.sleepers.splice(later + 1, 0, sleeper);
      signal?.addEventListener('abort', abort, { once: true });
    });

  /** Waits that long, and then until nothing more is due. */
  pass = (millis = 0) => this.sleep(millis, undefined, Number.MAX_SAFE_INTEGER);

  /** Moves time on for as long as `work` needs. */
  async run<Result>(work: Promise<Result>): Promise<Result> {
    let done = false;
    const finish = () => (done = true);
    work.then(finish, finish);
    for (await setImmediate(); !done; await setImmediate()) {
      const next = this.sleepers.pop();
      if (!next) throw new Error('The simulation is stuck: all work is waiting, and no timer is set.');
      this.millis = next.at;
      next.wake();
    }
    return work;
  }
}
