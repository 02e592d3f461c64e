import { FIRST_DATE, type TradingDate } from '../market/calendar.ts';
import { AMENDMENTS } from './amendments.ts';
import { BASELINE, FOUNDING_FILINGS } from './baseline.ts';
import type { Changes, Provision, Rulebook } from './types.ts';

/** The date of the newest edition of Nasdaq's rulebook that was read. A later day gets its rules. */
export const LAST_EDITION: TradingDate = '2026-11-15';

/** The first and last days of the Tick Size Pilot's Test Groups. They still work on any other. */
export const PILOT_DATES = { first: '2016-10-03', last: '2018-09-28' } as const;

/** A frozen copy of `value`, with `changes` made. */
function amended<Value>(value: Value, changes?: Changes<Value>): Value {
  const merges = typeof value === 'object' && value !== null && !Array.isArray(value) && changes !== null;
  if (changes !== undefined && !merges) return amended(changes as Value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Object.freeze((value as unknown[]).map((item) => amended(item))) as Value;
  const keys = Object.keys({ ...value, ...changes }) as (keyof Value)[];
  const fields = keys.map((key) => [key, amended<unknown>(value[key], changes?.[key] as Changes<unknown>)]);
  return Object.freeze(Object.fromEntries(fields)) as Value;
}

/** The baseline, and then the rulebook as each amendment left it. */
const EDITIONS = [{ since: FIRST_DATE, rulebook: amended(BASELINE) }];
for (const { since, changes } of AMENDMENTS)
  EDITIONS.push({ since, rulebook: amended(rulebookOn(since), changes) });

/** The rules in force on a day. Days between the same two amendments share one value. */
export function rulebookOn(date: TradingDate): Rulebook {
  return EDITIONS.findLast(({ since }) => since <= date)?.rulebook ?? rulebookOn(FIRST_DATE);
}

/** Every paragraph that an event may cite, on any day. */
export function everyCitation(): string[] {
  return [...new Set(EDITIONS.flatMap(({ rulebook }) => Object.values(rulebook.citations)))];
}

/** What the rulebook of `date` is made of, oldest first. With `from`, only the amendments of that day or later. */
export function provisionsOn(date: TradingDate, from?: TradingDate): Provision[] {
  return (from === undefined ? [...FOUNDING_FILINGS, ...AMENDMENTS] : AMENDMENTS)
    .filter(({ since }) => since <= date && since >= (from ?? since))
    .map(({ since, filing, summary, basis }) => ({ since, filing, summary, basis }));
}
