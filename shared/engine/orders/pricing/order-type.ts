import type { CancelReason, OrderReason, RejectReason } from '../../../market/reasons/index.ts';
import type { Order, Piece } from '../../book/order.ts';
import type { Sided } from '../../book/sided.ts';
import type { Outlook } from '../../state/outlook.ts';
import type { Placement } from '../../state/shares.ts';

/** A price, or why the order can have none. */
export type Wanted = Sided | RejectReason;

/** A new place, a cancel, or null to stay. On its way to a better place a piece may take as far as `upTo`. */
export type Move = (Placement & { upTo?: Sided }) | CancelReason | null;

/**
 * One order type, written as for a buy. `piece` is null for shares that are not yet on the book. Each function must
 * read prices only through `view`, which is how the exchange knows when to ask again.
 */
export interface OrderTypeRules {
  shown: boolean;
  /** The price that the order asks for, before the bands and other venues have their say. */
  wanted(order: Order, view: Outlook, piece: Piece | null): Wanted;
  /** The reason for resting at that price. */
  wantedReason(order: Order, view: Outlook): OrderReason;
  /** How far an order priced at `price` may take. The matcher guards against trade-throughs. */
  reach(order: Order, price: Sided, view: Outlook): Sided;
  /** The reason for its trades as the taker. */
  takeReason: OrderReason;
  /** Where it goes on entry, if it cannot rest at `price`. */
  slide(order: Order, price: Sided, view: Outlook, piece: Piece | null): Placement | null;
  /** What happens to it on an OUCH or FLITE port when the market moves. Null if it is slid afresh, as on the others. */
  adjust: ((piece: Piece, view: Outlook) => Move) | null;
}
