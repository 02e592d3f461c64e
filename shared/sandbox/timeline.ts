import { START_OF_DAY, type TradingDate } from '../market/calendar.ts';
import type { NextDayCommand } from '../market/commands.ts';
import { DAY, type MarketTime } from '../market/time.ts';
import type { Scenario } from '../scenario/types.ts';

export interface Moment {
  date: TradingDate;
  time: MarketTime;
}

/** A day of a live run: its clock read `time` at `startsAt`, in milliseconds since 1970. */
export interface Day extends Moment {
  startsAt: number;
}

/** A day that the owner began by sending a step. */
export interface SentDay extends Day {
  request: string;
  /** The symbols that have a dividend or a split. */
  actions: [symbol: string, command: NextDayCommand][];
}

const NANOS_PER_MILLI = 1e6;
/** The clock stops here until the next day begins. */
const END_OF_CLOCK = DAY - NANOS_PER_MILLI;

export function compareMoments(a: Moment, b: Moment): number {
  return a.date === b.date ? a.time - b.time : a.date < b.date ? -1 : 1;
}

function dueAt(day: Day, time: MarketTime, speed: number): number {
  return day.startsAt + Math.ceil((time - day.time) / speed / NANOS_PER_MILLI);
}

/** Each scripted day starts at its first step, as soon as the day before has had its last. */
export function scriptedDays(scenario: Scenario, startsAt: number, speed: number): Script {
  const spans: { date: TradingDate; first?: MarketTime; last?: MarketTime }[] = [{ date: scenario.date }];
  for (const { command } of scenario.steps) {
    const span = spans.at(-1) as (typeof spans)[number];
    if (command.action !== 'nextDay') [span.first, span.last] = [span.first ?? command.time, command.time];
    else if (command.date !== span.date) spans.push({ date: command.date });
  }
  const days = spans.map(({ date, first = START_OF_DAY, last = first }) => {
    const day = { date, time: first, startsAt };
    startsAt = dueAt(day, last, speed);
    return day;
  });
  return { days, endsAt: startsAt };
}

/** When a live run's scripted days start, and when its last scripted step is due. */
export interface Script {
  days: Day[];
  endsAt: number;
}

/** Turns real time into a live run's market time, and back. */
export class Timeline {
  constructor(
    private readonly days: Day[],
    private readonly speed: number,
  ) {}

  /** The market's time at `millis`. With `lastDate`, the clock stays where that day left it. */
  momentAt(millis: number, lastDate?: TradingDate): Moment {
    const begun = (day: Day): boolean => day.startsAt <= millis && day.date <= (lastDate ?? day.date);
    const index = Math.max(0, this.days.findLastIndex(begun));
    const day = this.days[index] as Day;
    const elapsed = Math.max(0, Math.min(millis, this.days[index + 1]?.startsAt ?? millis) - day.startsAt);
    const time = day.time + Math.round(elapsed * this.speed * NANOS_PER_MILLI);
    return { date: day.date, time: Math.max(day.time, Math.min(time, END_OF_CLOCK)) };
  }

  /** When the clock reaches `moment`. Of a time before its day's first step, when the day starts. */
  dueAt({ date, time }: Moment): number {
    const day = this.days.findLast((each) => each.date <= date) as Day;
    return dueAt(day, Math.max(time, day.time), this.speed);
  }
}
