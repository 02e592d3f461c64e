import type { Rulebook } from './types.ts';

const OLD_LULD_CLOSE =
  'The older rule for this cross was not read, so it is priced as a Halt Cross and fills by price and time.';
const TRIPLED = 'The LULD Plan was not read, and is taken to triple the bands after a systems fault.';
const NO_REOPENING_TRADE =
  'The LULD Plan was not read on the Reference Price when nothing trades in a reopening.';
const GTC_ARITHMETIC = 'Rule 4761(b) was not read, so the rounding of an adjusted order is our own.';
const NO_PEG_PRICE = "A peg with no price ends at once, though today's rule lets some wait for a second.";

/**
 * What the baseline assumes, by the reason of the events that rest on it. An amendment may add or clear one.
 * A reason is here if its outcome is unchecked or our own choice. A rule of which only the date is unknown is not.
 */
export const ASSUMPTIONS: Rulebook['assumptions'] = {
  // Continuous trading
  'stands-at-lock': 'No rule says how a slid order is ranked once another venue crosses its hidden price.',
  'minimum-behind': "Today's rule gives this step back only to a minimum that is tested order by order.",
  'no-peg-price': NO_PEG_PRICE,
  'no-reference-price': NO_PEG_PRICE,
  'short-sale-test':
    "An OUCH short sale is cancelled here, though today's rule reprices one on any protocol.",
  'band-moved-away':
    "The port's choice is applied at the band's first move, which is sooner than today's rule says.",
  routed: 'A routed order always fills, at venues taken in the order in which they first quoted.',
  'trade-at-crossed': 'The Tick Size Pilot Plan was not read, and is taken to exempt a crossed market.',

  // Price Bands
  'opened-elsewhere': "The previous close stands for the listing market's opening price.",
  'limit-state-exit': 'The LULD Plan was not read on how soon the bands move after a Limit State.',
  'reopened-on-quotes': NO_REOPENING_TRADE,
  'no-reopening-price': NO_REOPENING_TRADE,
  'bands-tripled': TRIPLED,
  'tripling-ended': TRIPLED,

  // Pauses, halts and the close
  'band-lifted': 'No rule says what a pause does to an order that is held at a band.',
  'halt-extended':
    'The tests that extended a halt with no collars come from an older rule that was not read.',
  'circuit-breaker-in-force': 'No rule says which requests are refused while a circuit breaker is in force.',
  'circuit-breaker-carried-over':
    'The older rule was not read, so quoting at 09:25 for a cross at 09:30 is our choice.',
  'luld-closing-cross': OLD_LULD_CLOSE,
  'luld-closing-indicator': OLD_LULD_CLOSE,
  'closing-cross-delayed':
    'The older rule was not read, so this cross is delayed as a halt with no collars is.',
  'no-closing-cross': 'The older rule was not read, and is taken to give up an hour after the close.',
  'threshold-prices': 'Nasdaq sets the threshold by a notice that was not read, and it is taken to be 10%.',
  'limit-excludes-close':
    'The rule gives this order no limit, so refusing one that excludes the close is our choice.',
  'close-unchanged': 'No rule gives the official close of a stock that has not traded.',

  // Reviews, and the next morning
  'no-sale-to-compare': "Rule 11890 was not read, and is taken to leave out an IPO's cross.",
  overnight: 'No rule that was read gives the order in which Good-till-Cancelled orders return.',
  'gtc-adjusted': GTC_ARITHMETIC,
  'pilot-gtc-adjusted': GTC_ARITHMETIC,
};

/** From Benchmark Prices on, the LULD Closing Cross is the one in the rulebook. */
export const LULD_CLOSE_IS_READ: Rulebook['assumptions'] = {
  'luld-closing-cross': null,
  'luld-closing-indicator': null,
};

const BY_BAND_PERCENTAGE =
  "Rule 11890 was not read, and is taken to measure a trade in Market Hours by the bands' percentage.";

export const REVIEWS_BY_BANDS: Rulebook['assumptions'] = {
  'clearly-erroneous': BY_BAND_PERCENTAGE,
  'within-guideline': BY_BAND_PERCENTAGE,
};
