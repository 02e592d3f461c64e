import { batch, signal } from '@preact/signals';
import { hoursOn } from '../../shared/market/calendar.ts';
import { formatTime } from '../../shared/market/time.ts';
import type { EventPage, Run } from '../../shared/sandbox/client.ts';
import { Viewer } from '../run/viewer.ts';
import { api, failure } from '../shell/session.ts';
import { isRefusedStep, pilotWarningsOf, refusalsOf } from './warnings.ts';
import { WireFeed } from './wire-feed.ts';

/** The run is read again this often, and sooner after anything has happened in it. */
const STATUS_MILLIS = { idle: 2_000, busy: 250 };
const CLOCK_MILLIS = 250;

/** Keeps a viewer up to date with a run on the server, until `close`. */
export class RunFeed {
  readonly run = signal<Run | null>(null);
  /** Null until there is enough to show: all of a run played at once, or a live one up to now. */
  readonly viewer = signal<Viewer | null>(null);
  readonly loaded = signal(0);
  /** The run has ended, and all of it is here. */
  readonly complete = signal(false);
  readonly wire: WireFeed;
  /** Why the feed has ended early. */
  readonly problem = signal<string | null>(null);
  readonly reconnecting = signal(false);
  private readonly closed = new AbortController();
  private readonly client = api({ retries: Infinity, onRetry: () => (this.reconnecting.value = true) });
  private readonly ticker = setInterval(() => this.tick(), CLOCK_MILLIS);
  private readAt = 0;
  private reading = false;
  private stale = false;
  private reads = { asked: 0, shown: 0 };
  private clock: (NonNullable<EventPage['clock']> & { readAt: number }) | null = null;
  private refusals = 0;
  /** What the warnings were last worked out from. */
  private warnedOf = '';

  constructor(private readonly id: string) {
    this.wire = new WireFeed(this.client, id, this.closed.signal);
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

  /** Reads the run again, as after a change to it. */
  async refresh(): Promise<void> {
    await this.readRun();
  }

  private async follow(): Promise<void> {
    const run = await this.readRun();
    const viewer = new Viewer(run.symbols, run.role === 'guest', run.rules);
    const show = () => {
      if (this.viewer.peek()) return;
      viewer.expectations.value = this.run.peek()?.expectations ?? [];
      this.viewer.value = viewer;
    };
    if (run.speed !== null)
      this.wire.follow(viewer, () => this.complete.peek()).catch((error: unknown) => this.fail(error));
    const { signal } = this.closed;
    for (let cursor: string | undefined, ended = false; !ended;) {
      // The first call does not wait, so a live run that has no events yet still opens.
      const page = await this.client.events(this.id, { cursor, wait: cursor === undefined ? 0 : 20, signal });
      ({ cursor, ended } = page);
      this.clock = page.clock && !ended ? { ...page.clock, readAt: performance.now() } : null;
      this.refusals += page.events.filter(isRefusedStep).length;
      this.stale = true;
      batch(() => {
        viewer.add(page.events);
        this.loaded.value += page.events.length;
        this.showClock(viewer);
        if (run.speed !== null && !page.more && !ended) show();
      });
    }
    this.warn(await this.readRun(), viewer);
    this.complete.value = true;
    show();
  }

  private async readRun(): Promise<Run> {
    const number = ++this.reads.asked;
    this.stale = false;
    const run = await this.client.getRun(this.id, { signal: this.closed.signal });
    // Answers may arrive in another order than they were asked for.
    if (number < this.reads.shown) return this.run.peek() ?? run;
    this.reads.shown = number;
    this.readAt = performance.now();
    batch(() => {
      this.run.value = run;
      this.reconnecting.value = false;
      const viewer = this.viewer.peek();
      if (viewer) viewer.expectations.value = run.expectations;
    });
    return run;
  }

  /** A guest is told of no refusal but its own, so it is warned of none. */
  private warn(run: Run, viewer: Viewer): void {
    const { dates } = viewer.tape.peek();
    const basis = `${dates.length} ${this.refusals && `${this.refusals} ${run.expectations.length}`}`;
    if (basis === this.warnedOf) return;
    this.warnedOf = basis;
    const refusals = this.refusals > 0 ? refusalsOf(run, viewer.events()) : [];
    viewer.warnings.value = [...pilotWarningsOf(run, dates), ...refusals];
  }

  /** Between readings of the server's clock, this page's own carries it on at the same rate. */
  private showClock(viewer: Viewer): void {
    if (!this.clock) return void (viewer.now.value = null);
    const { date, time, rate, readAt } = this.clock;
    const tape = viewer.tape.peek();
    const end = tape.secondsOf(date, formatTime(hoursOn(date).end));
    const read = tape.secondsOf(date, time);
    const since = ((performance.now() - readAt) / 1000) * rate;
    viewer.now.value = Math.floor(Math.max(read, Math.min(end, read + since)));
  }

  private tick(): void {
    const [run, viewer] = [this.run.peek(), this.viewer.peek()];
    if (viewer) this.showClock(viewer);
    if (viewer && run) this.warn(run, viewer);
    const due = performance.now() - this.readAt >= STATUS_MILLIS[this.stale && viewer ? 'busy' : 'idle'];
    if (run?.status !== 'running' || !due || this.reading) return;
    this.reading = true;
    this.readRun().then(
      () => (this.reading = false),
      (error: unknown) => this.fail(error),
    );
  }
}
