import { hoursOn, type TradingDate } from '../../market/calendar.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Rulebook } from '../../rulebook/types.ts';

/** A moment at which every stock gets an imbalance indicator, with orders for the cross or without. */
export interface Slot {
  time: MarketTime;
  kind: 'open' | 'close';
}

/** Rules 4752(d)(1) and 4754(b)(1): the day's opening and closing indicators, in order. */
export function slotsOn(date: TradingDate, { timetable }: Rulebook): Slot[] {
  const hours = hoursOn(date);
  const slots: Slot[] = [];
  for (const kind of ['open', 'close'] as const) {
    const runs = timetable[kind].indicators;
    runs.forEach(({ from, every }, index) => {
      const until = runs[index + 1]?.from ?? 0;
      for (let left = from; left > until; left -= every) slots.push({ time: hours[kind] - left, kind });
    });
  }
  return slots;
}
