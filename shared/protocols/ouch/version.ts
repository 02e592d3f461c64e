import type { OrderSide, OrderTerms } from '../../market/commands.ts';
import type { Price } from '../../market/price.ts';
import { START_OF_DAY } from '../../market/calendar.ts';
import { SECOND, clock, type MarketTime } from '../../market/time.ts';
import { checkedPrice, meaning, type Desk } from '../entry/checks.ts';
import { refuse } from '../entry/refusal.ts';
import type { Refusal } from '../entry/refusal.ts';
import type { Fill, News, Order, Place } from '../entry/types.ts';

/** A client's message, in the terms that both versions share. A 5.0 UserRefNum is written as its digits. */
export type OuchRequest =
  | { kind: 'enter'; token: string; symbol: string }
  | { kind: 'replace'; token: string; existing: string }
  | { kind: 'cancel'; token: string; shares: number }
  | { kind: 'modify'; token: string; side: string; shares: number }
  | { kind: 'query'; token: '' }
  /** `reject`: the protocol has a reject for it. */
  | { kind: 'unsupported'; token: string; what: string; reject: boolean };

type Cancelled = Extract<News, { type: 'cancelled' }>;

/** What the exchange has to say. `entered` is an Enter Order message with the order's present terms. */
export type OuchReport =
  | { type: 'system'; event: 'S' | 'E' }
  | { type: 'accepted'; entered: Buffer; order: Order; place: Place | null; cap?: Price; existing?: string }
  | { type: 'rejected'; request: Buffer; reason: Refusal['reason'] }
  | { type: 'cancelled'; token: string; shares: number; reason: Cancelled['reason'] }
  | { type: 'executed'; token: string; fill: Fill }
  | { type: 'broken'; entered: Buffer; match: number }
  | { type: 'modified'; order: Order }
  | { type: 'cancelPending' | 'cancelRejected'; token: string }
  | { type: 'priority'; token: string; place: Place }
  | { type: 'restated'; token: string; place: Place; shares?: number }
  | { type: 'nextToken'; token: number };

/** All that differs between OUCH 4.2 and 5.0. */
export interface Version {
  /** Tokens are numbers that must rise. Otherwise they are names that must not repeat. */
  readonly rising: boolean;
  /** Throws a WireError if the message is malformed. */
  read(message: Buffer): OuchRequest;
  /** The terms of an Enter Order message. Throws a Refusal for any that is not supported. */
  terms(entered: Buffer, desk: Desk): OrderTerms;
  /** An Enter Order message with the changes of a Replace Order message. */
  amend(entered: Buffer, replace: Buffer): Buffer;
  /** Null if this version has no such message. */
  write(report: OuchReport, timestamp: MarketTime, desk: Desk): Buffer | null;
}

const SIDES: Record<string, OrderSide> = { B: 'buy', S: 'sell', T: 'short', E: 'short-exempt' };
export const SIDE_LETTERS: Record<OrderSide, string> = {
  buy: 'B',
  sell: 'S',
  short: 'T',
  'short-exempt': 'E',
};

export function sideOf(letter: string): OrderSide {
  return meaning(SIDES, letter, 'side', 'bad-side');
}

export const MARKET_PRICE = 0x7fffffff;

/** The time in force of an order that lives for `seconds` of market time from its arrival. */
export function afterSeconds(seconds: number): OrderTerms['tif'] {
  return START_OF_DAY + seconds * SECOND < clock(20) ? { after: seconds * SECOND } : 'day';
}

/** OUCH takes an order with no limit only for a cross, or as a peg. */
export function limitOf(price: Price | null, cross: string, pegged: boolean): Price | null {
  if (cross === 'H' && price !== null)
    refuse('bad-cross', 'an order for the Halt Cross must have the market price');
  return price === null && (pegged || 'OCHA'.includes(cross)) ? null : checkedPrice(price);
}

/** The fields of Accepted and Replaced that both versions write alike. */
export function acceptanceOf(
  order: Order,
  capacity: string,
): { side: string; shares: number; reference: number; capacity: string; state: string } {
  return {
    side: SIDE_LETTERS[order.side],
    shares: order.open,
    reference: order.reference,
    capacity: 'APR'.includes(capacity) ? capacity : 'O',
    state: order.dead || order.open === 0 ? 'D' : 'L',
  };
}

/** Whether an order that was entered to be displayed is ranked at a price that it does not show. */
export function isConformed(place: Place | null): boolean {
  return place !== null && place.displayed !== null && place.displayed !== place.ranked;
}

/** The Display of Accepted and Replaced. A peg, for one, may hide an order that was entered to be displayed. */
export function displayOf(entered: string, place: Place | null): string {
  if (isConformed(place)) return 'Z';
  return place?.displayed === null && (entered === 'Y' || entered === 'A') ? 'N' : entered;
}

/** The fields of an Order Priority Update. */
export function priorityOf(place: Place): { price: Price; display: string; reference: number } {
  const display = place.displayed === null ? 'N' : isConformed(place) ? 'Z' : 'Y';
  return { price: place.ranked, display, reference: place.reference };
}
