import { addDays, closureOn, nextTradingDay, type TradingDate } from '../../../shared/market/calendar.ts';
import { SINCE } from '../eras.ts';
import type { Random } from './style.ts';

const [FIRST, LAST] = ['2016-01-04', '2026-12-24'];
/** Rule 4120 is renumbered on these days, which changes only the citations. */
const RENUMBERED = ['2026-04-10', '2026-08-10'];
const EARLY_CLOSES = ['2016-11-25', '2018-12-24', '2020-11-27', '2023-07-03', '2025-11-28', LAST];

export const firstTradingDay = (date: TradingDate) => nextTradingDay(addDays(date, -1));

export function tradingDayBefore(date: TradingDate): TradingDate {
  const before = addDays(date, -1);
  return closureOn(before) ? tradingDayBefore(before) : before;
}

function between(random: Random, first: TradingDate, last = LAST): TradingDate {
  const days = (Date.parse(last) - Date.parse(first)) / 86_400_000;
  return firstTradingDay(addDays(first, random.between(0, days)));
}

/** Half are the first day of an amendment or an early close, or the day before. The newest and oldest rules get extra. */
export function randomDate(random: Random): TradingDate {
  const draw = random.next();
  if (draw >= 0.93) return between(random, FIRST, SINCE.nativeOrdersStay);
  if (draw >= 0.5) return between(random, draw < 0.7 ? SINCE.haltCollars : FIRST);
  const day = random.pick(draw < 0.08 ? EARLY_CLOSES : [...Object.values(SINCE), ...RENUMBERED]);
  return random.chance(0.5) ? firstTradingDay(day) : tradingDayBefore(day);
}
