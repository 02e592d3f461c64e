import fc from 'fast-check';
import { eraOf, SINCE } from '../auditor/eras.ts';
import { firstTradingDay, tradingDayBefore } from '../auditor/flow/dates.ts';

/** The last day without each of these rules, and the first day with it. */
export const daysAround = (...rules: (keyof typeof SINCE)[]) =>
  fc
    .constantFrom(...rules.flatMap((rule) => [tradingDayBefore(SINCE[rule]), firstTradingDay(SINCE[rule])]))
    .map((date) => ({ date, era: eraOf(date) }));
