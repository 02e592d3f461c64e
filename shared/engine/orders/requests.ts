// Rule 4756: a firm enters, cancels or replaces an order. Each function answers, or says why it will not.
import { addYear } from '../../market/calendar.ts';
import type {
  CancelCommand,
  OrderCommand,
  OrderTerms,
  RefusedCommand,
  ReplaceCommand,
  RequestCommand,
} from '../../market/commands.ts';
import type { Removal } from '../../market/events.ts';
import type { RejectReason } from '../../market/reasons/index.ts';
import type { Order } from '../book/order.ts';
import { optionalTextOf } from '../book/sided.ts';
import type { Market } from '../state/market.ts';
import { cancel, withdraw } from '../state/shares.ts';
import { admit, crossOf, isAfterClose, isPastCutoff } from './admission.ts';
import { postIfPlain } from './plain.ts';
import { isUnderPriceTest } from './pricing/caps.ts';
import { reprice } from './repricing.ts';
import { isSameOrder, orderFrom, termsOf } from './terms.ts';
import { checkMoment, checkTerms } from './validation.ts';

/** The id of a rejected order may be used again. */
function isUsed(market: Market, firm: string, id: string): boolean {
  const entry = market.orders.get(firm, id);
  return entry !== undefined && entry !== 'rejected';
}

function register(market: Market, order: Order): void {
  order.stamp = ++market.lastRef;
  if (order.tif === 'gtc') order.expires = { date: addYear(market.day.date), time: market.time };
  market.orders.set(order.port.firm, order.id, order);
  market.expiries.schedule(order, market.day.date);
}

function checkEntry(market: Market, command: OrderCommand, order: Order): RejectReason | null {
  if (market.day.session === 'closed') return 'closed';
  const refusal = checkTerms(market, command, order) ?? checkMoment(market, order);
  return refusal ?? (command.orReject && isAfterClose(market, order) ? 'already-expired' : null);
}

export function enterOrder(market: Market, command: OrderCommand): RejectReason | null {
  const { port, id } = command;
  if (isUsed(market, port.firm, id)) return 'duplicate-id';
  const order = orderFrom(market, port, id, command);
  const refusal = checkEntry(market, command, order);
  if (refusal !== null) {
    market.orders.set(port.firm, id, 'rejected');
    return refusal;
  }
  register(market, order);
  market.out.accepted(order, command.tag);
  if (!postIfPlain(market, order)) admit(market, order, command.iso);
  return null;
}

/** An order that already has the id is not touched. */
export function recordRefusal(market: Market, { request, port, id, reason }: RefusedCommand): RejectReason {
  if (request === 'order' && !isUsed(market, port.firm, id)) market.orders.set(port.firm, id, 'rejected');
  return reason;
}

function findOpen(market: Market, { port, id }: RequestCommand): Order | RejectReason {
  const entry = market.orders.get(port.firm, id);
  if (typeof entry !== 'object')
    return entry === undefined || entry === 'rejected' ? 'unknown-order' : 'too-late';
  return market.day.session === 'closed' ? 'closed' : entry;
}

function isLockedIn(market: Market, order: Order): boolean {
  if (order.held === null) return false;
  const cross =
    order.held === 'market-hours' && !order.late && order.type !== 'supplemental' ? 'open' : crossOf(order);
  return cross !== null && isPastCutoff(market, cross);
}

export function cancelOrder(market: Market, command: CancelCommand): RejectReason | null {
  const order = findOpen(market, command);
  if (typeof order === 'string') return order;
  const { total, port, id, tag } = command;
  const leave = total === undefined ? command.leave : Math.max(0, total - order.filled);
  if (leave < 0) return 'bad-size';
  if (leave >= order.open) return 'nothing-to-cancel';
  if (!isLockedIn(market, order)) {
    cancel(market, order, 'user', order.open - leave, command);
    return null;
  }
  if (leave > 0) return 'locked-in';
  order.cancelPending = true;
  market.orders.touch(order);
  market.out.emit({
    type: 'cancelPending',
    id,
    firm: port.firm,
    port: port.name,
    tag,
    reason: 'cancel-after-cross',
  });
  return null;
}

/** Rule 4756(a)(3). On OUCH and FLITE only a modification in place can keep it. */
function keepsPriority(market: Market, order: Order, successor: Order): boolean {
  if (!market.isManaged(order.port) && successor.id !== order.id) return false;
  if (isUnderPriceTest(market, successor) && !isUnderPriceTest(market, order)) return false;
  return successor.open <= order.open && isSameOrder(order, successor);
}

const REMOVED_BY_ZERO = ['minQty', 'display', 'displayRange', 'discretion', 'offset'] as const;

function changedTerms(order: Order, changes: Partial<OrderTerms>): OrderTerms {
  const stated = Object.entries(changes).filter(([, value]) => value !== undefined);
  const terms: OrderTerms = { ...termsOf(order), ...Object.fromEntries(stated) };
  for (const name of REMOVED_BY_ZERO) if (changes[name] === 0) terms[name] = undefined;
  if (terms.display === undefined && changes.displayRange === undefined) terms.displayRange = undefined;
  // A discretionary range that is not restated moves with its limit.
  if (changes.discretion === undefined && terms.discretion !== undefined && terms.price !== null) {
    terms.discretion = terms.price + order.sign * order.attributes.discretion;
  }
  return terms;
}

function announce(
  market: Market,
  command: ReplaceCommand,
  successor: Order,
  kept: boolean,
  from: Removal[],
): void {
  market.out.emit({
    type: 'replaced',
    id: command.id,
    firm: command.port.firm,
    newId: successor.id,
    open: successor.open,
    side: successor.side,
    qty: successor.open + successor.filled,
    price: optionalTextOf(successor.limit),
    priority: kept ? 'kept' : 'lost',
    from,
    port: command.port.name,
    tag: command.tag,
    reason: kept ? 'priority-kept' : successor.open === 0 ? 'nothing-left-open' : 'priority-lost',
  });
}

function replaceWith(market: Market, command: ReplaceCommand, order: Order): RejectReason | null {
  const { port } = order;
  const terms = changedTerms(order, command.changes);
  const successor = orderFrom(market, port, command.newId, terms);
  if (successor.sign !== order.sign) return 'side-change';
  // A minimum that is not restated may exceed what is left, as after a fill. It then means all of that.
  const minQty =
    command.changes.minQty === undefined && terms.minQty !== undefined
      ? Math.min(terms.minQty, terms.qty)
      : terms.minQty;
  const refusal = checkTerms(market, { ...terms, minQty }, successor);
  if (refusal !== null) return refusal;
  successor.filled = order.filled;
  successor.decremented = order.decremented;
  const counted = command.countsSelfMatch && command.changes.qty !== undefined ? order.decremented : 0;
  successor.open = Math.max(0, terms.qty - order.filled - counted);

  if (successor.open === 0) {
    const from = withdraw(market, order, order.open, 'replaced');
    market.orders.set(port.firm, successor.id, 'filled');
    announce(market, command, successor, false, from);
    return null;
  }

  if (keepsPriority(market, order, successor)) {
    const cut = order.open - successor.open;
    const from = cut > 0 ? withdraw(market, order, cut, 'replaced') : [];
    market.orders.set(port.firm, order.id, 'replaced');
    order.id = successor.id;
    order.side = successor.side;
    market.orders.set(port.firm, order.id, order);
    if (order.watches !== null) market.watch.wake(order);
    announce(market, command, order, true, from);
    return null;
  }

  const untimely = checkMoment(market, successor);
  if (untimely !== null) return untimely;
  const from = withdraw(market, order, order.open, 'replaced');
  register(market, successor);
  announce(market, command, successor, false, from);
  // Orders that leaned on the old one move before the new one arrives.
  if (market.halt === null) reprice(market);
  admit(market, successor, terms.iso);
  return null;
}

export function replaceOrder(market: Market, command: ReplaceCommand): RejectReason | null {
  const order = findOpen(market, command);
  if (typeof order === 'string') return order;
  if (command.newId !== order.id && isUsed(market, order.port.firm, command.newId)) return 'duplicate-id';
  if (isLockedIn(market, order)) return 'locked-in';
  const refusal = replaceWith(market, command, order);
  if (refusal === null || !command.orCancel) return refusal;
  const { id, open: qty } = order;
  const from = withdraw(market, order, qty, 'cancelled');
  const { port, tag } = command;
  market.out.emit({
    type: 'cancelled',
    id,
    firm: port.firm,
    qty,
    open: 0,
    from,
    port: port.name,
    tag,
    reason: 'bad-replace',
    refusal,
  });
  return null;
}
