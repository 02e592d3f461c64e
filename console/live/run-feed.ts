import { batch, signal } from '@preact/signals';
import { hoursOn } from '../../shared/market/calendar.ts';
import { formatTime } from '../../shared/market/time.ts';
import type { Run } from '../../shared/sandbox/client.ts';
import { Viewer } from '../run/viewer.ts';
import { api, failure } from '../shell/session.ts';

const STATUS_MILLIS = 2_000;
const CLOCK_MILLIS = 250;

/** Keeps a viewer up to date with a run on the server, until `close`. */
export class RunFeed {
  readonly run = signal<Run | null>(null);
  /** Null until there is enough to show: all of a run played at once, or a live one up to now. */
  readonly viewer = signal<Viewer | null>(null);
  readonly loaded = signal(0);
  /** Why the feed has ended early. */
  readonly problem = signal<string | null>(null);
  readonly reconnecting = signal(false);
  private readonly closed = new AbortController();
  private readonly client = api({ retries: Infinity, onRetry: () => (this.reconnecting.value = true) });
  private readonly ticker = setInterval(() => this.tick(), CLOCK_MILLIS);
  private readAt = 0;
  private reading = false;

  constructor(private readonly id: string) {
    this.follow().catch((error: unknown) => this.fail(error));
  }

  close(): void {
    this.closed.abort();
    clearInterval(this.ticker);
  }

  private fail(error: unknown): void {
    if (this.closed.signal.aborted) return;
    this.close();
    this.reconnecting.value = false;
    this.problem.value = failure(error);
  }

  private async follow(): Promise<void> {
    const run = await this.readRun();
    const viewer = new Viewer(run.symbols, run.role === 'guest', run.rules);
    const show = () => {
      if (this.viewer.peek()) return;
      viewer.expectations.value = this.run.peek()?.expectations ?? [];
      this.viewer.value = viewer;
    };
    const { signal } = this.closed;
    for (let cursor: string | undefined, ended = false; !ended;) {
      // The first call does not wait, so a live run that has no events yet still opens.
      const page = await this.client.events(this.id, { cursor, wait: cursor === undefined ? 0 : 20, signal });
      ({ cursor, ended } = page);
      viewer.add(page.events);
      this.loaded.value += page.events.length;
      if (run.speed !== null && !page.more && !ended) show();
    }
    await this.readRun();
    show();
  }

  private async readRun(): Promise<Run> {
    const run = await this.client.getRun(this.id, { signal: this.closed.signal });
    const known = this.run.peek();
    // An answer from before the end may arrive after one from after it.
    if (known && known.status !== 'running' && run.status === 'running') return known;
    this.readAt = performance.now();
    batch(() => {
      this.run.value = run;
      this.reconnecting.value = false;
      const viewer = this.viewer.peek();
      if (viewer) viewer.expectations.value = run.expectations;
    });
    return run;
  }

  /** Between readings of the server's clock, this page's own carries it on. */
  private tick(): void {
    const [run, viewer] = [this.run.peek(), this.viewer.peek()];
    const clock = run?.status === 'running' ? run.clock : null;
    const elapsed = performance.now() - this.readAt;
    if (viewer && clock && run?.speed) {
      const tape = viewer.tape.peek();
      const end = tape.secondsOf(clock.date, formatTime(hoursOn(clock.date).end));
      const read = tape.secondsOf(clock.date, clock.time);
      viewer.now.value = Math.floor(Math.max(read, Math.min(end, read + (elapsed / 1000) * run.speed)));
    } else if (viewer) viewer.now.value = null;

    if (run?.status !== 'running' || elapsed < STATUS_MILLIS || this.reading) return;
    this.reading = true;
    this.readRun().then(
      () => (this.reading = false),
      (error: unknown) => this.fail(error),
    );
  }
}
