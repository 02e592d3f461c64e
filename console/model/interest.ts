// The orders that a cross counts, and at what prices, as far as events tell.
import { pilotRules } from '../../shared/engine/state/pilot.ts';
import { hoursOn, type TradingDate } from '../../shared/market/calendar.ts';
import type { Side } from '../../shared/market/commands.ts';
import { HELD_FOR_CROSS } from '../../shared/market/events.ts';
import { priceOf, type Price } from '../../shared/market/price.ts';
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

const best = (side: Side, prices: Price[]): Price | null =>
  prices.length === 0 ? null : prices.reduce((a, b) => (side === 'buy' ? Math.max(a, b) : Math.min(a, b)));

/** The less aggressive of the two. */
function capped(side: Side, price: Price | null, cap: Price | null): Price | null {
  if (price === null || cap === null) return price ?? cap;
  return side === 'buy' ? Math.min(price, cap) : Math.max(price, cap);
}

function tickBehind(side: Side, price: Price, rulebook: Rulebook): Price {
  const { grid } = pilotRules(rulebook, 'control');
  return side === 'buy' ? grid.below(price) : grid.above(price);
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
    return capped(side, ranked, lock) === lock ? tickBehind(side, lock, rulebook) : ranked;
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
      ? tickBehind(side, priceOf(collars.reference), rulebook)
      : ownQuote(before.places, side, rulebook),
  );
  const kind = auctionOf(market) ?? 'halt';
  const awaited = kind === 'extended-close' ? [] : HELD_FOR_CROSS[kind];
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
