import { isDeepStrictEqual } from 'node:util';
import type { OrderTerms, RequestKind } from '../../market/commands.ts';
import { formatPrice } from '../../market/price.ts';
import { explain } from '../../market/reasons/index.ts';
import { changesFrom, type Desk } from '../entry/checks.ts';
import { cancelLetter } from '../entry/codes.ts';
import { ignore, refuse, type Refusal } from '../entry/refusal.ts';
import type { Admission, Answer, Dialect, Moment, News, Order, Subject } from '../entry/types.ts';
import type { Records, Table } from '../session/records.ts';
import { quoted } from '../session/text.ts';
import type { FixChannel } from './channel.ts';
import { rereadFix, type Body, type FixMessage } from './message.ts';
import {
  RESPONSE_TO,
  RESTATED,
  STATUS,
  cancelReject,
  orderReport,
  placeFields,
  rejectReport,
  statusOf,
} from './reports.ts';
import { TAG, TYPE } from './tags.ts';
import { ORDER_FIELDS, instructionsOf, termsOf, type OrderFields } from './terms.ts';
import { isOrderName } from './validation.ts';

/** What a ClOrdID stands for. That of a cancel, or of a replace that never reached the exchange, has no fields. */
interface Ticket {
  fields?: OrderFields;
  rejected?: true;
  /** The ClOrdID of a cancel that waits for a cross. */
  pendingCancel?: string;
}

/** A replace states these afresh. Every other field carries over. */
const RESTATED_FIELDS = [
  'OrderQty',
  'Price',
  'ExecInst',
  'MaxFloor',
  'DisplayPrice',
  'DisplayExecInst',
] as const;

/** A replace may repeat these, and may not change them. */
const FIXED_FIELDS = [
  'DisplayInst',
  'CrossTradeFlag',
  'PegDifference',
  'DisplayRange',
  'DiscretionOffset',
  'ExecBroker',
] as const;

/** A sandbox without `orReject` accepts such an order and cancels it at once. In FIX, Nasdaq rejects it. */
const AFTER_CLOSE: Refusal = { reason: 'closed', why: 'it is only for market hours, which are over' };

const REQUESTS = new Map<string, RequestKind>([
  [TYPE.NewOrderSingle, 'order'],
  [TYPE.OrderCancelRequest, 'cancel'],
  [TYPE.OrderCancelReplaceRequest, 'replace'],
]);

const ORDER_TAGS = new Map<number, keyof OrderFields>(ORDER_FIELDS.map((name) => [TAG[name], name]));

function fieldsOf({ pairs }: FixMessage): OrderFields {
  const fields: OrderFields = {};
  for (const [tag, value] of pairs) {
    const name = ORDER_TAGS.get(tag);
    if (name !== undefined) fields[name] ??= value;
  }
  return fields;
}

function isSame(one: OrderTerms, other: OrderTerms): boolean {
  const names = Object.keys({ ...one, ...other }) as (keyof OrderTerms)[];
  return names.every((name) => isDeepStrictEqual(one[name], other[name]));
}

/** Whether a message with a used ClOrdID says that it is a resend, and is not plainly another order. */
function isResend(message: FixMessage, { fields }: Ticket): boolean {
  if (message.get('PossDupFlag') !== 'Y' && message.get('PossResend') !== 'Y') return false;
  return message.type !== TYPE.NewOrderSingle || !fields || isDeepStrictEqual(fieldsOf(message), fields);
}

/** Orders, cancels and replaces in Nasdaq's dialect of FIX 4.2. */
export class FixDialect implements Dialect {
  private readonly tickets: Table<Ticket>;
  /** The ExecID of each fill, for a break to refer to. */
  private readonly execIds: Table<string>;

  constructor(
    private readonly channel: FixChannel,
    records: Records,
    private readonly desk: Desk,
    private readonly log: (text: string) => void,
  ) {
    this.tickets = records.table('tickets');
    this.execIds = records.table('execIds');
  }

  subjectOf(bytes: Buffer): Subject {
    const message = rereadFix(bytes);
    const request = REQUESTS.get(message.type) ?? 'message';
    const existing = request === 'order' ? undefined : message.get('OrigClOrdID');
    const known = existing && isOrderName(existing) ? this.tickets.get(existing)?.fields : undefined;
    return {
      request,
      name: existing ?? message.get('ClOrdID') ?? '',
      symbol: known?.Symbol ?? message.get('Symbol'),
    };
  }

  systemEvent(): void {
    // This dialect has no such message.
  }

  admit(bytes: Buffer): Admission {
    const message = rereadFix(bytes);
    const name = message.get('ClOrdID') ?? '';
    const used = this.tickets.get(name);
    if (used)
      return isResend(message, used)
        ? 'ignore'
        : ignore('duplicate-id', `ClOrdID ${quoted(name)} has been used`);
    const stated = fieldsOf(message);
    const symbol = stated.Symbol ?? '';
    this.tickets.set(name, {});
    if (message.type === TYPE.NewOrderSingle) {
      const terms = termsOf(stated, this.desk);
      this.tickets.set(name, { fields: stated });
      return { action: 'order', symbol, name, terms, orReject: terms.tif === 'market-hours' || undefined };
    }

    const existing = message.get('OrigClOrdID') ?? '';
    const old = this.tickets.get(existing)?.fields ?? refuse('unknown-order', explain('unknown-order'));
    if (symbol !== old.Symbol) refuse('bad-symbol', `the order is for ${old.Symbol}`);
    if (stated.Side !== old.Side) refuse('bad-side', "Side must be the order's own");
    if (message.type === TYPE.OrderCancelRequest)
      return { action: 'cancel', symbol, name: existing, total: 0 };

    if (stated.OrdType !== old.OrdType) refuse('bad-order-type', 'a replace cannot change OrdType');
    if (instructionsOf(stated).peg !== instructionsOf(old).peg)
      refuse('bad-peg', 'a replace cannot change the peg');
    const fields = { ...old };
    for (const field of RESTATED_FIELDS) fields[field] = stated[field];
    // A random range goes with the reserve that it varies.
    if (!Number(fields.MaxFloor)) fields.DisplayRange = undefined;
    const terms = termsOf(fields, this.desk);
    for (const field of FIXED_FIELDS) {
      if (stated[field] === undefined || stated[field] === old[field]) continue;
      // Other words may mean the same: a default that is spelt out, or 0.10 for 0.1.
      if (!isSame(termsOf({ ...fields, [field]: stated[field] }, this.desk), terms))
        refuse('unsupported', `a replace cannot change ${field}`);
    }
    const { qty, price, iso, display, displayRange, discretion } = changesFrom(
      termsOf(old, this.desk),
      terms,
    );
    const changes = { qty, price, iso, display, displayRange, discretion };
    this.tickets.set(name, { fields });
    return { action: 'replace', symbol, name: existing, newName: name, changes };
  }

  answer(bytes: Buffer, answer: Answer | null, at: Moment): void {
    const message = rereadFix(bytes);
    const name = message.get('ClOrdID') ?? '';
    const chain = { ClOrdID: name, OrigClOrdID: message.get('OrigClOrdID') };
    switch (answer?.type) {
      case 'accepted':
        if (!answer.afterClose) return this.report(answer.order, { ExecType: STATUS.new }, at);
        this.log(`a request about ${quoted(name)} is refused: ${AFTER_CLOSE.why}`);
        return this.answer(bytes, { type: 'refused', refusal: AFTER_CLOSE, order: undefined }, at);
      case 'replacePending': {
        const { order } = answer;
        const OrdStatus = this.pendingStatus(order, true);
        return this.report(order, { ExecType: STATUS.pendingReplace, OrdStatus, ...chain }, at);
      }
      case 'replaced': {
        const OrdStatus = answer.order.open > 0 ? STATUS.replaced : statusOf(answer.order);
        return this.report(answer.order, { ExecType: STATUS.replaced, OrdStatus, ...chain }, at);
      }
      case 'cancelled':
        return this.cancelled(answer, chain, at);
      case 'cancelPending': {
        const { order } = answer;
        if (this.pendingCancel(order) !== undefined) return this.refuseChange(message, order, 'locked-in');
        this.tickets.set(order.name, { ...this.tickets.get(order.name), pendingCancel: name });
        return this.report(
          order,
          { ExecType: STATUS.pendingCancel, OrdStatus: STATUS.pendingCancel, ...chain },
          at,
        );
      }
      case 'refused':
        // Nothing may be sent to the exchange under the name of another gateway's order.
        this.tickets.set(
          name,
          answer.refusal.reason === 'duplicate-id' ? {} : { ...this.tickets.get(name), rejected: true },
        );
        if (message.type !== TYPE.NewOrderSingle)
          return this.refuseChange(message, answer.order, answer.refusal.reason, answer.replacing);
        return this.send(rejectReport(name, fieldsOf(message), answer.refusal, at));
    }
  }

  tell(news: News, at: Moment): void {
    const { order } = news;
    if (news.type === 'cancelled') {
      // It came after the close, and has been rejected.
      if (order.dead && news.reason === 'expired') return;
      const ClOrdID = this.pendingCancel(order);
      return this.cancelled(news, ClOrdID === undefined ? {} : { ClOrdID, OrigClOrdID: order.name }, at);
    }
    if (news.type === 'placed')
      return hasMoved(news) ? this.repriced(order, placeFields(order), at) : undefined;
    if (news.type === 'held')
      return this.repriced(order, news.cap === undefined ? {} : { Price: formatPrice(news.cap) }, at);
    const key = `${news.match} ${order.firstReference}`;
    const fill = { ExecType: statusOf(order), LastShares: news.qty, LastPx: formatPrice(news.price) };
    if (news.type === 'broken')
      return this.report(order, { ...fill, ExecTransType: 1, ExecRefID: this.execIds.get(key) }, at);
    this.execIds.set(key, this.nextExecId());
    const ExecType = order.open > 0 ? STATUS.partial : STATUS.filled;
    this.report(
      order,
      { ...fill, ExecType, OrdStatus: ExecType, LastMkt: news.venue, LiquidityFlag: news.liquidity },
      at,
    );
    if (order.open === 0) this.overtaken(order);
  }

  private pendingCancel({ name }: Order): string | undefined {
    return this.tickets.get(name)?.pendingCancel;
  }

  /** FIX ranks a pending cancel above a pending replace, and both above any other status. */
  private pendingStatus(order: Order, replacing: boolean): string {
    if (order.open === 0) return statusOf(order);
    if (this.pendingCancel(order) !== undefined) return STATUS.pendingCancel;
    return replacing ? STATUS.pendingReplace : statusOf(order);
  }

  /** A cancel that waited for a cross is too late if the cross fills the order. */
  private overtaken(order: Order): void {
    const ClOrdID = this.pendingCancel(order);
    if (ClOrdID === undefined) return;
    const request = { ClOrdID, OrigClOrdID: order.name, CxlRejResponseTo: RESPONSE_TO.cancel };
    this.channel.send(TYPE.OrderCancelReject, cancelReject(request, order, 'too-late'));
  }

  private refuseChange(
    message: FixMessage,
    order: Order | undefined,
    reason: Refusal['reason'],
    replacing = false,
  ): void {
    // An order that was reported as rejected is unknown, though the exchange took it.
    const ticket = order && this.tickets.get(order.name);
    const known = ticket?.fields && !ticket.rejected ? order : undefined;
    const request = {
      ClOrdID: message.get('ClOrdID'),
      OrigClOrdID: message.get('OrigClOrdID'),
      ClientID: message.get('ClientID'),
      CxlRejResponseTo: message.type === TYPE.OrderCancelRequest ? RESPONSE_TO.cancel : RESPONSE_TO.replace,
    };
    const reject = cancelReject(request, known, reason);
    if (known) reject.OrdStatus = this.pendingStatus(known, replacing);
    this.channel.send(TYPE.OrderCancelReject, reject);
  }

  private cancelled({ order, reason }: Extract<News, { type: 'cancelled' }>, chain: Body, at: Moment): void {
    const Text = cancelLetter(reason, 'fix');
    if (order.open === 0)
      return this.report(
        order,
        { ExecType: STATUS.cancelled, OrdStatus: STATUS.cancelled, ...chain, Text },
        at,
      );
    const restated = { ExecType: STATUS.restated, ExecRestatementReason: RESTATED.partlyCancelled };
    this.report(order, { ...restated, Text }, at);
  }

  private repriced(order: Order, prices: Body, at: Moment): void {
    this.report(
      order,
      { ExecType: STATUS.restated, ExecRestatementReason: RESTATED.repriced, ...prices },
      at,
    );
  }

  private report(order: Order, body: Body, at: Moment): void {
    this.send(Object.assign(orderReport(order, this.tickets.get(order.name)?.fields ?? {}, at), body));
  }

  /** The number of the message that carries a report is unique to it. */
  private nextExecId(): string {
    return `${this.channel.compId}-${this.channel.stream.length + 1}`;
  }

  private send(report: Body): void {
    this.channel.send(TYPE.ExecutionReport, { ExecID: this.nextExecId(), ...report });
  }
}

/** Whether the order's prices differ from what its client last knew: at first, its limit. */
function hasMoved({ order, place, before }: Extract<News, { type: 'placed' }>): boolean {
  if (before.place) return place.ranked !== before.place.ranked || place.displayed !== before.place.displayed;
  return place.ranked !== order.limit || (place.displayed ?? order.limit) !== order.limit;
}
