import type { Side } from '../../shared/market/commands.ts';
import { priceOf, type Price, type PriceText } from '../../shared/market/price.ts';
import { closingLimitOf } from '../../shared/scenario/words.ts';
import type { RebuiltBook, Place } from './book.ts';
import type { Conditions } from './conditions.ts';
import { lastIn } from './search.ts';

export interface RungSide {
  /** Shares displayed at this price. */
  shown: number;
  /** Shares ranked at this price and not displayed at it. */
  unshown: number;
  /** What is ranked here in order of priority, then what is only displayed here. */
  places: Place[];
  away: { venue: string; qty: number }[];
}

export interface Mark {
  kind: 'band' | 'collar' | 'indicative';
  name: string;
}

export interface Rung extends Record<Side, RungSide> {
  price: Price;
  marks: Mark[];
}

export interface Ladder {
  /** Highest first. */
  rungs: Rung[];
  /** The rung to keep in view. */
  focus: Price | null;
  /** How many prices are left off, above and below. */
  above: number;
  below: number;
}

function marksOf({ bands, collars, indicator }: Conditions): (Mark & { price: Price })[] {
  const limit = (collars && closingLimitOf(collars)?.toLowerCase()) ?? 'collar';
  const marks: [PriceText | null | undefined, Mark['kind'], string][] = [
    [bands?.upper, 'band', 'Upper band'],
    [bands?.lower, 'band', 'Lower band'],
    [collars?.upper, 'collar', `Upper ${limit}`],
    [collars?.lower, 'collar', `Lower ${limit}`],
    [indicator?.price, 'indicative', 'Indicative'],
  ];
  return marks.flatMap(([text, kind, name]) =>
    Number(text) ? { price: priceOf(text ?? 0), kind, name } : [],
  );
}

/** At most `count` prices, around the inside of the book. */
export function ladderOf({ places }: RebuiltBook, market: Conditions, count: number): Ladder {
  const marks = marksOf(market);
  const away = market.quotes.flatMap(({ venue, bid, ask, bidSize, askSize }) => [
    ...(bid ? [{ side: 'buy' as const, price: priceOf(bid), venue, qty: bidSize }] : []),
    ...(ask ? [{ side: 'sell' as const, price: priceOf(ask), venue, qty: askSize }] : []),
  ]);

  const prices = new Set(marks.map(({ price }) => price));
  let [bid, ask] = [-Infinity, Infinity];
  const note = (side: Side, price: Price) => {
    prices.add(price);
    if (side === 'buy') bid = Math.max(bid, price);
    else ask = Math.min(ask, price);
  };
  for (const { side, price } of away) note(side, price);
  for (const { side, ranked, displayed } of places) {
    note(side, ranked);
    if (displayed !== null) prices.add(displayed);
  }

  const sorted = Float64Array.from(prices).sort();
  const inside = [bid, ask].filter(Number.isFinite).map((price) => lastIn(sorted, price));
  const indicative = marks.find(({ kind }) => kind === 'indicative');
  const middle = indicative
    ? lastIn(sorted, indicative.price)
    : ((inside[0] ?? 0) + (inside.at(-1) ?? sorted.length)) >> 1;
  const start = Math.max(0, Math.min(middle + 1 - (count >> 1), sorted.length - count));

  const side = (): RungSide => ({ shown: 0, unshown: 0, places: [], away: [] });
  const rungs = new Map<Price, Rung>();
  for (const price of sorted.subarray(start, start + count))
    rungs.set(price, { price, marks: [], buy: side(), sell: side() });
  for (const mark of marks) rungs.get(mark.price)?.marks.push(mark);
  for (const quote of away) rungs.get(quote.price)?.[quote.side].away.push(quote);
  for (const place of places) {
    const rankedAt = rungs.get(place.ranked)?.[place.side];
    const shownAt = place.displayed === null ? undefined : rungs.get(place.displayed)?.[place.side];
    rankedAt?.places.push(place);
    if (shownAt) shownAt.shown += place.qty;
    if (rankedAt === shownAt) continue;
    if (rankedAt) rankedAt.unshown += place.qty;
    shownAt?.places.push(place);
  }
  for (const { price, buy, sell } of rungs.values()) {
    const standing = ({ ranked, displayed }: Place) => (ranked !== price ? 2 : displayed === price ? 0 : 1);
    for (const queue of [buy, sell]) queue.places.sort((a, b) => standing(a) - standing(b) || a.ref - b.ref);
  }
  return {
    rungs: [...rungs.values()].reverse(),
    focus: sorted[middle] ?? null,
    above: sorted.length - start - rungs.size,
    below: start,
  };
}
