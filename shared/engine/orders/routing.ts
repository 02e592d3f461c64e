// Rule 4758: a routable order takes the best price, here first and then at other venues, one price at a time.
import { formatPrice } from '../../market/price.ts';
import type { Order, Piece } from '../book/order.ts';
import { UNLIMITED, type Sided } from '../book/sided.ts';
import { recordSale } from '../sales/sales.ts';
import { publishQuote } from '../state/away.ts';
import type { Market } from '../state/market.ts';
import { cancel, fill } from '../state/shares.ts';
import { execute, take } from './matching.ts';
import { reprice } from './repricing.ts';
import { isSelfMatch, type Taker } from './sweep.ts';
import { tradeAtApplies } from './trade-at.ts';

/** Rule 4757(a)(1)(D): only at the NBBO, only if that is neither locked nor crossed, and only in full. */
function takeSupplemental(market: Market, taker: Taker, price: Sided): void {
  const { order } = taker;
  const side = market.sideOf(order);
  const { contra } = side;
  if (contra.supplemental.levels.highest === null || market.day.session !== 'market') return;
  // What the order has taken so far may have moved the NBBO, and these orders with it.
  reprice(market);
  if (contra.national !== -price || side.national >= price) return;
  const pieces: Piece[] = [];
  let left = order.open;
  for (let piece = contra.supplemental.levels.get(-price)?.first; piece && left > 0; piece = piece.next) {
    if (isSelfMatch(order, piece.order)) continue;
    pieces.push(piece);
    left -= piece.qty;
  }
  if (left <= 0) for (const piece of pieces) execute(market, taker, piece, 'supplemental-fill');
}

function takeQuotes(market: Market, order: Order, price: number): void {
  const side = market.sideOf(order);
  for (const quote of [...market.quotes]) {
    const half = quote[side.contra.name];
    if (half?.price !== price || order.open === 0) continue;
    const qty = Math.min(order.open, half.size);
    fill(market, order, null, qty);
    market.out.emit({
      type: 'routed',
      id: order.id,
      firm: order.port.firm,
      side: side.name,
      venue: quote.venue,
      price: formatPrice(price),
      qty,
      open: order.open,
      reason: 'routed',
    });
    publishQuote(market, {
      ...quote,
      [side.contra.name]: qty < half.size ? { price, size: half.size - qty } : null,
    });
    recordSale(market, price, qty);
  }
}

export function takeAndRoute(market: Market, taker: Taker): void {
  const { order } = taker;
  const { contra } = market.sideOf(order);
  for (;;) {
    const away = -contra.away;
    take(market, { ...taker, reach: Math.min(taker.reach, away) });
    if (order.open === 0 || away === UNLIMITED || away > taker.reach) return;
    if (away > order.collar) return cancel(market, order, 'market-collar');
    takeSupplemental(market, taker, away);
    takeQuotes(market, order, Math.abs(away));
    if (order.open === 0) return;
    // Rule 4770(c)(3)(D)(iii)j: hidden shares at this price are now within reach.
    if (tradeAtApplies(market)) take(market, { ...taker, reach: away, reason: 'trade-at-routed' });
    if (order.open === 0) return;
  }
}
