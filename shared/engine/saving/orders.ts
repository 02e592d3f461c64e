import type { OrderSide, OrderType, TimeInForce } from '../../market/commands.ts';
import type { Port } from '../../market/port.ts';
import { NO_ATTRIBUTES, Order, Piece, type Attributes } from '../book/order.ts';
import type { Sided } from '../book/sided.ts';

/** What happens to an order after it is made. Each is saved only if it differs from that of a new order. */
const PROGRESS = [
  'filled',
  'decremented',
  'stamp',
  'reserveStamp',
  'held',
  'ceiling',
  'obstacle',
  'heldByBand',
  'balked',
  'collar',
  'updates',
  'displays',
  'unpriced',
  'late',
  'shownAtBid',
  'cancelPending',
  'suspended',
  'expires',
] as const;

export interface SavedOrder extends Partial<Pick<Order, (typeof PROGRESS)[number]>> {
  /** The number of its port's record. */
  port: number;
  side: OrderSide;
  type: OrderType;
  tif: TimeInForce;
  limit: Sided;
  open: number;
  attributes?: Partial<Attributes>;
  pieces: [part: number, ref: number, qty: number, ranked: Sided, displayed: Sided | null][];
}

function differences<T extends object, Key extends keyof T>(
  value: T,
  usual: T,
  keys: readonly Key[],
): Partial<Pick<T, Key>> {
  const different: Partial<Pick<T, Key>> = {};
  for (const key of keys) if (value[key] !== usual[key]) different[key] = value[key];
  return different;
}

export function saveOrder(order: Order, port: number): SavedOrder {
  const { id, side, type, tif, limit, open, attributes } = order;
  const fresh = new Order(order.port, id, side, type, tif, limit, open, attributes);
  const names = Object.keys(NO_ATTRIBUTES) as (keyof Attributes)[];
  return {
    port,
    side,
    type,
    tif,
    limit,
    open,
    ...(attributes !== NO_ATTRIBUTES && { attributes: differences(attributes, NO_ATTRIBUTES, names) }),
    ...differences(order, fresh, PROGRESS),
    pieces: order.pieces.map(({ part, ref, qty, ranked, displayed }) => [part, ref, qty, ranked, displayed]),
  };
}

/** The order is not yet on any book. */
export function reopenOrder(saved: SavedOrder, id: string, port: Port): Order {
  const { port: _number, side, type, tif, limit, open, attributes, pieces, ...progress } = saved;
  const all = attributes === undefined ? NO_ATTRIBUTES : { ...NO_ATTRIBUTES, ...attributes };
  const order = Object.assign(new Order(port, id, side, type, tif, limit, open, all), progress);
  for (const piece of pieces) order.attach(new Piece(order, ...piece));
  return order;
}
