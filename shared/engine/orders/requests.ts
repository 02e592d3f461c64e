// Rule 4756: a firm enters, cancels or replaces an order. Each function answers, or says why it will not.
import type {
  CancelCommand,
  OrderCommand,
  RefusedCommand,
  ReplaceCommand,
  RequestCommand,
} from '../../market/commands.ts';
import type { RejectReason } from '../../market/reasons/index.ts';
import type { Order } from '../book/order.ts';
import type { Market } from '../state/market.ts';
import { reject } from '../state/reject.ts';
import { cancel } from '../state/shares.ts';
import { admit, isAfterClose, register } from './admission.ts';
import { postIfPlain } from './plain.ts';
import { replace } from './replacing.ts';
import { reprice } from './repricing.ts';
import { orderFrom } from './terms.ts';
import { ceilingInCross, crossOf, isLockedIn, mayCorrect } from './timetable.ts';
import { checkMoment, checkTerms } from './validation.ts';

/** How many changes may wait for the Opening Cross on one order. */
const MOST_SUSPENDED = 20;

type Change = CancelCommand | ReplaceCommand;

/** The id of a rejected order may be used again. */
function isUsed(market: Market, firm: string, id: string): boolean {
  const entry = market.orders.get(firm, id);
  return entry !== undefined && entry !== 'rejected';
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
  const cross = crossOf(order);
  if (cross !== null) order.ceiling = ceilingInCross(market, order, cross);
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

function mustWait(market: Market, order: Order, { correctsError }: Change): boolean {
  return order.held !== null && isLockedIn(market, order) && !(correctsError && mayCorrect(market, order));
}

/** Rule 4752(a)(10): a change to an order for Market Hours waits for the cross. Other locked orders take none. */
function suspend(market: Market, order: Order, change: Change): boolean {
  const earlier = order.suspended ?? [];
  if (order.held !== 'market-hours' || earlier.length >= MOST_SUSPENDED) return false;
  order.suspended = [...earlier, change];
  market.orders.touch(order);
  return true;
}

function replyTo({ id, port, tag }: Change) {
  return { id, firm: port.firm, port: port.name, tag };
}

function sharesToLeave({ leave, total }: CancelCommand, { filled }: Order): number {
  return total === undefined ? leave : Math.max(0, total - filled);
}

export function cancelOrder(market: Market, command: CancelCommand): RejectReason | null {
  const order = findOpen(market, command);
  if (typeof order === 'string') return order;
  const leave = sharesToLeave(command, order);
  if (leave < 0) return 'bad-size';
  if (leave >= order.open) return 'nothing-to-cancel';
  if (!mustWait(market, order, command)) {
    cancel(market, order, 'user', order.open - leave, command);
    return null;
  }
  if (leave > 0 && !suspend(market, order, command)) return 'locked-in';
  order.cancelPending ||= leave === 0;
  market.orders.touch(order);
  const part = leave > 0 && { leave };
  market.out.emit({ type: 'cancelPending', ...replyTo(command), ...part, reason: 'cancel-after-cross' });
  return null;
}

export function replaceOrder(market: Market, command: ReplaceCommand): RejectReason | null {
  const order = findOpen(market, command);
  if (typeof order === 'string') return order;
  const { newId } = command;
  if (newId !== order.id && isUsed(market, order.port.firm, newId)) return 'duplicate-id';
  if (!mustWait(market, order, command)) return replace(market, command, order);
  if (!suspend(market, order, command)) return 'locked-in';
  market.out.emit({ type: 'replacePending', ...replyTo(command), newId, reason: 'change-after-cross' });
  return null;
}

/** Makes the changes that waited for the Opening Cross, as far as the order is still there. */
export function makeSuspendedChanges(market: Market, order: Order): void {
  const changes = order.suspended ?? [];
  order.suspended = null;
  // A cancel was meant for the order, whatever an earlier replace has now named it.
  let { id } = order;
  for (const change of changes) {
    if (change.action === 'replace') {
      const refusal = replaceOrder(market, change);
      if (refusal === null) id = change.newId;
      else reject(market, change, refusal);
    } else {
      const current = findOpen(market, { ...change, id });
      if (typeof current === 'string') continue;
      const cut = current.open - sharesToLeave(change, current);
      if (cut > 0) cancel(market, current, 'user', cut);
    }
    if (market.halt === null) reprice(market);
  }
}
