// Rule 4756(a)(3): an order gives way to one with other terms.
import type { OrderTerms, ReplaceCommand } from '../../market/commands.ts';
import type { Removal } from '../../market/events.ts';
import type { RejectReason } from '../../market/reasons/index.ts';
import type { Order } from '../book/order.ts';
import { optionalTextOf, UNLIMITED } from '../book/sided.ts';
import type { Market } from '../state/market.ts';
import { withdraw } from '../state/shares.ts';
import { admit, register } from './admission.ts';
import { isUnderPriceTest } from './pricing/caps.ts';
import { reprice } from './repricing.ts';
import { isSameOrder, orderFrom, termsOf } from './terms.ts';
import { ceilingInCross, crossOf, isLockedIn } from './timetable.ts';
import { checkMoment, checkTerms } from './validation.ts';

/** On OUCH and FLITE only a modification in place can keep priority. */
function keepsPriority(market: Market, order: Order, successor: Order): boolean {
  if (!market.isManaged(order.port) && successor.id !== order.id) return false;
  if (isUnderPriceTest(market, successor) && !isUnderPriceTest(market, order)) return false;
  // While trading is stopped nothing would reprice a sale that the price test no longer holds back.
  const freed = isUnderPriceTest(market, order) && !isUnderPriceTest(market, successor);
  if (freed && (order.unpriced || order.held === 'halt-cross') && order.ceiling < order.limit) return false;
  return successor.open <= order.open && isSameOrder(order, successor);
}

const REMOVED_BY_ZERO = ['minQty', 'display', 'displayRange', 'discretion', 'offset'] as const;

function changedTerms(order: Order, changes: Partial<OrderTerms>): OrderTerms {
  const stated = Object.entries(changes).filter(([, value]) => value !== undefined);
  const terms: OrderTerms = { ...termsOf(order), ...Object.fromEntries(stated) };
  // To its firm, a limit-on-close order that has gone on to the Extended Trading Close is still one.
  if (order.held === 'extended-close' && terms.type === 'on-close') terms.type = order.type;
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

  const cross = crossOf(successor);
  const sameKind =
    successor.type === order.type && (successor.limit < UNLIMITED || order.limit === UNLIMITED);
  const corrects = sameKind && isLockedIn(market, order);
  if (cross !== null)
    successor.ceiling = ceilingInCross(market, successor, cross, corrects ? order.ceiling : undefined);
  const untimely = checkMoment(market, successor, corrects);
  if (untimely !== null) return untimely;
  const from = withdraw(market, order, order.open, 'replaced');
  register(market, successor);
  announce(market, command, successor, false, from);
  // Orders that leaned on the old one move before the new one arrives.
  if (market.halt === null) reprice(market);
  admit(market, successor, terms.iso);
  return null;
}

export function replace(market: Market, command: ReplaceCommand, order: Order): RejectReason | null {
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
