// The price and the indicator of the Opening and Closing Crosses: Rules 4752 and 4754.
import { formatOptionalPrice, formatPrice, scale, marginOf, type Price } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Ladder } from '../book/ladder.ts';
import { ABSENT, unsided } from '../book/sided.ts';
import { onIncrement, type Scheduled } from '../orders/timetable.ts';
import type { Market } from '../state/market.ts';
import { quoteMidpoint } from './halt-cross.ts';
import { isEarly, nextInTimetable } from './indicator-times.ts';
import { allInterestIn, hasCrossOrders, ladderOf } from './interest.ts';
import { findPrice, type Clearing, type PriceSearch } from './price.ts';
import { reusedWhileUnchanged } from './unchanged.ts';

/** The midpoint of the exchange's quote. Without one it is the NBBO's, the last sale or the previous close. */
function anchorOf(market: Market): Price {
  const { buy, sell, tape, security } = market;
  const twoSided = buy.national !== ABSENT && sell.national !== ABSENT;
  const national = twoSided ? scale(buy.national - sell.national, 1, 2, 'nearest') : null;
  return quoteMidpoint(market) ?? national ?? tape.lastSale ?? security.previousClose;
}

/** A search within `margin` of the exchange's quote, if that has both sides. */
function searchNearQuote(market: Market, margin: (midpoint: Price) => Price): PriceSearch {
  const { buy, sell, pilot } = market;
  const anchor = anchorOf(market);
  const [bid, offer] = [unsided(buy.book.quote), unsided(sell.book.quote)];
  if (bid === null || offer === null) return { pilot, anchor };
  return { pilot, anchor, range: { low: Math.max(1, bid - margin(anchor)), high: offer + margin(anchor) } };
}

export function scheduledPrice(market: Market, kind: Scheduled): Clearing {
  const search = searchNearQuote(market, (midpoint) => marginOf(midpoint, market.rulebook.crossThreshold));
  return findPrice(ladderOf(allInterestIn(market, kind)), search);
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
  const interests = allInterestIn(market, comingCross(market));
  const crossOrders = ladderOf(interests.filter(({ role }) => role !== 'book'));
  const anywhere = { pilot: market.pilot, anchor: anchorOf(market) };
  const priceIn = (ladder: Ladder): string | null => {
    const { price, paired } = findPrice(ladder, anywhere);
    return formatOptionalPrice(paired > 0 ? price : null);
  };
  // The current reference price is the best one inside the exchange's quote.
  const inside = searchNearQuote(market, () => 0);
  const { price, paired, imbalance, side } = findPrice(crossOrders, {
    ...inside,
    pastLimits: 'range' in inside,
  });
  return {
    paired,
    imbalance,
    side,
    price,
    far: priceIn(crossOrders),
    near: priceIn(ladderOf(interests)),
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
