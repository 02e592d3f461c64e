// The auditor's own table of dates, so that a wrong date in the rulebook cannot hide.
import { MINUTE, SECOND } from './units.ts';

/** The first day of each rule. */
export const SINCE = {
  opensAtPreviousClose: '2016-07-18',
  nativeOrdersStay: '2016-12-14',
  lockedOrdersStepBack: '2017-03-17',
  lateLimitOnClose: '2017-10-02',
  shortIpoQuoting: '2018-01-07',
  midpointPostOnlySitsOut: '2018-03-30',
  stepByReference: '2018-04-11',
  laterClosingCutoff: '2018-10-29',
  earlyClosingIndicator: '2019-11-04',
  lessDoubling: '2020-02-24',
  normalMorningAfterLevel3: '2020-03-11',
  breakerCollars: '2020-07-20',
  lateLimitOnOpen: '2021-05-17',
  extendedClose: '2022-03-07',
  benchmarkPrices: '2022-04-25',
  fewerReviews: '2022-10-01',
  iocEndsAtClose: '2022-11-25',
  displayedFirst: '2023-07-19',
  reverseSplitHalts: '2023-11-07',
  fixedMidpointStays: '2023-12-26',
  haltCollars: '2025-07-14',
};

export type Era = Record<keyof typeof SINCE, boolean>;

export const eraOf = (date: string) =>
  Object.fromEntries(Object.entries(SINCE).map(([rule, since]) => [rule, date >= since])) as Era;

/** Rule 4753(b)(1). */
export const indicatorInterval = (era: Era) => (era.laterClosingCutoff ? SECOND : 5 * SECOND);

/** Times of day. Each cut-off applies from its very second. */
export interface Timetable {
  cross: number;
  lockedIn: number;
  corrections: number;
  entry: number;
  lateLimit: number;
  /** The indicators whose prices cap a late order. */
  references: number[];
  earlyIndicators: number;
  indicators: number;
}

/** Rules 4702(b)(8) to (10) and 4752(d)(1). */
export function openingTimetable({ lateLimitOnOpen }: Era, cross: number): Timetable {
  const entry = cross - 2 * MINUTE;
  const lockedIn = lateLimitOnOpen ? cross - 5 * MINUTE : entry;
  return {
    cross,
    lockedIn,
    corrections: lockedIn,
    entry,
    lateLimit: lateLimitOnOpen ? cross - 30 * SECOND : entry,
    references: lateLimitOnOpen ? [entry] : [],
    earlyIndicators: lockedIn,
    indicators: entry,
  };
}

/** Rules 4702(b)(11) to (13) and 4754(b)(1). */
export function closingTimetable(era: Era, cross: number): Timetable {
  const [ten, five, two] = [cross - 10 * MINUTE, cross - 5 * MINUTE, cross - 2 * MINUTE];
  const [entry, corrections] = era.laterClosingCutoff ? [five, two] : [ten, five];
  const lockedIn = era.earlyClosingIndicator ? ten : entry;
  return {
    cross,
    lockedIn,
    corrections,
    entry,
    lateLimit: era.lateLimitOnClose ? corrections : entry,
    references: era.lateLimitOnClose ? [...new Set([lockedIn, entry])] : [],
    earlyIndicators: lockedIn,
    indicators: entry,
  };
}
