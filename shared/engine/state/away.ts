import type { QuoteCommand } from '../../market/commands.ts';
import { formatOptionalPrice, MAX_PRICE, type Price } from '../../market/price.ts';
import type { RejectReason } from '../../market/reasons/index.ts';
import { ABSENT, type Sided } from '../book/sided.ts';
import type { Market } from './market.ts';
import type { MarketSide } from './side.ts';

const MAX_VENUES = 64;

/** Another venue's protected quote. */
export interface AwayQuote {
  venue: string;
  buy: { price: Price; size: number } | null;
  sell: { price: Price; size: number } | null;
}

export function setQuote(market: Market, command: QuoteCommand): RejectReason | null {
  const { venue, bid, ask, bidSize, askSize } = command;
  if ([bid, ask].some((price) => price !== null && (price <= 0 || price > MAX_PRICE))) return 'bad-price';
  if (market.quotes.length >= MAX_VENUES && !market.quotes.some((quote) => quote.venue === venue)) {
    return 'too-many-venues';
  }
  const half = (price: Price | null, size: number): AwayQuote['buy'] =>
    price === null || size <= 0 ? null : { price, size };
  publishQuote(market, { venue, buy: half(bid, bidSize), sell: half(ask, askSize) });
  return null;
}

/** Replaces a venue's quote. Venues stay in the order in which they came, which is the order of routing. */
export function publishQuote(market: Market, quote: AwayQuote): void {
  const { venue, buy, sell } = quote;
  const index = market.quotes.findIndex((other) => other.venue === venue);
  const kept = buy === null && sell === null ? [] : [quote];
  if (index < 0) market.quotes.push(...kept);
  else market.quotes.splice(index, 1, ...kept);
  refreshAway(market);
  market.out.emit({
    type: 'quote',
    venue,
    bid: formatOptionalPrice(buy?.price ?? null),
    ask: formatOptionalPrice(sell?.price ?? null),
    bidSize: buy?.size ?? 0,
    askSize: sell?.size ?? 0,
  });
}

/** The LULD Plan, VI(A)(3): a bid above the upper band, or an offer below the lower, is not executable. */
function executablePrice(market: Market, quote: AwayQuote, side: MarketSide): Sided {
  const half = quote[side.name];
  if (half === null) return ABSENT;
  const { bands } = market.luld;
  const through =
    bands !== null && side.sign * (half.price - (side.sign === 1 ? bands.upper : bands.lower)) > 0;
  return through ? ABSENT : side.sign * half.price;
}

export function refreshAway(market: Market): void {
  for (const side of market.sides) {
    side.away = ABSENT;
    for (const quote of market.quotes) side.away = Math.max(side.away, executablePrice(market, quote, side));
  }
}

/** Whether another venue has a protected bid or offer at this price. */
export function isProtectedPrice(market: Market, price: Price): boolean {
  return market.quotes.some((quote) =>
    market.sides.some((side) => executablePrice(market, quote, side) === side.sign * price),
  );
}
