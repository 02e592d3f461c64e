// What an Order Imbalance Indicator should say: Rules 4752(a)(3), 4753(a)(3) and 4754(a)(7) and (b)(6)(C).
import type { CrossKind } from '../../shared/market/events.ts';
import {
  bestPrice,
  crossOf,
  haltIndicator,
  imbalanceAt,
  pairedAt,
  sideOf,
  within,
} from '../engine/brute-force.ts';
import { forecast, onGrid, pricesToTry } from './forecast.ts';
import type { AuditedMarket } from './market.ts';

/** The fields that are certain, with prices in $0.0001. */
export function indicated(market: AuditedMarket, kind: CrossKind, early: boolean): object {
  const { auction, security } = market;
  const { terms, outcome, sure, ...book } = forecast(market, kind);
  const shares = book.shares.map((share) => onGrid(market, share, terms));
  if (!sure) return {};
  if (kind === 'halt' || kind === 'ipo') {
    const { lower = null, upper = null } = auction?.collars ?? {};
    return { ...haltIndicator(shares, outcome), lower, upper };
  }
  const free = { ...terms, limits: undefined, threshold: undefined };
  const priceOf = (some: typeof shares) =>
    crossOf(some, pricesToTry(some, free, security.group), free)?.price ?? null;
  if (terms.limits) {
    return {
      paired: outcome?.qty ?? 0,
      ...(!early && { near: outcome?.price ?? null, far: priceOf(shares) }),
    };
  }
  if (market.stopped) return {};

  const waiting = shares.filter(({ place }) => !place);
  const clearing = !early && { near: priceOf(shares), far: priceOf(waiting) };
  const { bid, ask } = market.ownQuote();
  if (bid === null || ask === null) return { ...clearing };
  const quote = { lower: bid, upper: ask };
  const prices = pricesToTry(waiting, { ...free, limits: quote }, security.group);
  const price = bestPrice(
    waiting,
    prices.filter((one) => within(quote, one)),
    free,
  )!;
  const excess = imbalanceAt(waiting, price, terms.counts);
  return {
    price,
    paired: pairedAt(waiting, price),
    imbalance: Math.abs(excess),
    side: sideOf(excess),
    ...clearing,
  };
}
