import type { TradingDate } from '../market/calendar.ts';
import type { OrderAttributes, OrderType, Peg } from '../market/commands.ts';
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

  /** Rules 4120(c)(7)(A) and 4120(c)(10)(A). */
  displayOnlyPeriod: MarketTime;
  /** Rule 4120(c)(10)(A): how far an Auction Collar moves. A low-priced stock's moves by an amount. */
  collarStep: { percent: number; lowPriced: { upTo: Price; amount: Price } };
  /** Rule 4120(c)(10)(D): a pause that is on this close to the close does not reopen. */
  closingPause: MarketTime;
  /** How long after the close a pause lasts that only Price Bands could end. */
  pauseOutlastsClose: MarketTime;
  /** Rule 4120(c)(7), and the LULD Closing Cross: a price that moved this far in the last indicators delays it. */
  unsettledPrice: Margin & { indicators: number; delay: MarketTime };
  luldClosingCrossGivesUpAfter: MarketTime;

  indicatorInterval: MarketTime;
  /** Rules 4752 and 4754: how long before the cross its orders are locked in and its indicators start. */
  cutoff: { open: MarketTime; close: MarketTime };
  /** How far beyond the exchange's quote a scheduled cross may be, and the opening price from its checks. */
  crossThreshold: Margin;
  openingCheckLooksBack: MarketTime;

  /** Rule 11890: percentages by reference price, doubled outside Market Hours. */
  review: {
    guidelines: { upTo: Price; percent: number }[];
    window: MarketTime;
    outlier: { multiple: number; window: MarketTime };
  };

  /** The paragraph that an event cites for each reason. */
  citations: Record<Reason, string>;
}

/** The rules in force on one day. It is plain data, and frozen. */
export type Rulebook = Frozen<Rules>;

/** Any part of a value. A list is given whole. */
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
  /** `filed`: we read the filing. `published`: other public material says so. `assumed`: it, or its date, is unchecked. */
  basis: 'filed' | 'published' | 'assumed';
}

export interface Amendment extends Provision {
  changes: Changes<Rulebook>;
}
