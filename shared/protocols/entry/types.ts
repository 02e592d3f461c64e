import type { TradingDate } from '../../market/calendar.ts';
import type { OrderSide, OrderTerms, RequestKind } from '../../market/commands.ts';
import type { CancelReason } from '../../market/reasons/index.ts';
import type { Price } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Rulebook } from '../../rulebook/types.ts';
import type { Refusal } from './refusal.ts';

export interface Moment {
  date: TradingDate;
  time: MarketTime;
}

/** What a port asks of the exchange. An order's name is the client's own: its token, UserRefNum or ClOrdID. */
export type Instruction = { symbol: string; name: string } & (
  | { action: 'order'; terms: OrderTerms; orReject?: boolean }
  /** `invalid`: why a replace became this cancel. */
  | { action: 'cancel'; total: number; invalid?: Refusal }
  | { action: 'refused'; request: RequestKind; refusal: Refusal }
  | {
      action: 'replace';
      newName: string;
      changes: Partial<OrderTerms>;
      orCancel?: boolean;
      countsSelfMatch?: boolean;
    }
);

/** What a client's message is about, as far as it says. */
export interface Subject {
  request: RequestKind;
  name: string;
  symbol?: string;
}

/** A place on the book. Its reference is the one that ITCH shows. */
export interface Place {
  reference: number;
  ranked: Price;
  displayed: Price | null;
}

/** An order as its client has been told of it so far. */
export interface Order {
  /** The latest name in its chain of replaces. */
  name: string;
  symbol: string;
  side: OrderSide;
  /** The chain's size, fills included. */
  qty: number;
  open: number;
  filled: number;
  /** The sum of price times shares over its fills. */
  value: number;
  limit: Price | null;
  kind: 'midpoint' | 'supplemental' | 'imbalance-only' | 'plain';
  /** The reference that it was first given, and its present one. */
  firstReference: number;
  reference: number;
  /** Null until it is on the book. */
  place: Place | null;
  /** It was cancelled whole as it arrived: an IOC that traded nothing, or an order that came after the close. */
  dead: boolean;
}

/**
 * The reply to a request. Only `replacePending` is followed by another, after the Opening Cross. `place` is where the
 * order is about to post, if it is, and `cap` the price at which a late order is about to wait. `afterClose`: it is
 * only for market hours, which are over. `replacing`: some replace of the order still waits for the cross.
 */
export type Answer =
  | { type: 'accepted' | 'replaced'; order: Order; place: Place | null; cap?: Price; afterClose: boolean }
  | { type: 'cancelled'; order: Order; qty: number; reason: CancelReason }
  | { type: 'cancelPending'; order: Order; partial: boolean }
  | { type: 'replacePending'; order: Order }
  | { type: 'refused'; refusal: Refusal; order: Order | undefined; replacing?: boolean };

export interface Fill {
  qty: number;
  price: Price;
  match: number;
  /** Nasdaq's liquidity flag. */
  liquidity: string;
  venue?: string;
}

/** What happens to an order with no request of its own. */
export type News = { order: Order } & (
  | ({ type: 'executed' | 'broken' } & Fill)
  | { type: 'cancelled'; qty: number; reason: CancelReason | 'disconnect' | 'supervisor' | 'after-close' }
  /** It waits for a cross at a new price: a late order's `cap`, or the market's if it has left a Price Band. */
  | { type: 'held'; cap?: Price }
  | {
      type: 'placed';
      place: Place;
      qty: number;
      before: Pick<Order, 'reference' | 'place'>;
      refreshed: boolean;
    }
);

/**
 * `ignore`: it is a proper resend, and gets no reply. `wait`: its meaning hangs on the outcome of an earlier request. `turn`: the dialect
 * answers it alone, when every earlier request has been answered.
 */
export type Admission = Instruction | 'ignore' | 'wait' | 'turn';

/** One protocol's meaning for requests and reports. It appends what it says to its port's stream. */
export interface Dialect {
  /**
   * Throws a Refusal to have the request rejected in its turn. `first`: no earlier request awaits a reply. `line`
   * counts the client's connections. So that the same requests give the same events, what it gives must not depend
   * on which replies have come, unless it has waited for them all.
   */
  admit(message: Buffer, first: boolean, line: number): Admission;
  /** `answer` is null for a request that was admitted as `turn`. */
  answer(message: Buffer, answer: Answer | null, at: Moment): void;
  tell(news: News, at: Moment): void;
  subjectOf(message: Buffer): Subject;
  /** Marks the start or the end of the run. */
  systemEvent(event: 'start' | 'end', at: Moment): void;
}

/** What a dialect may know of the run. */
export interface Venue {
  /** Takes the refusals that name none of the run's symbols. */
  readonly firstSymbol: string;
  now(): Moment;
  /** The rules of the present day. */
  rulebook(): Rulebook;
  /** The stock locate, from 1. Undefined if the run has no such symbol. */
  locate(symbol: string): number | undefined;
  /** The best bid plus the best offer, as last seen. Null without both. */
  twiceMidpoint(symbol: string): number | null;
}
