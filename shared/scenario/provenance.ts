// Which rules a run plays, and how well they are known.
import { FIRST_DATE, type TradingDate } from '../market/calendar.ts';
import type { Reason } from '../market/reasons/index.ts';
import { LAST_EDITION, provisionsOn, rulebookOn } from '../rulebook/rulebook.ts';
import type { Provision } from '../rulebook/types.ts';
import type { Scenario } from './types.ts';

/** The rulebook of one day, for people. */
export interface RulebookWords {
  /** The day whose rules are played. */
  date: TradingDate;
  /** The latest amendment in force, if there has been one. */
  amendment: Provision | null;
  /** That amendment in a sentence. */
  amended: string;
  /** Null unless the day is later than the last edition of Nasdaq's rulebook that was read. */
  caveat: string | null;
}

export function describeRulebook(date: TradingDate): RulebookWords {
  const amendment = provisionsOn(date, FIRST_DATE).at(-1) ?? null;
  const amended = amendment
    ? `Last amended on ${amendment.since}, by ${amendment.filing}.`
    : 'No amendment to the baseline is in force yet.';
  const caveat =
    date > LAST_EDITION
      ? `This is later than the last edition of Nasdaq's rulebook that was read, of ${LAST_EDITION}. Any change since is missing.`
      : null;
  return { date, amendment, amended, caveat };
}

/** What Tickyard assumes in sending this event, or null if it assumes nothing. `rules` is the scenario's, if it has one. */
export function assumptionOf(event: { date: TradingDate }, rules?: TradingDate): string | null {
  const { reason } = event as { reason?: Reason };
  if (reason === undefined) return null;
  const { assumptions } = rulebookOn(rules ?? event.date);
  return (Object.hasOwn(assumptions, reason) && assumptions[reason]) || null;
}

/** The days whose rules a scenario plays, in order. */
export function ruleDaysOf({
  date,
  rules,
  steps,
}: Pick<Scenario, 'date' | 'rules' | 'steps'>): TradingDate[] {
  if (rules !== undefined) return [rules];
  const days = new Set([date]);
  for (const { command } of steps) if (command.action === 'nextDay') days.add(command.date);
  return [...days];
}

/** The first day's rulebook, and each later day's that is amended or is the first past the last edition. */
export function rulebooksOf(days: readonly TradingDate[]): RulebookWords[] {
  return days.map(describeRulebook).filter(({ amended, caveat }, index, all) => {
    const before = all[index - 1];
    return amended !== before?.amended || caveat !== before.caveat;
  });
}
