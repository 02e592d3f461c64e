// When Order Imbalance Indicators are sent.
import type { MarketTime } from '../../market/time.ts';
import type { Scheduled } from '../orders/timetable.ts';
import type { Market } from '../state/market.ts';

/** The first moment after `time` in a run that starts at `first`. */
export function nextInRun(time: MarketTime, first: MarketTime, every: MarketTime): MarketTime {
  return time < first ? first : time + every - ((time - first) % every);
}

/** The first indicator of a cross's timetable that comes after `time`. */
export function nextInTimetable({ day, rulebook }: Market, kind: Scheduled, time: MarketTime): MarketTime {
  const cross = day.hours[kind];
  return Math.min(
    ...rulebook.timetable[kind].indicators.map(({ from, every }, index, runs) => {
      const moment = nextInRun(time, cross - from, every);
      return moment < cross - (runs[index + 1]?.from ?? 0) ? moment : Infinity;
    }),
  );
}

export function isEarly({ time, day, rulebook }: Market, kind: Scheduled): boolean {
  return (
    rulebook.timetable[kind].indicators.findLast(({ from }) => time >= day.hours[kind] - from)?.early ?? false
  );
}
