import type { TradingDate } from '../market/calendar.ts';
import type { Security } from '../market/security.ts';
import { PILOT_DATES } from '../rulebook/rulebook.ts';
import { ruleDaysOf } from './provenance.ts';
import { counted } from './text.ts';
import type { Scenario } from './types.ts';

/** A warning if a Test Group meets the rules of a day that had no Pilot. It never fails a run, even a strict one. */
export function pilotWarningsOn(
  days: readonly TradingDate[],
  securities: readonly Pick<Security, 'symbol' | 'group'>[],
): string[] {
  const { first, last } = PILOT_DATES;
  const [one, ...others] = securities.filter(({ group }) => group !== 'control');
  const day = days.find((date) => date < first || date > last);
  if (!one || day === undefined) return [];
  const subject =
    others.length === 0
      ? `${one.symbol} is`
      : `${one.symbol} and ${counted(others.length, 'more symbol')} are`;
  return [
    `${subject} in a Test Group under the rules of ${day}, but the Tick Size Pilot began on ${first} and ended on ${last}`,
  ];
}

export function pilotWarnings(scenario: Scenario): string[] {
  return pilotWarningsOn(ruleDaysOf(scenario), scenario.securities);
}
