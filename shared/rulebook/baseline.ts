// Nasdaq's rules of early 2016, with the Pilot and the reopening auction. They stand for every date until an amendment changes them.
import { FIRST_DATE } from '../market/calendar.ts';
import { DOLLAR, NICKEL, PENNY } from '../market/price.ts';
import { HOUR, MINUTE, SECOND, type MarketTime } from '../market/time.ts';
import { ASSUMPTIONS } from './assumptions.ts';
import { CITATIONS } from './citations.ts';
import { OFFERS } from './protocols.ts';
import type { CollarScheme, GroupRules, Provision, Rulebook, Timetable } from './types.ts';

/** Firms rehearse these on any day, so they hold from the calendar's first and not from their own dates. */
export const FOUNDING_FILINGS: readonly Provision[] = [
  {
    since: FIRST_DATE,
    filing: 'SR-NASDAQ-2016-126',
    summary:
      'Rule 4770 prices each order type in the Test Groups of the Tick Size Pilot. Tickyard applies it at any date.',
    basis: 'filed',
  },
  {
    since: FIRST_DATE,
    filing: 'SR-NASDAQ-2016-131',
    summary:
      'A stock reopens from a Trading Pause in an auction with collars, which is extended while there is an imbalance. Tickyard applies this at any date.',
    basis: 'filed',
  },
];

const CONTROL: GroupRules = {
  testGroup: false,
  increment: { fromADollar: PENNY, belowADollar: 1 },
  tradingIncrement: false,
  tradeAt: false,
  repricesNativeOrders: false,
};
const G1 = { ...CONTROL, testGroup: true, increment: { fromADollar: NICKEL, belowADollar: NICKEL } };
const G2 = { ...G1, tradingIncrement: true };
const G3 = { ...G2, tradeAt: true, repricesNativeOrders: true };

const BAND = { atMost: Infinity, doubledNearOpen: true, doubledNearClose: true };

export const PAUSE_COLLARS: CollarScheme = {
  step: { percent: 5, atLeast: 1, lowPriced: { upTo: 3 * DOLLAR, amount: 15 * PENNY } },
  furtherPercent: 5,
  classBy: 'previous-close',
  widens: 'pressed-side',
  rounds: 'step',
};

/** Entry ends, orders are locked in and indicators start, all at one moment. */
const oneCutoff = (cutoff: MarketTime): Timetable => ({
  lockedIn: cutoff,
  corrections: null,
  entry: cutoff,
  lateLimit: null,
  references: [],
  previousCloseCaps: false,
  indicators: [{ from: cutoff, every: 5 * SECOND, early: false }],
});

/** The filings do not give most of these numbers. The rule reference marks each that is assumed. */
export const BASELINE: Rulebook = {
  roundLot: 100,
  groups: { control: CONTROL, G1, G2, G3 },
  blockSize: 5_000,
  protocols: OFFERS,

  updateCap: { primaryAndMarketMakerPegs: 1_000, others: 10_000 },
  marketCollar: { percent: 5, atLeast: 5 * NICKEL },
  postOnly: { improvement: PENNY, subDollarFeePercent: 0.3 },
  midpointPostOnly: { improvement: PENNY / 2, above: DOLLAR },
  widestDiscretion: 99 * PENNY,
  // The filings give only 8%, 9.5% and 28%.
  marketMakerPercent: {
    tier1: { designated: 8, definedLimit: 9.5 },
    tier1NearOpenOrClose: { designated: 20, definedLimit: 21.5 },
    tier2: { designated: 28, definedLimit: 29.5 },
    tier2UnderADollar: { designated: 30, definedLimit: 31.5 },
  },

  near: { open: 15 * MINUTE, close: 25 * MINUTE },
  bands: {
    tier1: { ...BAND, percent: 5 },
    tier2: { ...BAND, percent: 10 },
    upToThreeDollars: { ...BAND, percent: 20 },
    underSeventyFiveCents: { ...BAND, percent: 75, atMost: 15 * PENNY },
  },
  limitState: 15 * SECOND,
  openedOnQuotes: 'midpoint',
  tripledBands: { after: 10 * MINUTE, times: 3, lasts: 30 * SECOND },

  displayOnlyPeriod: {
    pause: 5 * MINUTE,
    halt: 5 * MINUTE,
    'circuit-breaker': 5 * MINUTE,
    ipo: 15 * MINUTE,
    extended: 5 * MINUTE,
  },
  collars: { pause: PAUSE_COLLARS, halt: null, 'circuit-breaker': null, ipo: null },
  closingPause: 10 * MINUTE,
  closingLimits: { pause: null, halt: null },
  pauseOutlastsClose: 5 * MINUTE,
  unsettledPrice: { percent: 5, atLeast: 10 * NICKEL, indicators: 3, delay: MINUTE },
  luldClosingCrossGivesUpAfter: HOUR,
  haltEndsIocAtClose: false,
  circuitBreaker: {
    lasts: 15 * MINUTE,
    latest: 35 * MINUTE,
    listingMarketLate: 15 * MINUTE,
    haltsNextMorning: true,
  },
  widestIpoBand: 10 * NICKEL,
  reverseSplit: null,

  indicatorInterval: 5 * SECOND,
  timetable: { open: oneCutoff(2 * MINUTE), close: { ...oneCutoff(10 * MINUTE), corrections: 5 * MINUTE } },
  priority: { displayedFirst: false, iocAsDisplayed: false, displayInLuldClose: false },
  lockedOrdersStepBack: false,
  midpointPostOnlyCrosses: true,
  fixedMidpointOutlivesClose: false,
  extendedClose: null,
  closeCorrectedFor: 75 * MINUTE,
  crossThreshold: { percent: 10, atLeast: 10 * NICKEL },
  earlySales: 15 * MINUTE,

  review: {
    guidelines: [
      { upTo: 25 * DOLLAR, percent: 10 },
      { upTo: 50 * DOLLAR, percent: 5 },
      { upTo: Infinity, percent: 3 },
    ],
    window: 30 * MINUTE,
    outlier: { multiple: 3, window: HOUR },
    defersToBands: false,
  },

  citations: CITATIONS,
  assumptions: ASSUMPTIONS,
};
