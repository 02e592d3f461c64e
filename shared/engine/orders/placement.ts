import type { OrderReason } from '../../market/reasons/index.ts';
import type { Order, Piece } from '../book/order.ts';
import { isPrice, type Sided } from '../book/sided.ts';
import { Signal, type Outlook } from '../state/outlook.ts';
import type { Placement } from '../state/shares.ts';
import type { OrderTypeRules } from './pricing/order-type.ts';

/** Where shares rest that asked for `wanted` and were capped at `price`. */
export function placementOf(
  rules: OrderTypeRules,
  order: Order,
  wanted: Sided,
  price: Sided,
  view: Outlook,
  piece: Piece | null,
): Placement {
  const slid = rules.slide(order, price, view, piece);
  if (slid !== null) return slid;
  const reason = price === wanted ? rules.wantedReason(order, view) : capReason(price, view);
  return { ranked: price, displayed: rules.shown ? price : null, reason, obstacle: null };
}

export function capReason(price: Sided, view: Outlook): OrderReason {
  return price === view.peek(Signal.band) ? 'at-band' : 'permitted-price';
}

/** False if sliding has pushed a price past either end of the scale. */
export function isPostable({ sign }: Order, { ranked, displayed }: Placement): boolean {
  return isPrice(sign, ranked) && (displayed === null || isPrice(sign, displayed));
}

export function isAt(piece: Piece, { ranked, displayed }: Placement): boolean {
  return piece.ranked === ranked && piece.displayed === displayed;
}

/** Rule 4703(e): an order whose minimum is not met does not rest across the orders that are too small for it. */
export function behindSmallOrders(order: Order, placement: Placement, view: Outlook): Placement {
  order.balked = null;
  if (order.attributes.minQty === 0) return placement;
  const offer = view.peek(Signal.rankedOffer);
  if (placement.ranked <= offer) return placement;
  order.balked = placement.ranked;
  return {
    ranked: view.market.pilot.grid.below(offer),
    displayed: null,
    reason: 'minimum-behind',
    obstacle: null,
  };
}
