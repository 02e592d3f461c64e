import type { TradingDate } from './calendar.ts';
import type { Command, DeclineLevel, OrderSide, OrderType, RequestKind, Side } from './commands.ts';
import type { PriceText } from './price.ts';
import type { CancelReason, Reason, RejectReason } from './reasons/index.ts';
import type { PilotGroup } from './security.ts';
import type { TimeText } from './time.ts';

export type TradingState = 'trading' | 'limit' | 'straddle' | 'paused' | 'halted' | 'quoting';
export type Session = 'pre-market' | 'market' | 'post-market' | 'closed';
export const CROSS_KINDS = ['halt', 'open', 'close', 'luld-close', 'hybrid-close', 'ipo'] as const;
export type CrossKind = (typeof CROSS_KINDS)[number];
/** The Extended Trading Close matches at one price and has indicators, but it is no single `cross`. */
export type AuctionKind = CrossKind | 'extended-close';
/** Why trading has stopped. A `halt` is a regulatory one, as for news. */
export type HaltCause = 'pause' | 'halt' | 'circuit-breaker' | 'ipo';
export type ReviewOutcome = 'broken' | 'stands' | 'not-reviewable' | 'late';
export type OrderStatus = 'open' | 'filled' | 'cancelled' | 'replaced' | 'rejected';
/** What an order that is kept off the book waits for. */
export const HELD_FOR = [
  'halt-cross',
  'opening-cross',
  'closing-cross',
  'extended-close',
  'market-hours',
  'resumption',
  'next-day',
] as const;
export type HeldFor = (typeof HELD_FOR)[number];

/** The held orders that each cross counts, beside the book. */
export const HELD_FOR_CROSS: Record<CrossKind, readonly HeldFor[]> = {
  halt: ['halt-cross'],
  ipo: ['halt-cross'],
  open: ['opening-cross', 'market-hours'],
  close: ['closing-cross'],
  'luld-close': ['halt-cross', 'closing-cross'],
  'hybrid-close': ['halt-cross', 'closing-cross'],
};

interface Stamped<Type extends string> {
  /** From 1, per symbol, with no gaps. */
  seq: number;
  date: TradingDate;
  time: TimeText;
  symbol: string;
  type: Type;
}

/** A code for the cause, which `explain` puts into words, and the citation of its rule. */
interface Caused<Code extends Reason = Reason> {
  reason: Code;
  rule: string;
}

interface OfOrder {
  id: string;
  firm: string;
}

/** On the one event that answers an order, cancel or replace. */
interface Reply {
  port: string;
  tag?: string;
}

/** Shares that left one place on the book. */
export interface Removal {
  ref: number;
  qty: number;
  shown: boolean;
}

export interface AcceptedEvent extends Stamped<'accepted'>, OfOrder, Reply {
  side: OrderSide;
  qty: number;
  price: PriceText | null;
  orderType: OrderType;
}

/** A refused market step, such as `resume` with no halt, has no `id`, `firm` or `port`. */
export interface RejectedEvent extends Stamped<'rejected'>, Partial<OfOrder & Reply>, Caused<RejectReason> {
  action: Exclude<Command['action'], 'refused'> | RequestKind;
  /** The cause in words, from the gateway that refused the request. */
  note?: string;
}

interface Placed extends OfOrder, Caused {
  side: Side;
  qty: number;
  ranked: PriceText;
  displayed: PriceText | null;
  /** Names this place on the book, and is its timestamp: a lower one came earlier. Unique per symbol. */
  ref: number;
  /** For an order with Reserve Size: `reserve`, or `display-1`, `display-2` and so on. */
  piece?: string;
  attributable?: true;
}

export interface PostedEvent extends Stamped<'posted'>, Placed {
  /** On a replenishment, whose shares come out of the reserve: how many stay there. */
  reserve?: number;
}

export interface RepricedEvent extends Stamped<'repriced'>, Placed {
  /** The place that it left. */
  oldRef: number;
}

/** The order is open but off the book, until a `posted`, `trade` or `cancelled` event. */
export interface HeldEvent extends Stamped<'held'>, OfOrder, Caused {
  side: Side;
  qty: number;
  price: PriceText | null;
  until: HeldFor;
  from: Removal[];
}

/** If priority is lost, all of the order leaves the book, and it enters again under `newId`. */
export interface ReplacedEvent extends Stamped<'replaced'>, OfOrder, Reply, Caused {
  newId: string;
  open: number;
  side: OrderSide;
  qty: number;
  price: PriceText | null;
  priority: 'kept' | 'lost';
  from: Removal[];
}

/** `port` is there only if the firm asked for the cancel just now. */
export interface CancelledEvent extends Stamped<'cancelled'>, OfOrder, Partial<Reply>, Caused<CancelReason> {
  qty: number;
  open: number;
  from: Removal[];
  /** With `bad-replace`: why the replacement was refused. */
  refusal?: RejectReason;
}

/** The order is locked into a cross. What is left of it is cancelled after that. */
export interface CancelPendingEvent extends Stamped<'cancelPending'>, OfOrder, Reply, Caused {
  /** On a partial cancel: the shares that the firm asked to keep. */
  leave?: number;
}

/** The order is locked into the Opening Cross. After it comes `replaced`, `rejected` or `cancelled`, with this `tag`. */
export interface ReplacePendingEvent extends Stamped<'replacePending'>, OfOrder, Reply, Caused {
  newId: string;
}

/** A dividend or split changed a Good-till-Cancelled order overnight. */
export interface AdjustedEvent extends Stamped<'adjusted'>, OfOrder, Caused {
  open: number;
  price: PriceText;
}

export interface TradeEvent extends Stamped<'trade'>, Caused {
  /** From 1, per symbol. */
  match: number;
  price: PriceText;
  qty: number;
  buy: string;
  sell: string;
  buyFirm: string;
  sellFirm: string;
  cross?: AuctionKind;
  /** The side that took liquidity. Null in a cross. */
  taker: Side | null;
  /** The place that the shares left, or null if they were not on the book. A resting order can be the taker. */
  buyRef: number | null;
  sellRef: number | null;
  /** Whether that place was displayed. */
  buyShown: boolean;
  sellShown: boolean;
  /** The order's open shares after this trade. */
  buyOpen: number;
  sellOpen: number;
}

export interface RoutedEvent extends Stamped<'routed'>, OfOrder, Caused {
  side: Side;
  venue: string;
  price: PriceText;
  qty: number;
  open: number;
}

/** Another venue's protected quote, as scripted or as a routed order left it. */
export interface QuoteEvent extends Stamped<'quote'> {
  venue: string;
  bid: PriceText | null;
  ask: PriceText | null;
  bidSize: number;
  askSize: number;
}

export interface PrintEvent extends Stamped<'print'> {
  price: PriceText;
  qty: number;
}

export interface NbboEvent extends Stamped<'nbbo'> {
  bid: PriceText | null;
  ask: PriceText | null;
}

/** Bands hold until the next such event, a pause or halt, or the close. A `lower` of 0.00 is no limit. */
export interface BandsEvent extends Stamped<'bands'>, Caused {
  reference: PriceText;
  lower: PriceText;
  upper: PriceText;
}

export interface StateEvent extends Stamped<'state'>, Caused {
  state: TradingState;
  /** The band at issue, in a Limit State, Straddle State or pause. */
  direction?: 'up' | 'down';
  /** When the Limit State or Display Only Period ends, or a closing cross is due. */
  until?: TimeText;
  /** The scripted reason for a regulatory halt, or Nasdaq's code for one that it declares, such as `MWC1`. */
  note?: string;
}

export interface SessionEvent extends Stamped<'session'>, Caused {
  session: Session;
}

/** The Auction Collars, or the prices between which an LULD or Hybrid Closing Cross must lie. */
export interface CollarsEvent extends Stamped<'collars'>, Caused {
  reference: PriceText;
  lower: PriceText;
  upper: PriceText;
  extension: number;
  /** When this Display Only Period ends. */
  until: TimeText;
}

/** The Order Imbalance Indicator. */
export interface ImbalanceEvent extends Stamped<'imbalance'>, Caused {
  kind: AuctionKind;
  paired: number;
  imbalance: number;
  side: Side | null;
  /** Null if nothing would cross, or market orders would stay unfilled. */
  price: PriceText | null;
  /** Before the open and close: the price of the cross orders alone, and with the book. Early ones have neither. */
  far?: PriceText | null;
  near?: PriceText | null;
  /** In an auction with collars: the Auction Reference Price and collars. */
  reference?: PriceText;
  lower?: PriceText;
  upper?: PriceText;
}

export interface CrossEvent extends Stamped<'cross'>, Caused {
  kind: CrossKind;
  price: PriceText;
  qty: number;
}

/** Every symbol has one, at the same time. The `state` event that follows says what becomes of this one. */
export interface CircuitBreakerEvent extends Stamped<'circuitBreaker'>, Caused {
  level: DeclineLevel;
}

export interface ProcessorNoticeEvent extends Stamped<'processorNotice'>, Caused {
  notice: 'cannot-reopen';
}

/** A broken trade is not put back on the book. */
export interface ReviewEvent extends Stamped<'review'>, Caused {
  match: number;
  outcome: ReviewOutcome;
}

export interface ShortSaleTestEvent extends Stamped<'shortSaleTest'>, Caused {
  status: 'triggered' | 'carried-over' | 'lifted';
}

/** It is sent again if the sale that set it is broken. */
export interface OfficialCloseEvent extends Stamped<'officialClose'>, Caused {
  price: PriceText;
}

export interface PilotGroupEvent extends Stamped<'pilotGroup'>, Caused {
  group: PilotGroup;
}

/** All that an engine says. A field that is `undefined` is left out of the JSON. */
export type MarketEvent =
  | AcceptedEvent
  | RejectedEvent
  | PostedEvent
  | RepricedEvent
  | HeldEvent
  | ReplacedEvent
  | CancelledEvent
  | CancelPendingEvent
  | ReplacePendingEvent
  | AdjustedEvent
  | TradeEvent
  | RoutedEvent
  | QuoteEvent
  | PrintEvent
  | NbboEvent
  | BandsEvent
  | StateEvent
  | SessionEvent
  | CollarsEvent
  | ImbalanceEvent
  | CrossEvent
  | CircuitBreakerEvent
  | ProcessorNoticeEvent
  | ReviewEvent
  | ShortSaleTestEvent
  | OfficialCloseEvent
  | PilotGroupEvent;

export type EventType = MarketEvent['type'];
export type EventOf<Type extends EventType> = Extract<MarketEvent, { type: Type }>;

/** Whether a late order waits at its cap, and not at its limit. */
export function isCapped({ reason }: Pick<HeldEvent, 'reason'>): boolean {
  return reason === 'late-on-open-capped' || reason === 'late-on-close-capped';
}

export function isEarly({ reason }: Pick<ImbalanceEvent, 'reason'>): boolean {
  return reason === 'early-opening-indicator' || reason === 'early-closing-indicator';
}

/** The order in which several symbols' events are merged. */
export function compareEvents(a: MarketEvent, b: MarketEvent): number {
  if (a.date !== b.date) return a.date < b.date ? -1 : 1;
  if (a.time !== b.time) return a.time < b.time ? -1 : 1;
  if (a.symbol !== b.symbol) return a.symbol < b.symbol ? -1 : 1;
  return a.seq - b.seq;
}
