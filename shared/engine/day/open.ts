// The start of Market Hours: Rule 4752(d).
import type { Price } from '../../market/price.ts';
import { cancelAfterCross } from '../auction/cross.ts';
import { quoteMidpoint } from '../auction/halt-cross.ts';
import { openingCross } from '../auction/open-and-close.ts';
import { startBands } from '../luld/reference.ts';
import { admitInItsTurn } from '../orders/admission.ts';
import { makeSuspendedChanges } from '../orders/requests.ts';
import { restate } from '../orders/restating.ts';
import type { Market } from '../state/market.ts';
import { setSession } from '../state/status.ts';

/** The LULD Plan, V(B): the listing market's opening sets the first Reference Price. */
function startFirstBands(market: Market, crossPrice: Price | null): void {
  const { listing, previousClose } = market.security;
  if (crossPrice !== null) {
    if (listing === 'nasdaq') return startBands(market, crossPrice, true, 'opening-price');
    market.tape.addToWindow([market.time, crossPrice]);
    return startBands(market, previousClose, false, 'opened-elsewhere');
  }
  const onQuotes = listing === 'nasdaq' && market.rulebook.openedOnQuotes === 'midpoint';
  const midpoint = onQuotes ? quoteMidpoint(market) : null;
  startBands(
    market,
    midpoint ?? previousClose,
    false,
    midpoint === null ? 'opened-on-quotes' : 'opened-at-midpoint',
  );
}

export function openMarket(market: Market): void {
  setSession(market, 'market');
  market.day.references = [];
  const waiting = market.heldOrders('market-hours');
  const trading = market.halt === null;
  const price = trading ? openingCross(market) : null;
  const ended = market
    .heldOrders('opening-cross', 'market-hours')
    .filter((order) => order.held === 'opening-cross' || order.cancelPending);
  cancelAfterCross(market, ended, trading ? 'cross-remainder' : 'halt');
  if (trading) {
    startFirstBands(market, price);
    restate(market);
  }
  for (const order of waiting) {
    order.late = false;
    order.ceiling = order.limit;
    makeSuspendedChanges(market, order);
    if (order.open > 0) admitInItsTurn(market, order);
  }
}
