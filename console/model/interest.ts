// The orders that a cross counts, and at what prices, as far as events tell.
import { hoursOn, type TradingDate } from '../../shared/market/calendar.ts';
import type { Side } from '../../shared/market/commands.ts';
import type { AuctionKind, HeldFor } from '../../shared/market/events.ts';
import { DOLLAR, PENNY, priceOf, type Price } from '../../shared/market/price.ts';
import { timeOf } from '../../shared/market/time.ts';
import { rulebookOn } from '../../shared/rulebook/rulebook.ts';
import type { Rulebook } from '../../shared/rulebook/types.ts';
import type { Place, RebuiltBook, Waiting } from './book.ts';
import { auctionOf, closingCrossOf, type Conditions } from './conditions.ts';

export interface Interest {
  side: Side;
  /** Null for a market order. */
  price: Price | null;
  qty: number;
}

export interface Setting {
  /** The book as trading stopped. */
  before?: RebuiltBook;
  rules?: TradingDate;
}

const WAITS_FOR: Record<AuctionKind, HeldFor[]> = {
  halt: ['halt-cross'],
  ipo: ['halt-cross'],
  open: ['opening-cross', 'market-hours'],
  close: ['closing-cross'],
  'luld-close': ['halt-cross', 'closing-cross'],
  'hybrid-close': ['halt-cross', 'closing-cross'],
  'extended-close': [],
};

const best = (side: Side, prices: Price[]): Price | null =>
  prices.length === 0 ? null : prices.reduce((a, b) => (side === 'buy' ? Math.max(a, b) : Math.min(a, b)));

/** The less aggressive of the two. */
function capped(side: Side, price: Price | null, cap: Price | null): Price | null {
  if (price === null || cap === null) return price ?? cap;
  return side === 'buy' ? Math.min(price, cap) : Math.max(price, cap);
}

function tickBehind(side: Side, price: Price): Price {
  const next = side === 'buy' ? price - 1 : price + 1;
  const tick = next >= DOLLAR ? PENNY : 1;
  return (side === 'buy' ? Math.floor(next / tick) : Math.ceil(next / tick)) * tick;
}

/** The exchange's own best price with a round lot displayed. */
function ownQuote(places: Place[], side: Side, { roundLot }: Rulebook): Price | null {
  const shown = new Map<Price, number>();
  for (const { displayed, qty, side: its } of places)
    if (its === side && displayed !== null) shown.set(displayed, (shown.get(displayed) ?? 0) + qty);
  return best(
    side,
    [...shown].flatMap(([price, qty]) => (qty >= roundLot ? [price] : [])),
  );
}

function bySide<Value>(valueOf: (side: Side) => Value): Record<Side, Value> {
  return { buy: valueOf('buy'), sell: valueOf('sell') };
}

/** Rule 4703(l): a hidden order that a Post-Only Order locks counts as one increment behind it. */
function restingPrices({ places }: RebuiltBook, rulebook: Rulebook): (place: Place) => Price {
  const postOnly = rulebook.lockedOrdersStepBack ? places.filter(({ type }) => type === 'post-only') : [];
  const locks = bySide((side) =>
    best(
      side,
      postOnly.flatMap((one) => (one.side === side ? [one.ranked] : [])),
    ),
  );
  const stood = new Set(postOnly.length > 0 ? places.map(({ ref }) => ref) : []);
  return ({ side, ranked, displayed, ref }) => {
    const lock = locks[side === 'buy' ? 'sell' : 'buy'];
    if (lock === null || displayed === ranked || !stood.has(ref)) return ranked;
    return capped(side, ranked, lock) === lock ? tickBehind(side, lock) : ranked;
  };
}

/** Rule 4752(a): a market-hours order that is too late for the open sits it out, or with a limit only offsets. */
function isLate({ until, price, held }: Waiting, { timetable: { open } }: Rulebook): boolean {
  const cutoff = price === null ? open.entry : (open.lateLimit ?? open.entry);
  return until === 'market-hours' && timeOf(held.time) >= hoursOn(held.date).open - cutoff;
}

export function interestIn(
  book: RebuiltBook,
  market: Conditions,
  { before = book, rules }: Setting,
): Interest[] {
  const { state, indicator, collars } = market;
  const date = (indicator ?? state)?.date;
  if (date === undefined) return [];
  const rulebook = rulebookOn(rules ?? date);
  const joins = ({ type }: Place | Waiting): boolean =>
    type !== 'supplemental' && (type !== 'midpoint-peg-post-only' || rulebook.midpointPostOnlyCrosses);
  const priceOfResting = restingPrices(before, rulebook);
  // Rules 4702(b)(13) and 4754(b)(6)(F).
  const offsetLimits = bySide((side) =>
    collars && closingCrossOf(market)
      ? tickBehind(side, priceOf(collars.reference))
      : ownQuote(before.places, side, rulebook),
  );
  const awaited = WAITS_FOR[auctionOf(market) ?? 'halt'];
  return [
    ...book.places.filter(joins).map((place) => ({ ...place, price: priceOfResting(place) })),
    ...book.waiting
      .filter((order) => joins(order) && awaited.includes(order.until))
      .flatMap((order) => {
        const { side, price, type } = order;
        const late = isLate(order, rulebook);
        if (late && price === null) return [];
        const offsets = late || type === 'imbalance-only-open' || type === 'imbalance-only-close';
        return { ...order, price: capped(side, price, offsets ? offsetLimits[side] : null) };
      }),
  ];
}
