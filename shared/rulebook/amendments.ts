import { DOLLAR, NICKEL, PENNY } from '../market/price.ts';
import { MINUTE, SECOND, type MarketTime } from '../market/time.ts';
import { LULD_CLOSE_IS_READ, REVIEWS_BY_BANDS } from './assumptions.ts';
import { PAUSE_COLLARS } from './baseline.ts';
import { PLAN_MOVED_DOWN, RULE_4120_REWRITTEN } from './renumbering.ts';
import type { Amendment, PriceStep } from './types.ts';

const everySecond = (from: MarketTime) => ({ from, every: SECOND, early: false });
const early = (from: MarketTime) => ({ from, every: 10 * SECOND, early: true });

const TENTH_OR_A_DOLLAR: PriceStep = {
  percent: 10,
  atLeast: DOLLAR,
  lowPriced: { upTo: DOLLAR, amount: 10 * NICKEL },
};

const OFFERS_EXTENDED_CLOSE = { orderTypes: { 'extended-trading-close': true } };

/** Each change to the baseline, oldest first. No other code compares a date with a rule's. */
export const AMENDMENTS: readonly Amendment[] = [
  {
    since: '2016-07-18',
    filing: 'Release 34-77679',
    summary:
      'Under Amendment 10 to the LULD Plan, a stock with no opening trade takes its previous close as its first Reference Price, and no longer the midpoint of its quote.',
    basis: 'published',
    changes: { openedOnQuotes: 'previous-close' },
  },
  {
    since: '2016-12-14',
    filing: 'SR-NASDAQ-2016-171',
    summary:
      'Commentary .14 to Rule 4770 is deleted. In Test Group Three, OUCH and FLITE orders no longer follow the NBBO as FIX orders do, and get only the adjustments that Rule 4770(d) lists.',
    basis: 'filed',
    changes: { groups: { G3: { repricesNativeOrders: false } } },
  },
  {
    since: '2017-03-17',
    filing: 'SR-NASDAQ-2017-031',
    summary:
      'In a cross, a hidden order that a Post-Only Order locks counts as one increment behind that order. The rule is in the rulebook, and its date is assumed.',
    basis: 'assumed',
    changes: { lockedOrdersStepBack: true },
  },
  {
    since: '2017-10-02',
    filing: 'SR-NASDAQ-2017-061',
    summary:
      "Limit-on-close orders are taken until 15:55. One that comes from 15:50 is capped at the first indicator's reference price. Nasdaq brought this in symbol by symbol.",
    basis: 'published',
    changes: { timetable: { close: { lateLimit: 5 * MINUTE, references: [10 * MINUTE] } } },
  },
  {
    since: '2018-01-07',
    filing: 'SR-NASDAQ-2017-129',
    summary: "An IPO's Display Only Period is ten minutes, and no longer fifteen.",
    basis: 'published',
    changes: { displayOnlyPeriod: { ipo: 10 * MINUTE } },
  },
  {
    since: '2018-03-30',
    filing: 'SR-NASDAQ-2017-122',
    summary:
      'A Midpoint Peg Post-Only Order joins no cross. The rule is in the rulebook, and its date is assumed.',
    basis: 'assumed',
    changes: { midpointPostOnlyCrosses: false },
  },
  {
    since: '2018-04-11',
    filing: 'SR-NASDAQ-2018-029',
    summary:
      "The Auction Reference Price, and no longer the previous close, says whether a pause's collars move by $0.15. The rule is in the rulebook, and its date is assumed.",
    basis: 'assumed',
    changes: { collars: { pause: { classBy: 'reference' } } },
  },
  {
    since: '2018-10-29',
    filing: 'SR-NASDAQ-2018-068',
    summary:
      'On-close orders are taken and can be changed until 15:55, and late limit-on-close orders are taken until 15:58. Closing indicators start at 15:55, and all indicators come every second.',
    basis: 'published',
    changes: {
      indicatorInterval: SECOND,
      timetable: {
        open: { indicators: [everySecond(2 * MINUTE)] },
        close: {
          lockedIn: 5 * MINUTE,
          corrections: 2 * MINUTE,
          entry: 5 * MINUTE,
          lateLimit: 2 * MINUTE,
          references: [5 * MINUTE],
          indicators: [everySecond(5 * MINUTE)],
        },
      },
    },
  },
  {
    since: '2019-11-04',
    filing: 'SR-NASDAQ-2019-010 and SR-NASDAQ-2019-064',
    summary:
      'On-close orders are locked in from 15:50, when early indicators start. A late limit-on-close order is capped at the more aggressive of the reference prices of 15:50 and 15:55.',
    basis: 'rulebook',
    changes: {
      timetable: {
        close: {
          lockedIn: 10 * MINUTE,
          references: [10 * MINUTE, 5 * MINUTE],
          indicators: [early(10 * MINUTE), everySecond(5 * MINUTE)],
        },
      },
    },
  },
  {
    since: '2020-02-24',
    filing: 'Release 34-85623',
    summary:
      'Under Amendment 18 to the LULD Plan, Price Bands are no longer doubled after the open, nor before the close in a Tier 2 stock above $3. The change is published, and its date is assumed.',
    basis: 'assumed',
    changes: {
      bands: {
        tier1: { doubledNearOpen: false },
        tier2: { doubledNearOpen: false, doubledNearClose: false },
        upToThreeDollars: { doubledNearOpen: false },
        underSeventyFiveCents: { doubledNearOpen: false },
      },
    },
  },
  {
    since: '2020-03-11',
    filing: 'SR-NASDAQ-2020-003',
    summary:
      'After a Level 3 circuit breaker the next day starts as usual, and no longer with a halt until the open. The rule is in the rulebook, and its date is assumed.',
    basis: 'assumed',
    changes: { circuitBreaker: { haltsNextMorning: false } },
  },
  {
    since: '2020-07-20',
    filing: 'SR-NASDAQ-2020-012',
    summary:
      "A stock quotes for all 15 minutes of a Level 1 or 2 circuit breaker, and reopens within collars that widen as a pause's do.",
    basis: 'rulebook',
    changes: {
      displayOnlyPeriod: { 'circuit-breaker': 15 * MINUTE },
      collars: { 'circuit-breaker': { ...PAUSE_COLLARS, classBy: 'reference' } },
    },
  },
  {
    since: '2021-05-17',
    filing: 'SR-NASDAQ-2021-004',
    summary:
      'Orders for the open are locked in from 09:25, when early indicators start. Limit-on-open orders are taken until 09:29:30. One that comes from 09:28 is capped at the more aggressive of the previous close and the reference price of 09:28.',
    basis: 'rulebook',
    changes: {
      timetable: {
        open: {
          lockedIn: 5 * MINUTE,
          lateLimit: 30 * SECOND,
          references: [2 * MINUTE],
          previousCloseCaps: true,
          indicators: [early(5 * MINUTE), everySecond(2 * MINUTE)],
        },
      },
      citations: { 'opening-indicator': '4752(a)(3)', 'change-after-cross': '4752(a)(10)' },
    },
  },
  {
    since: '2022-03-07',
    filing: 'SR-NASDAQ-2021-040',
    summary:
      'For five minutes after the Closing Cross, the Extended Trading Close matches its own orders and unfilled limit-on-close orders at the official close.',
    basis: 'rulebook',
    changes: {
      extendedClose: {
        lasts: 5 * MINUTE,
        indicatorInterval: 5 * SECOND,
        strays: { percent: 0.5, atLeast: PENNY },
      },
      protocols: {
        OUCH: OFFERS_EXTENDED_CLOSE,
        FLITE: OFFERS_EXTENDED_CLOSE,
        RASH: OFFERS_EXTENDED_CLOSE,
        QIX: OFFERS_EXTENDED_CLOSE,
        FIX: OFFERS_EXTENDED_CLOSE,
      },
    },
  },
  {
    since: '2022-04-25',
    filing: 'SR-NASDAQ-2021-009',
    summary:
      'The LULD Closing Cross runs at the bell, between Benchmark Prices. Imbalance-only orders count as one increment behind the band that was hit, and fill by time.',
    basis: 'rulebook',
    changes: { closingLimits: { pause: TENTH_OR_A_DOLLAR }, assumptions: LULD_CLOSE_IS_READ },
  },
  {
    since: '2022-10-01',
    filing: 'SR-NASDAQ-2022-052',
    summary:
      "A trade in Market Hours can be reviewed only if no Price Bands were in force, and then by the bands' own percentage.",
    basis: 'published',
    changes: { review: { defersToBands: true }, assumptions: REVIEWS_BY_BANDS },
  },
  {
    since: '2022-11-25',
    filing: 'SR-NASDAQ-2022-069',
    summary:
      'An IOC order in a stock that is still halted is cancelled at the close. The rule is in the rulebook, and its date is assumed.',
    basis: 'assumed',
    changes: { haltEndsIocAtClose: true },
  },
  {
    since: '2023-07-19',
    filing: 'SR-NASDAQ-2023-024',
    summary:
      'At the open and the close, every displayed order fills before any hidden one. In a Halt Cross an IOC order ranks with displayed orders. The rules are in the rulebook, and their date is assumed.',
    basis: 'assumed',
    changes: { priority: { displayedFirst: true, iocAsDisplayed: true } },
  },
  {
    since: '2023-11-07',
    filing: 'SR-NASDAQ-2023-036',
    summary: 'A reverse split halts a stock from 19:50 on the evening before, until a Halt Cross at 09:00.',
    basis: 'published',
    changes: { reverseSplit: { halts: 10 * MINUTE, reopens: 30 * MINUTE } },
  },
  {
    since: '2023-12-26',
    filing: 'SR-NASDAQ-2023-057',
    summary:
      'At the close, a midpoint order that is priced only once loses its peg and stays on the book. The rule is in the rulebook, and its date is assumed.',
    basis: 'assumed',
    changes: { fixedMidpointOutlivesClose: true },
  },
  {
    since: '2025-07-14',
    filing: 'SR-NASDAQ-2024-065',
    summary:
      'A regulatory halt reopens within collars, or from 15:50 in the Hybrid Closing Cross. In the LULD Closing Cross, displayed orders fill first at each price.',
    basis: 'rulebook',
    changes: {
      collars: {
        halt: {
          step: TENTH_OR_A_DOLLAR,
          furtherPercent: 20,
          classBy: 'reference',
          widens: 'both-sides',
          rounds: 'collar',
        },
      },
      closingLimits: { halt: TENTH_OR_A_DOLLAR },
      priority: { displayInLuldClose: true },
    },
  },
  {
    since: '2026-04-10',
    filing: 'SR-NASDAQ-2025-109',
    summary:
      'The paragraph on the LULD Plan, Rule 4120(a)(12), becomes (a)(13). Only the citations change, and the date is assumed.',
    basis: 'assumed',
    changes: { citations: PLAN_MOVED_DOWN },
  },
  {
    since: '2026-08-10',
    filing: 'SR-NASDAQ-2022-017',
    summary: 'Rule 4120 is renumbered. Only the citations change.',
    basis: 'rulebook',
    changes: { citations: RULE_4120_REWRITTEN },
  },
];
