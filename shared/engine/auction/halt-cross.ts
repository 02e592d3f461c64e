import type { Price } from '../../market/price.ts';
import type { MarketReason } from '../../market/reasons/index.ts';
import { halfway } from '../book/sided.ts';
import { startBands } from '../luld/reference.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { runCross } from './cross.ts';
import { resumeTrading } from './halt.ts';
import { crossEnding } from './indicator.ts';
import type { Clearing } from './price.ts';

/** Halfway between the exchange's own bid and offer, if it has both. */
export function quoteMidpoint({ buy, sell }: Market): Price | null {
  const midpoint = halfway(buy.book.quote, sell.book.quote);
  return midpoint === null ? null : Math.round(midpoint);
}

/** The LULD Plan, V(C): the Reference Price after a pause or halt. */
export function startBandsAfter(market: Market, halt: Halt, reopening: Price | null): void {
  if (market.day.session !== 'market') return;
  if (reopening !== null) return startBands(market, reopening, true, 'reopening-price');
  const midpoint = quoteMidpoint(market);
  if (midpoint !== null) return startBands(market, midpoint, false, 'reopened-on-quotes');
  const band = halt.cause === 'pause' ? halt.collars?.reference : undefined;
  const last = band ?? market.tape.lastSale ?? market.security.previousClose;
  startBands(market, last, false, 'no-reopening-price');
}

/** Rule 4753(b): the Halt Cross, if anything crosses, and then continuous trading. */
export function release(market: Market, halt: Halt, clearing: Clearing, reason: MarketReason): void {
  const { tape } = market;
  // The price is settled, so the fills need not keep the depth current.
  market.depth = null;
  const first = tape.lastMatch + 1;
  const price = clearing.paired > 0 ? runCross(market, crossEnding(halt), clearing) : null;
  if (price !== null && halt.cause === 'pause') tape.reopenings.push([first, tape.lastMatch]);
  resumeTrading(market, reason, () => startBandsAfter(market, halt, price));
}
