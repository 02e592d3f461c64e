// The start of Market Hours: Rule 4752(d).
import { cancelAfterCross } from '../auction/cross.ts';
import { openingCross } from '../auction/open-and-close.ts';
import { startBands } from '../luld/reference.ts';
import { admitInTurn } from '../orders/admission.ts';
import { restate } from '../orders/restating.ts';
import type { Market } from '../state/market.ts';
import { setSession } from '../state/status.ts';

export function openMarket(market: Market): void {
  setSession(market, 'market');
  const trading = market.halt === null;
  const price = trading ? openingCross(market) : null;
  const ended = market
    .heldOrders('opening-cross', 'market-hours')
    .filter((order) => order.held === 'opening-cross' || order.cancelPending);
  cancelAfterCross(market, ended, trading ? 'cross-remainder' : 'halt');
  if (trading) {
    if (price === null) startBands(market, market.security.previousClose, false, 'opened-on-quotes');
    else startBands(market, price, true, 'opening-price');
    restate(market);
  }
  const waiting = market.heldOrders('market-hours');
  for (const order of waiting) order.late = false;
  admitInTurn(market, waiting);
}
