import { START_OF_DAY, type TradingDate } from '../market/calendar.ts';
import { DAY, MILLISECOND, type MarketTime } from '../market/time.ts';
import type { Scenario } from '../scenario/types.ts';

export interface Moment {
  date: TradingDate;
  time: MarketTime;
}

/** Market seconds to each real one. At `max` the clock jumps as far as the script goes, and stands there. */
export type Speed = number | 'max';

/** What a live run's scenario asks of its clock. */
export interface Script {
  /** `time` is that of a day's first step, and `last` that of its last. */
  days: (Moment & { last: MarketTime })[];
  awaits: (Moment & { symbol: string })[];
}

/** How a live run's clock was last set: but for an `await`, it read this moment at `startsAt`, in real time. */
export interface Setting extends Moment {
  /** Counts the owner's moves and day changes, and each start and end of a gathering. */
  number: number;
  startsAt: number;
  speed: Speed;
  /** How many awaits have ended. The clock does not pass the next. */
  awaited: number;
  /** The clock stands, whatever its speed, and no `await` ends, until a pending step has its time. */
  gathering?: true;
}

/** How the clock was set at the real time `at`. */
export interface Reading {
  setting: Setting;
  at: number;
}

/** The end of an `await`: how many have now ended, and the real time. */
export interface Release {
  awaited: number;
  at: number;
}

/** The clock stops here until the next day begins. */
export const END_OF_CLOCK = DAY - MILLISECOND;

export function compareMoments(a: Moment, b: Moment): number {
  return a.date === b.date ? a.time - b.time : a.date < b.date ? -1 : 1;
}

export function later(a: Moment, b: Moment): Moment {
  const { date, time } = compareMoments(a, b) < 0 ? b : a;
  return { date, time };
}

export function scriptOf(scenario: Scenario): Script {
  const spans: { date: TradingDate; first?: MarketTime; last?: MarketTime }[] = [{ date: scenario.date }];
  const awaits: Script['awaits'] = [];
  for (const { symbol, command } of scenario.steps) {
    const span = spans.at(-1) as (typeof spans)[number];
    if (command.action !== 'nextDay') [span.first, span.last] = [span.first ?? command.time, command.time];
    else if (command.date !== span.date) spans.push({ date: command.date });
    if (command.action === 'expect' && command.wait)
      awaits.push({ date: span.date, time: command.time, symbol });
  }
  const days = spans.map(({ date, first = START_OF_DAY, last = first }) => ({ date, time: first, last }));
  return { days, awaits };
}

function endOf({ days }: Script): Moment {
  const { date, last } = days.at(-1) as Script['days'][number];
  return { date, time: last };
}

function setAt(script: Script, moment: Moment, rest: Omit<Setting, keyof Moment>): Setting {
  return { ...rest, ...later(moment, rest.speed === 'max' ? endOf(script) : moment) };
}

export function firstSetting(script: Script, speed: Speed, startsAt: number): Setting {
  return setAt(script, script.days[0] as Moment, { number: 0, startsAt, speed, awaited: 0 });
}

/** Grows with each new setting of a run's clock. */
export function versionOf({ number, awaited }: Setting): number {
  return number + awaited;
}

/** Turns real time into a live run's market time, and back, for as long as one setting lasts. */
export class Timeline {
  /** The `await` that the clock cannot pass. */
  readonly hold: Script['awaits'][number] | undefined;
  readonly #rate: number;

  constructor(
    private readonly script: Script,
    readonly setting: Setting,
  ) {
    this.hold = script.awaits[setting.awaited];
    this.#rate = setting.speed === 'max' || setting.gathering ? 0 : setting.speed;
  }

  get awaitsLeft(): number {
    return this.script.awaits.length - this.setting.awaited;
  }

  /** That much market time later. Each scripted day starts at its first step, once the day before has had its last. */
  after({ date, time }: Moment, nanos: MarketTime): Moment {
    const { days } = this.script;
    for (const [index, day] of days.entries()) {
      const [next, rest] = [days[index + 1], Math.max(0, day.last - time)];
      if (day.date !== date || !next || nanos < rest) continue;
      nanos -= rest;
      ({ date, time } = next);
    }
    return { date, time: Math.max(time, Math.min(time + nanos, END_OF_CLOCK)) };
  }

  /** The market's time at `millis`. */
  momentAt(millis: number): Moment {
    const { setting, hold } = this;
    const elapsed = Math.max(0, millis - setting.startsAt);
    const moment = this.after(setting, Math.round(elapsed * this.#rate * MILLISECOND));
    return hold && compareMoments(hold, moment) < 0 ? { date: hold.date, time: hold.time } : moment;
  }

  isHeldAt(millis: number): boolean {
    return this.hold !== undefined && compareMoments(this.hold, this.momentAt(millis)) === 0;
  }

  /** Market seconds to each real one: 0 while the clock stands. */
  rateAt(millis: number): number {
    return this.isHeldAt(millis) || this.momentAt(millis).time >= END_OF_CLOCK ? 0 : this.#rate;
  }

  /** Whether no scripted step is still to come. */
  hasPlayedBy(millis: number): boolean {
    return !this.hold && compareMoments(this.momentAt(millis), endOf(this.script)) >= 0;
  }

  /** When the clock reaches `moment`, or Infinity if it will not under this setting. */
  dueAt(moment: Moment): number {
    const { setting, hold } = this;
    if (hold && compareMoments(moment, hold) > 0) return Infinity;
    let [time, nanos] = [setting.time, 0];
    let day = this.script.days.find(({ date }) => date === setting.date);
    for (const next of this.script.days) {
      if (!day || next.date <= day.date || next.date > moment.date) continue;
      nanos += Math.max(0, day.last - time);
      [day, time] = [next, next.time];
    }
    if (moment.date >= setting.date) nanos += Math.max(0, moment.time - time);
    return setting.startsAt + (nanos && Math.ceil(nanos / this.#rate / MILLISECOND));
  }

  /** The setting that puts the clock at `moment`. An `await` on the way holds it, and it goes on when that ends. */
  movedTo(moment: Moment, startsAt: number, speed = this.setting.speed): Setting {
    const { number, awaited } = this.setting;
    return setAt(this.script, moment, { number: number + 1, startsAt, speed, awaited });
  }

  /** The setting after an `await` has ended, or null if this one knows of it already. */
  released({ awaited, at }: Release): Setting | null {
    const { setting, script } = this;
    if (awaited <= setting.awaited) return null;
    const moment = later(setting, script.awaits[awaited - 1] as Moment);
    const moved = this.movedTo(moment, Math.max(at, setting.startsAt));
    return { ...setting, ...moved, number: setting.number, awaited };
  }
}
