import type { TradingDate } from '../../market/calendar.ts';
import type { Notes } from '../journal/notes.ts';
import { runningUntil, timelineOf, type StoredRun } from '../runs.ts';
import { later, Timeline, type Moment, type Reading, type Release, type Script } from '../timeline.ts';

/**
 * A live run's clock, as one symbol follows it. The symbol takes up a new setting only when a message tells of it,
 * so steps that were queued before a move are applied before it.
 */
export class SymbolClock {
  timeline: Timeline;
  /** An `await` of this symbol has ended, and the run has yet to be told. */
  #untold: Release | undefined;
  #heard: Reading;

  constructor(
    private readonly run: StoredRun,
    private readonly notes: Notes,
    private readonly now: number,
    today: TradingDate,
  ) {
    this.timeline = timelineOf(run) as Timeline;
    this.#heard = notes.get('heard') ?? this.startOf(today);
    // The run may have been read before it was told.
    const release = notes.get('release');
    if (release) this.#apply(release);
  }

  /** The number of the setting that the symbol follows. */
  get setting(): number {
    return this.#heard.setting;
  }

  /** The clock has been set again, and the message that says so is still on its way. */
  get behind(): boolean {
    return this.setting < this.timeline.setting.number;
  }

  get awaited(): number {
    return this.timeline.setting.awaited;
  }

  /** The first reading of a day. */
  startOf(date: TradingDate): Reading {
    const setting = this.run.state.days.findLast((day) => day.date <= date)?.setting ?? 0;
    return { setting, date, time: 0, at: 0 };
  }

  read(): Reading {
    return this.timeline.readingAt(runningUntil(this.run, this.now));
  }

  hear(reading: Reading): void {
    if (reading.setting <= this.setting) return;
    this.#heard = reading;
    this.notes.set('heard', reading);
  }

  /** Where the symbol should be for a message that was sent at `sent`. */
  present(sent: Moment = this.#heard): Moment {
    return this.behind ? later(this.#heard, sent) : this.read();
  }

  /** Ends this symbol's `await`. It goes on at once, so that the next request finds it there however soon it comes. */
  release(): void {
    this.#untold = { awaited: this.awaited + 1, at: this.now };
    this.notes.set('release', this.#untold);
    this.#apply(this.#untold);
    this.hear(this.read());
  }

  takeRelease(): Release | undefined {
    const release = this.#untold;
    this.#untold = undefined;
    return release;
  }

  #apply(release: Release): void {
    const setting = this.timeline.released(release);
    if (setting) this.timeline = new Timeline(this.run.setup.live as Script, setting);
  }
}
