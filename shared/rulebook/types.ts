import type { TradingDate } from '../market/calendar.ts';
import type { OrderAttributes, OrderType, Peg } from '../market/commands.ts';
import type { HaltCause } from '../market/events.ts';
import type { Protocol } from '../market/port.ts';
import type { Price, Margin } from '../market/price.ts';
import type { Reason } from '../market/reasons/index.ts';
import type { PilotGroup } from '../market/security.ts';
import type { MarketTime } from '../market/time.ts';

type Frozen<Value> = { readonly [Key in keyof Value]: Frozen<Value[Key]> };

/** Rule 4770(c): what the Tick Size Pilot asks of one group. */
export interface GroupRules {
  testGroup: boolean;
  /** The minimum price increment: Rules 4701(k) and 4770(d)(1). */
  increment: { fromADollar: Price; belowADollar: Price };
  /** Trades too must be on the increment, or at the midpoint. */
  tradingIncrement: boolean;
  tradeAt: boolean;
  /** Commentary .14: OUCH and FLITE orders are repriced again and again. */
  repricesNativeOrders: boolean;
}

/** Rules 4702 and 4703: what one protocol offers. */
export interface ProtocolRules {
  /** Its orders are repriced as the market moves. If not, they are priced on entry. */
  managed: boolean;
  orderTypes: Record<OrderType, boolean>;
  attributes: Record<Exclude<keyof OrderAttributes, 'displayRange'>, boolean>;
  pegs: Record<Peg, boolean>;
  goodTillCancelled: boolean;
  /** Market orders in continuous trading. Every protocol takes them for a cross. */
  marketOrders: boolean;
}

/** The rows of the LULD Plan's Appendix A. The previous close picks one for the day, and above $3 so does the tier. */
export type BandClass = 'tier1' | 'tier2' | 'upToThreeDollars' | 'underSeventyFiveCents';

export interface BandWidth {
  percent: number;
  atMost: Price;
  doubledNearOpen: boolean;
  doubledNearClose: boolean;
}

/** Rule 4613(a)(2): the Designated Percentage and the Defined Limit. */
export interface QuotingPercentages {
  designated: number;
  definedLimit: number;
}

/** So many per cent of a price and no less than an amount, or for a low-priced stock just an amount. */
export interface PriceStep extends Margin {
  lowPriced: { upTo: Price; amount: Price };
}

/** How the Auction Collars of one kind of halt start and widen. The step is of the Auction Reference Price. */
export interface CollarScheme {
  step: PriceStep;
  /** The step's percentage from the third period on. */
  furtherPercent: number;
  /** The price that says whether a stock is low-priced. */
  classBy: 'previous-close' | 'reference';
  widens: 'pressed-side' | 'both-sides';
  /** What is rounded to the minimum increment. */
  rounds: 'step' | 'collar';
}

/** The run-up to the Opening or Closing Cross. Each moment is a length of time before the cross. */
export interface Timetable {
  /** From here its orders cannot be cancelled or changed. */
  lockedIn: MarketTime;
  /** Until here a legitimate error can still be corrected. */
  corrections: MarketTime | null;
  /** Until here market orders are taken, and limit orders at any price. */
  entry: MarketTime;
  /** Until here late limit orders are taken, up to a cap. */
  lateLimit: MarketTime | null;
  /** The indicators whose reference prices make that cap. */
  references: MarketTime[];
  previousCloseCaps: boolean;
  /** Each run of indicators, earliest first. It lasts until the next. Early ones have no near or far price. */
  indicators: { from: MarketTime; every: MarketTime; early: boolean }[];
}

interface Rules {
  roundLot: number;
  groups: Record<PilotGroup, GroupRules>;
  /** Rule 4770, Commentary .12: this many shares must be both entered and executed. */
  blockSize: number;
  protocols: Record<Protocol, ProtocolRules>;

  /** Rule 4756(a)(4): how often an order may be repriced. */
  updateCap: { primaryAndMarketMakerPegs: number; others: number };
  /** Rule 4703(d): how far beyond the NBBO on arrival a market or pegged order may take. */
  marketCollar: Margin;
  /** Rule 4702(b)(4): the price improvement that makes a Post-Only Order take. Below $1 it is the fee. */
  postOnly: { improvement: Price; subDollarFeePercent: number };
  /** Rule 4702(b)(5). */
  midpointPostOnly: { improvement: Price; above: Price };
  /** Rule 4703(g). */
  widestDiscretion: Price;
  marketMakerPercent: Record<
    'tier1' | 'tier1NearOpenOrClose' | 'tier2' | 'tier2UnderADollar',
    QuotingPercentages
  >;

  /** How long after the open, and before the close, Price Bands and market makers' quotes may be wider. */
  near: { open: MarketTime; close: MarketTime };
  bands: Record<BandClass, BandWidth>;
  /** The LULD Plan, VI(B): how long a Limit State lasts before it becomes a pause. */
  limitState: MarketTime;

  /** The first Reference Price of a stock with no opening trade. */
  openedOnQuotes: 'midpoint' | 'previous-close';
  /** After a failed reopening: how long from the start of the pause until bands come, how wide, and for how long. */
  tripledBands: { after: MarketTime; times: number; lasts: MarketTime };

  /** The Initial Display Only Period, and each one after it. */
  displayOnlyPeriod: Record<HaltCause | 'extended', MarketTime>;
  /** With none, a halt is extended while its price is unsettled. */
  collars: Record<HaltCause, CollarScheme | null>;
  /** A pause that is on this close to the close does not reopen. Nor does a halt, if it has `closingLimits`. */
  closingPause: MarketTime;
  /**
   * Rule 4754(b)(6)(E) and (7)(E): how far beyond the collars the LULD and Hybrid Closing Crosses may be. With none,
   * the first has no limit but may be delayed, and the second does not exist.
   */
  closingLimits: Record<'pause' | 'halt', PriceStep | null>;
  /** How long after the close a pause lasts that only Price Bands could end. */
  pauseOutlastsClose: MarketTime;
  /** Rule 4120(c)(7), and the LULD Closing Cross: a price that moved this far in the last indicators delays it. */
  unsettledPrice: Margin & { indicators: number; delay: MarketTime };
  luldClosingCrossGivesUpAfter: MarketTime;

  /** Rule 4753(e). */
  haltEndsIocAtClose: boolean;
  /** Rule 4121. */
  circuitBreaker: {
    /** How long Levels 1 and 2 halt trading. The Display Only Period is the last part of that, or all of it. */
    lasts: MarketTime;
    /** How long before the close they last apply. */
    latest: MarketTime;
    /** How long the exchange then waits for another listing market. */
    listingMarketLate: MarketTime;
    /** After Level 3, the next day starts halted and has a Halt Cross at the open. */
    haltsNextMorning: boolean;
  };
  /** The widest price band that an IPO's underwriter may choose. */
  widestIpoBand: Price;
  /** How long before the day's end a reverse split halts a stock, and how long before the next open it reopens. */
  reverseSplit: { halts: MarketTime; reopens: MarketTime } | null;

  /** In a pause, a halt or an IPO. */
  indicatorInterval: MarketTime;
  timetable: Record<'open' | 'close', Timetable>;
  /** Who fills first in a cross, where the rules have changed. */
  priority: {
    /** At the open and close, any displayed order goes ahead of any hidden one, whatever their prices. */
    displayedFirst: boolean;
    iocAsDisplayed: boolean;
    displayInLuldClose: boolean;
  };
  /** Rule 4703(l): a hidden order that a Post-Only Order locks counts as an increment behind it. */
  lockedOrdersStepBack: boolean;
  midpointPostOnlyCrosses: boolean;
  /** Rule 4703(d): at the close, a midpoint order that is priced only once loses its peg and stays. */
  fixedMidpointOutlivesClose: boolean;
  /** Rule 4755. It is suspended while other venues are more than `strays` from the official close. */
  extendedClose: { lasts: MarketTime; indicatorInterval: MarketTime; strays: Margin } | null;
  /** How long after the close a broken trade still corrects the official close. */
  closeCorrectedFor: MarketTime;
  /** How far beyond the exchange's quote a scheduled cross may be, and the opening price from its checks. */
  crossThreshold: Margin;
  /** How long before the open a sale counts for the opening check, and as a circuit breaker's reference. */
  earlySales: MarketTime;

  /** Rule 11890: percentages by reference price, doubled outside Market Hours. */
  review: {
    guidelines: { upTo: Price; percent: number }[];
    window: MarketTime;
    outlier: { multiple: number; window: MarketTime };
    /** In Market Hours only a trade that had no Price Bands is reviewed, by the bands' own percentage. */
    defersToBands: boolean;
  };

  /** The paragraph that an event cites for each reason. */
  citations: Record<Reason, string>;
  /** What Tickyard assumes when it sends an event with this reason. */
  assumptions: Partial<Record<Reason, string | null>>;
}

/** The rules in force on one day. It is plain data, and frozen. */
export type Rulebook = Frozen<Rules>;

/** Any part of a value. A list is given whole, and so is a rule that was null. */
export type Changes<Value> = {
  [Key in keyof Value]?: Value[Key] extends readonly unknown[] ? Value[Key] : Changes<Value[Key]>;
};

/** Where a rule comes from, and from when it holds here. */
export interface Provision {
  /** The operative date. */
  since: TradingDate;
  filing: string;
  /** What it says, for people. */
  summary: string;
  /**
   * `filed`: we read the filing. `rulebook`: today's rulebook has the rule, and its notes the date. `published`: other
   * public material says so. `assumed`: it, or its date, is unchecked.
   */
  basis: 'filed' | 'rulebook' | 'published' | 'assumed';
}

export interface Amendment extends Provision {
  changes: Changes<Rulebook>;
}
