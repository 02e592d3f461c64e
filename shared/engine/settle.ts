import { matchExtendedClose } from './auction/extended-close.ts';
import { retest } from './auction/reopening.ts';
import { followMean } from './luld/reference.ts';
import { followQuote } from './luld/states.ts';
import { reprice } from './orders/repricing.ts';
import type { Market } from './state/market.ts';

/** Says whether it had changed. */
function publishNbbo(market: Market): boolean {
  const { published } = market;
  const [bid, ask] = [market.buy.national, market.sell.national];
  if (bid === published.buy && ask === published.sell) return false;
  published.buy = bid;
  published.sell = ask;
  market.out.nbbo(bid, ask);
  return true;
}

/** A sale is reported before the quote that it leaves, so the mean can move the bands before that quote meets them. */
function followMarket(market: Market): void {
  for (;;) {
    reprice(market);
    if (followMean(market)) continue;
    if (!publishNbbo(market) && market.luld === market.luldFollowed) return;
    market.luldFollowed = market.luld;
    if (!followQuote(market)) return;
  }
}

/** Carries out all that follows from a command or a deadline, until nothing more does. */
export function settle(market: Market): void {
  if (market.halt !== null) retest(market, market.halt);
  // Quotes are not firm while trading is stopped, so no order follows them and there is no NBBO.
  if (market.halt !== null) return;
  followMarket(market);
  const { extendedClose } = market.day;
  if (extendedClose !== null) matchExtendedClose(market, extendedClose);
}
