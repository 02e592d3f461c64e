// An order as a firm states it, and as the exchange keeps it.
import type { OrderTerms, TimeInForce } from '../../market/commands.ts';
import type { Port } from '../../market/port.ts';
import { NO_ATTRIBUTES, Order, type Attributes } from '../book/order.ts';
import { UNLIMITED, unsided } from '../book/sided.ts';
import type { Market } from '../state/market.ts';

export function hasAttributes(terms: OrderTerms): boolean {
  return (
    terms.peg !== undefined ||
    terms.offset !== undefined ||
    terms.display !== undefined ||
    terms.displayRange !== undefined ||
    terms.minQty !== undefined ||
    terms.discretion !== undefined ||
    Boolean(terms.iso || terms.routable || terms.attributable)
  );
}

function inRoundLots({ roundLot }: Market, qty = 0): number {
  return qty - (qty % roundLot);
}

function attributesOf(market: Market, terms: OrderTerms, type: OrderTerms['type']): Attributes {
  const attributable = type === 'price-to-display' || type === 'market-maker-peg';
  const midpoint = type === 'midpoint-peg-post-only';
  if (!attributable && !midpoint && !hasAttributes(terms)) return NO_ATTRIBUTES;
  // Rule 4703(h): an odd-lot display size shows the whole order, and an IOC is processed whole.
  const display = terms.tif === 'ioc' ? 0 : inRoundLots(market, terms.display);
  return {
    attributable: attributable || terms.attributable === true,
    peg: midpoint ? 'midpoint' : (terms.peg ?? null),
    offset: terms.offset ?? null,
    display,
    displayRange: display > 0 ? (terms.displayRange ?? 0) : 0,
    minQty: inRoundLots(market, terms.minQty),
    discretion: terms.discretion === undefined ? 0 : Math.abs(terms.discretion - (terms.price ?? 0)),

    routable: terms.routable === true,
  };
}

function timeInForceOf({ time, day }: Market, { tif }: OrderTerms): TimeInForce {
  if (typeof tif !== 'object') return tif;
  if ('date' in tif) return tif.time;
  return time + tif.after < day.hours.end ? time + tif.after : 'day';
}

export function orderFrom(market: Market, port: Port, id: string, terms: OrderTerms): Order {
  const { side, price, qty } = terms;
  const tif = timeInForceOf(market, terms);
  // Rule 4702(b)(2): from anyone but a market maker it is a Price to Comply Order.
  const type = terms.type === 'price-to-display' && !port.marketMaker ? 'price-to-comply' : terms.type;
  const limit = price === null ? UNLIMITED : side === 'buy' ? price : -price;
  return new Order(port, id, side, type, tif, limit, qty, attributesOf(market, terms, type));
}

export function termsOf({ side, sign, type, tif, limit, open, filled, attributes }: Order): OrderTerms {
  const { attributable, peg, offset, display, displayRange, minQty, discretion, routable } = attributes;
  return {
    side,
    qty: open + filled,
    price: unsided(limit),
    type,
    tif,
    // Where the type implies an attribute, the firm did not state it.
    attributable: attributable && type !== 'price-to-display' && type !== 'market-maker-peg',
    peg: peg === null || type === 'midpoint-peg-post-only' ? undefined : peg,
    offset: offset ?? undefined,
    display: display || undefined,
    displayRange: displayRange || undefined,
    minQty: minQty || undefined,
    discretion: discretion ? sign * (limit + discretion) : undefined,
    routable,
  };
}

/** Whether two orders differ in nothing but their size and how a sale is marked. */
export function isSameOrder(a: Order, b: Order): boolean {
  const names = Object.keys(NO_ATTRIBUTES) as (keyof Attributes)[];
  const sameAttributes =
    a.attributes === b.attributes || names.every((name) => a.attributes[name] === b.attributes[name]);
  return a.limit === b.limit && a.type === b.type && a.tif === b.tif && sameAttributes;
}
