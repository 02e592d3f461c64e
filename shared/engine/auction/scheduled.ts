// The price and the indicator of the Opening and Closing Crosses: Rules 4752 and 4754.
import { formatPrice, marginOf } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';
import { halfway, unsided } from '../book/sided.ts';
import { onIncrement, type Scheduled } from '../orders/timetable.ts';
import type { Market } from '../state/market.ts';
import { finalPrice } from './cross.ts';
import { isEarly, nextInTimetable } from './indicator-times.ts';
import { allInterestIn, hasCrossOrders, ladderOf } from './interest.ts';
import { findPrice, type Clearing, type PriceSearch } from './price.ts';
import { reusedWhileUnchanged } from './unchanged.ts';

/** The midpoint of the exchange's quote. Without one it is the NBBO's, the last sale or the previous close. */
function anchorOf({ buy, sell, tape, security }: Market): number {
  const quoted = halfway(buy.book.quote, sell.book.quote) ?? halfway(buy.national, sell.national);
  return quoted ?? tape.lastSale ?? security.previousClose;
}

/** The cross stays within a threshold of the exchange's quote, if that has both sides. */
export function scheduledPrice(market: Market, kind: Scheduled): Clearing {
  const { buy, sell, pilot, rulebook } = market;
  const anchor = anchorOf(market);
  const [bid, offer] = [unsided(buy.book.quote), unsided(sell.book.quote)];
  const margin = marginOf(Math.round(anchor), rulebook.crossThreshold);
  const range =
    bid === null || offer === null ? undefined : { low: Math.max(1, bid - margin), high: offer + margin };
  return findPrice(ladderOf(allInterestIn(market, kind), { pilot, anchor }), { pilot, anchor, range });
}

/** The Current Reference Price is at or within the exchange's quote, or as much of one as there is. */
function referenceSearch(market: Market): PriceSearch {
  const { buy, sell, pilot } = market;
  const [bid, offer] = [unsided(buy.book.quote), unsided(sell.book.quote)];
  const range = { low: bid ?? 1, high: offer ?? Infinity };
  const anchor = Math.min(Math.max(anchorOf(market), range.low), range.high);
  return { pilot, anchor, range, pastLimits: bid !== null && offer !== null };
}

function comingCross({ day }: Market): Scheduled {
  return day.session === 'pre-market' ? 'open' : 'close';
}

/** They are events only while there are orders for the cross. */
export function nextScheduledIndicator(market: Market, after: MarketTime): MarketTime {
  const kind = comingCross(market);
  return hasCrossOrders(market, kind) ? nextInTimetable(market, kind, after) : Infinity;
}

const figuresToSend = reusedWhileUnchanged((market) => {
  const kind = comingCross(market);
  const interests = allInterestIn(market, kind);
  const anywhere = { pilot: market.pilot, anchor: anchorOf(market) };
  const crossOrders = ladderOf(
    interests.filter(({ role }) => role !== 'book'),
    anywhere,
  );
  const far = findPrice(crossOrders, anywhere);
  const near = findPrice(ladderOf(interests, anywhere), anywhere);
  return {
    ...findPrice(crossOrders, referenceSearch(market)),
    far: far.paired > 0 ? formatPrice(far.price) : null,
    near: near.paired > 0 ? formatPrice(finalPrice(market, kind, near, null)) : null,
  };
});

export function sendScheduledIndicator(market: Market): void {
  const { time, day, rulebook } = market;
  const kind = comingCross(market);
  const { paired, imbalance, side, price, far, near } = figuresToSend(market);
  if (rulebook.timetable[kind].references.includes(day.hours[kind] - time))
    day.references.push([time, onIncrement(market, price, side)]);
  const early = isEarly(market, kind);
  market.out.emit({
    type: 'imbalance',
    kind,
    paired,
    imbalance,
    side,
    price: formatPrice(price),
    ...(!early && { far, near }),
    reason: `${early ? 'early-' : ''}${kind === 'open' ? 'opening' : 'closing'}-indicator`,
  });
}
