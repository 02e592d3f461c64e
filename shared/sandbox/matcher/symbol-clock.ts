import type { TradingDate } from '../../market/calendar.ts';
import type { Notes } from '../journal/notes.ts';
import { ConflictError } from '../journal/replica.ts';
import { runningUntil, timelineOf, type RunSetup, type StoredRun } from '../runs.ts';
import { Timeline, type Moment, type Reading, type Release, type Setting } from '../timeline.ts';

/**
 * A live run's clock, as one symbol follows it. The symbol takes up a new setting only when a message tells of it,
 * so steps that were queued before a move are applied before it.
 */
export class SymbolClock {
  timeline: Timeline;
  readonly #live: NonNullable<RunSetup['live']>;
  /** The run's own setting, which may be ahead of this symbol's. */
  readonly #latest: Setting;
  /** An `await` of this symbol has ended, and the run has yet to be told. */
  #untold: Release | undefined;

  constructor(
    private readonly run: StoredRun,
    private readonly notes: Notes,
    private readonly now: number,
    today: TradingDate,
  ) {
    this.#live = run.setup.live as NonNullable<RunSetup['live']>;
    this.#latest = (timelineOf(run) as Timeline).setting;
    this.timeline = new Timeline(this.#live, notes.get('setting') ?? this.startOf(today).setting);
    // A rival matcher has been at work since the run was read, and the symbol may owe a step that `run` lacks.
    if (this.timeline.setting.number > this.#latest.number)
      throw new ConflictError("The run's clock has been set since it was read.");
  }

  /** The clock has been set again, and the message that says so is still on its way. */
  get behind(): boolean {
    const { number, awaited } = this.timeline.setting;
    return number < this.#latest.number || awaited < this.#latest.awaited;
  }

  get awaited(): number {
    return this.timeline.setting.awaited;
  }

  get gathering(): boolean {
    return this.timeline.setting.gathering === true;
  }

  /** The first reading of a day. */
  startOf(date: TradingDate): Reading {
    const day = this.run.state.days.findLast((each) => each.date <= date);
    return { setting: day?.setting ?? this.#live.first, at: 0 };
  }

  /** The run's clock now. */
  read(): Reading {
    return { setting: this.#latest, at: runningUntil(this.run, this.now) };
  }

  hear({ setting }: Reading): void {
    const own = this.timeline.setting;
    if (setting.number < own.number || (setting.number === own.number && setting.awaited <= own.awaited))
      return;
    this.#follow(setting);
    // Its sender may not have known that this symbol's `await` had ended.
    const release = this.notes.get('release');
    if (release) this.#follow(this.timeline.released(release));
  }

  /** Where the symbol should be for a message that was sent at the real time `sentAt`. */
  present(sentAt = 0): Moment {
    const until = runningUntil(this.run, this.now);
    return this.timeline.momentAt(this.behind ? Math.min(sentAt, until) : until);
  }

  /** Ends this symbol's `await`. It goes on at once, so that the next request finds it there however soon it comes. */
  release(): void {
    this.#untold = { awaited: this.awaited + 1, at: this.now };
    this.notes.set('release', this.#untold);
    this.#follow(this.timeline.released(this.#untold));
  }

  takeRelease(): Release | undefined {
    const release = this.#untold;
    this.#untold = undefined;
    return release;
  }

  #follow(setting: Setting | null): void {
    if (!setting) return;
    this.timeline = new Timeline(this.#live, setting);
    this.notes.set('setting', setting);
  }
}
