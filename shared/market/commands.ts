import type { TradingDate } from './calendar.ts';
import type { Port } from './port.ts';
import type { Price } from './price.ts';
import type { RejectReason } from './reasons/index.ts';
import type { MarketTime } from './time.ts';

export const ORDER_SIDES = ['buy', 'sell', 'short', 'short-exempt'] as const;
export type OrderSide = (typeof ORDER_SIDES)[number];
/** A side of the book. Short sales are sells. */
export type Side = 'buy' | 'sell';

export const ORDER_TYPES = [
  'price-to-comply',
  'price-to-display',
  'non-displayed',
  'post-only',
  'midpoint-peg-post-only',
  'supplemental',
  'market-maker-peg',
  'on-open',
  'on-close',
  'imbalance-only-open',
  'imbalance-only-close',
  'extended-trading-close',
] as const;
export type OrderType = (typeof ORDER_TYPES)[number];

export const TIMES_IN_FORCE = ['day', 'market-hours', 'ioc', 'gtc'] as const;
/** A named time in force, or the time of day at which the order expires. */
export type TimeInForce = (typeof TIMES_IN_FORCE)[number] | MarketTime;

/** An expiry that the exchange works out as the order arrives, since only it knows the day and time then. */
export type Expiry = { after: MarketTime } | { date: TradingDate; time: MarketTime };

export const PEGS = ['midpoint', 'primary', 'market'] as const;
export type Peg = (typeof PEGS)[number];

export type Iso = boolean | 'trade-at';

/** The Order Attributes of Rule 4703. */
export interface OrderAttributes {
  attributable?: boolean;
  peg?: Peg;
  /**
   * For a primary or market peg: how far from the pegged price, where positive is more aggressive and negative
   * less. For a Market Maker Peg: how far behind the Reference Price, whatever its sign.
   */
  offset?: Price;
  /** The shown size of an order with Reserve Size. */
  display?: number;
  /** Makes each shown size random, within this many shares of `display`. */
  displayRange?: number;
  minQty?: number;
  /** The far end of the discretionary range. */
  discretion?: Price;
  /** It counts only as the order arrives, so a replace that does not restate it has none. */
  iso?: Iso;
  routable?: boolean;
}

export interface OrderTerms extends OrderAttributes {
  side: OrderSide;
  qty: number;
  /** The limit. Null for a market order, or for a pegged order with no limit. */
  price: Price | null;
  type: OrderType;
  tif: TimeInForce | Expiry;
  /** It is refused unless the stock is paused or halted as it arrives. */
  forHaltCross?: boolean;
}

interface Timed {
  time: MarketTime;
}

/**
 * A firm's request about its order `id`. Each gets exactly one reply, which echoes `port` and `tag`:
 * `accepted`, `replaced`, `cancelled`, `cancelPending`, `replacePending` or `rejected`. After `replacePending`,
 * the outcome echoes them too.
 */
interface Request extends Timed {
  port: Port;
  id: string;
  tag?: string;
}

export interface OrderCommand extends Request, OrderTerms {
  action: 'order';
  /** Rejects an order for Market Hours that comes after them, as FIX does, in place of cancelling it. */
  orReject?: boolean;
}

interface Change extends Request {
  /** Rule 4702(b)(11) to (13): the firm asks to correct a legitimate error in an on-close order that is locked in. */
  correctsError?: boolean;
}

export interface CancelCommand extends Change {
  action: 'cancel';
  /** Shares to keep open, with their priority. */
  leave: number;
  /** In place of `leave`: the size to keep, fills included, as OUCH states it. */
  total?: number;
}

export interface ReplaceCommand extends Change {
  action: 'replace';
  /** The same as `id` to modify the order in place, as OUCH's Modify Order does. */
  newId: string;
  /** A term left out stays as it is, and an attribute set to 0 is removed. `qty` is the total, fills included. */
  changes: Partial<OrderTerms>;
  /** Cancels the order if the new terms are refused, as OUCH does. */
  orCancel?: boolean;
  /** `qty` also includes the shares that self-match prevention took, as OUCH states it. */
  countsSelfMatch?: boolean;
}

/** What a client asked for. A `message` is none of the others, or could not be read. */
export const REQUEST_KINDS = ['order', 'cancel', 'replace', 'message'] as const;
export type RequestKind = (typeof REQUEST_KINDS)[number];

/** A request that was refused before it reached the book, as a gateway refuses one. It only gives `rejected`. */
export interface RefusedCommand extends Request {
  action: 'refused';
  request: RequestKind;
  reason: RejectReason;
  note?: string;
}

export interface QuoteCommand extends Timed {
  action: 'quote';
  venue: string;
  bid: Price | null;
  ask: Price | null;
  bidSize: number;
  askSize: number;
}

export interface PrintCommand extends Timed {
  action: 'print';
  price: Price;
  qty: number;
}

export interface BandsCommand extends Timed {
  action: 'bands';
  lower: Price;
  upper: Price;
}

export interface PauseCommand extends Timed {
  action: 'pause';
  direction: 'up' | 'down';
}

export interface HaltCommand extends Timed {
  action: 'halt';
  /** The user's words or a halt code, such as `T1`. */
  reason: string;
}

/** Rule 4121: the S&P 500 has fallen by 7%, 13% or 20%. */
export type DeclineLevel = 1 | 2 | 3;

/** Every symbol gets one, with the same time. */
export interface CircuitBreakerCommand extends Timed {
  action: 'circuitBreaker';
  level: DeclineLevel;
}

/** The underwriter approves an IPO's Expected Price. */
export interface LaunchCommand extends Timed {
  action: 'launch';
  /** Without it, the price at which the cross would run now. */
  price?: Price;
  /** How far from that the cross may be. Without them, not at all. */
  above?: Price;
  below?: Price;
}

export interface ReviewCommand extends Timed {
  action: 'review';
  match: number;
}

/** Runs the present day to its end, and starts `date` at 04:00. Its own `time` is not used. */
export interface NextDayCommand extends Timed {
  action: 'nextDay';
  date: TradingDate;
  /** Dollars a share, as a decimal string: a dividend may be finer than $0.0001. */
  dividend?: string;
  split?: { newShares: number; oldShares: number };
}

export function isReverseSplit(split: NextDayCommand['split']): boolean {
  return split !== undefined && split.newShares < split.oldShares;
}

/** `advance` only moves the clock. */
export interface PlainCommand extends Timed {
  action: 'resume' | 'cannotReopen' | 'advance';
}

/** What one symbol's engine is told. Commands are plain JSON. */
export type Command =
  | OrderCommand
  | CancelCommand
  | ReplaceCommand
  | RefusedCommand
  | QuoteCommand
  | PrintCommand
  | BandsCommand
  | PauseCommand
  | HaltCommand
  | CircuitBreakerCommand
  | LaunchCommand
  | ReviewCommand
  | NextDayCommand
  | PlainCommand;

export type RequestCommand = OrderCommand | CancelCommand | ReplaceCommand;
