import type { OrderTerms } from '../../market/commands.ts';
import { MAX_ORDER_SIZE } from '../../market/security.ts';
import { changesFrom, checkedSize, type Desk } from '../entry/checks.ts';
import { Refused, ignore, isGone, refuse } from '../entry/refusal.ts';
import type { Admission, Answer, Dialect, Moment, News, Subject } from '../entry/types.ts';
import type { Records, Stream, Table } from '../session/records.ts';
import { quoted } from '../session/text.ts';
import { isConformed, sideOf, type OuchReport, type OuchRequest, type Version } from './version.ts';

/** What a token stands for. Cancels and replaces name no symbol, so this is what routes them. */
interface Ticket {
  symbol: string;
  /** An Enter Order message with its terms, in base64. */
  entered: string;
  /** The connection that it came on. */
  line?: number;
  /** Its replace has no verdict yet, and may leave the token unused. */
  claimed?: true;
  /** Its replace did so. */
  free?: true;
  /** Nothing may be sent under this name: the exchange never saw it, or it is that of another gateway's order. */
  rejected?: true;
  /** Its last Cancel Order, unless that was refused. */
  cancel?: { shares: number; line: number };
  /** Cancel Pending and Cancel Reject are each sent once. */
  cancelPending?: true;
  cancelRejected?: true;
}

/** The highest UserRefNum that is used for certain, and the highest that may be. */
interface Highest {
  used: number;
  claimed: number;
}

type Of<Kind> = Extract<OuchRequest, { kind: Kind }>;

const isForeign = (answer: Answer): boolean =>
  answer.type === 'refused' && answer.refusal.reason === 'duplicate-id';

const REQUESTS = {
  enter: 'order',
  replace: 'replace',
  modify: 'replace',
  cancel: 'cancel',
  query: 'message',
  unsupported: 'message',
} as const;

/** The behaviour that OUCH 4.2 and 5.0 share. */
export class OuchDialect implements Dialect {
  private readonly tickets: Table<Ticket>;
  private readonly savedHighest: Table<Highest>;
  private readonly highest: Highest;
  private readonly stream: Stream;

  constructor(
    private readonly version: Version,
    records: Records,
    private readonly desk: Desk,
    private readonly log: (text: string) => void,
  ) {
    this.tickets = records.table('tickets');
    this.savedHighest = records.table('highest');
    this.highest = this.savedHighest.get('') ?? { used: -1, claimed: -1 };
    this.stream = records.stream;
  }

  subjectOf(message: Buffer): Subject {
    const request = this.version.read(message);
    const name = request.kind === 'replace' ? request.existing : request.token;
    const symbol = request.kind === 'enter' ? request.symbol : this.tickets.get(name)?.symbol;
    return { request: REQUESTS[request.kind], name, symbol };
  }

  systemEvent(event: 'start' | 'end', at: Moment): void {
    this.send({ type: 'system', event: event === 'start' ? 'S' : 'E' }, at);
  }

  admit(message: Buffer, first: boolean, line: number): Admission {
    const request = this.version.read(message);
    if (request.kind === 'query') return first ? 'turn' : 'wait';
    if (request.kind === 'cancel') return this.cancel(request, first, line);
    if (request.kind === 'modify') return this.modify(request);
    if (request.kind === 'unsupported' && !request.reject)
      ignore('unsupported', `${request.what} is not supported`);

    const standing = this.standing(request.token);
    if (standing === 'claimed' && !first) return 'wait';
    if (this.isResend(request, message, line)) return 'ignore';
    if (standing === 'used') ignore('duplicate-id', `token ${quoted(request.token)} has been used`);
    if (request.kind === 'replace') return this.replace(request, message, line);
    this.raise('used', request.token);
    if (request.kind === 'unsupported') refuse('unsupported', `${request.what} is not supported`);
    const { token: name, symbol } = request;
    const entered = message.toString('base64');
    try {
      const terms = this.version.terms(message, this.desk);
      this.tickets.set(name, { symbol, entered, line });
      return { action: 'order', symbol, name, terms };
    } catch (error) {
      this.tickets.set(name, { symbol, entered, line, rejected: true });
      throw error;
    }
  }

  answer(message: Buffer, answer: Answer | null, at: Moment): void {
    if (!answer) return this.send({ type: 'nextToken', token: Math.max(this.highest.used, 0) + 1 }, at);
    const request = this.version.read(message);
    if (request.kind === 'replace') this.settle(request.token, answer);
    if (answer.type === 'refused') return this.refused(request, message, answer, at);
    if (answer.type === 'cancelled') return this.tell(answer, at);
    // Cancel Pending says that all of the order will go. For less, and for a replace, OUCH has only the outcome.
    if (answer.type === 'cancelPending')
      return answer.partial ? undefined : this.sendOnce('cancelPending', answer.order.name, at);
    if (answer.type === 'replacePending') return;
    const { order, place, cap } = answer;
    if (request.kind === 'modify') return this.send({ type: 'modified', order }, at);
    const existing = request.kind === 'replace' ? request.existing : undefined;
    const entered = existing === undefined ? message : this.entered(order.name);
    if (!answer.afterClose) return this.send({ type: 'accepted', entered, order, place, cap, existing }, at);
    // Nasdaq has a cancel reason for this, so the order is not reported as dead.
    this.send({ type: 'accepted', entered, order: { ...order, dead: false }, place, existing }, at);
    this.send({ type: 'cancelled', token: order.name, shares: order.open, reason: 'after-close' }, at);
  }

  tell(news: News, at: Moment): void {
    const token = news.order.name;
    if (news.type === 'cancelled') {
      // An order that was accepted as dead gets no further message.
      if (!news.order.dead)
        this.send({ type: 'cancelled', token, shares: news.qty, reason: news.reason }, at);
    } else if (news.type === 'placed') this.placed(news, at);
    else if (news.type === 'executed') this.send({ type: 'executed', token, fill: news }, at);
    else if (news.type === 'broken')
      this.send({ type: 'broken', entered: this.entered(token), match: news.match }, at);
  }

  private placed(
    { order, place, before, refreshed, qty }: Extract<News, { type: 'placed' }>,
    at: Moment,
  ): void {
    const token = order.name;
    if (refreshed) return this.send({ type: 'restated', token, place, shares: qty }, at);
    if (place.reference !== before.reference) this.send({ type: 'priority', token, place }, at);
    if (isConformed(place) && place.displayed !== before.place?.displayed)
      this.send({ type: 'restated', token, place }, at);
  }

  private standing(token: string): 'free' | 'claimed' | 'used' {
    if (this.version.rising) {
      if (Number(token) <= this.highest.used) return 'used';
      return Number(token) <= this.highest.claimed ? 'claimed' : 'free';
    }
    const ticket = this.tickets.get(token);
    if (!ticket || ticket.free) return 'free';
    return ticket.claimed ? 'claimed' : 'used';
  }

  private raise(mark: keyof Highest, token: string): void {
    if (!this.version.rising) return;
    this.highest[mark] = Math.max(this.highest[mark], Number(token));
    this.savedHighest.set('', this.highest);
  }

  /** A client that has lost its line cannot know what arrived, so it may send the same bytes again on the next. */
  private isResend(request: OuchRequest, message: Buffer, line: number): boolean {
    const ticket = this.tickets.get(request.token);
    if (!ticket || (ticket.line ?? 0) >= line) return false;
    if (request.kind !== 'replace') return ticket.entered === message.toString('base64');
    if (!this.tickets.get(request.existing)) return false;
    return ticket.entered === this.version.amend(this.entered(request.existing), message).toString('base64');
  }

  /** The ticket of an order that the exchange may know. It is for the exchange to say that the order is gone. */
  private ticket(token: string): Ticket {
    const ticket = this.tickets.get(token);
    if (ticket && !ticket.rejected && this.desk.venue.locate(ticket.symbol)) return ticket;
    ignore('unknown-order', `no order has token ${quoted(token)}`);
  }

  private cancel({ token: name, shares }: Of<'cancel'>, first: boolean, line: number): Admission {
    const ticket = this.ticket(name);
    // It is a resend, unless the earlier one turns out to have been refused.
    if (ticket.cancel?.shares === shares && ticket.cancel.line < line) return first ? 'ignore' : 'wait';
    this.tickets.set(name, Object.assign(ticket, { cancel: { shares, line } }));
    return { action: 'cancel', symbol: ticket.symbol, name, total: Math.min(shares, MAX_ORDER_SIZE) };
  }

  private modify({ token: name, side, shares }: Of<'modify'>): Admission {
    const { cancel, ...ticket } = this.ticket(name);
    // The order may grow again, and the same cancel would then be a new one.
    if (cancel) this.tickets.set(name, ticket);
    const changes = { side: sideOf(side), qty: checkedSize(shares) };
    return { action: 'replace', symbol: ticket.symbol, name, newName: name, changes };
  }

  private replace({ existing: name, token }: Of<'replace'>, message: Buffer, line: number): Admission {
    const { symbol } = this.ticket(name);
    const old = this.entered(name);
    const entered = this.version.amend(old, message);
    this.raise('claimed', token);
    this.tickets.set(token, { symbol, entered: entered.toString('base64'), line, claimed: true });
    const changes = this.changes(old, entered);
    if (changes instanceof Refused) {
      const why = `an invalid replace cancels the order: ${changes.message}`;
      this.log(`a request about ${quoted(name)} is refused: ${why}`);
      return { action: 'cancel', symbol, name, total: 0, invalid: { reason: changes.refusal.reason, why } };
    }
    return {
      action: 'replace',
      symbol,
      name,
      newName: token,
      changes,
      orCancel: true,
      countsSelfMatch: true,
    };
  }

  private changes(old: Buffer, entered: Buffer): Partial<OrderTerms> | Refused {
    try {
      return changesFrom(this.version.terms(old, this.desk), this.version.terms(entered, this.desk));
    } catch (error) {
      if (error instanceof Refused) return error;
      throw error;
    }
  }

  /** A replace uses up its token only if it gets Replaced or Rejected, or waits for a cross. */
  private settle(token: string, answer: Answer): void {
    const { claimed, ...ticket } = this.tickets.get(token) as Ticket;
    if (!claimed) return;
    const rejected = answer.type === 'refused' && !isGone(answer.refusal);
    if (answer.type !== 'replaced' && answer.type !== 'replacePending' && !rejected)
      return this.tickets.set(token, { ...ticket, free: true });
    this.tickets.set(token, isForeign(answer) ? { ...ticket, rejected: true } : ticket);
    this.raise('used', token);
  }

  private refused(
    request: OuchRequest,
    message: Buffer,
    answer: Extract<Answer, { type: 'refused' }>,
    at: Moment,
  ): void {
    const { refusal, order } = answer;
    const ticket = this.tickets.get(request.token);
    if (request.kind === 'cancel' || request.kind === 'modify') {
      if (request.kind === 'cancel' && ticket?.cancel?.shares === request.shares)
        this.tickets.set(request.token, { ...ticket, cancel: undefined });
      const live = refusal.reason === 'locked-in' || (order?.name === request.token && order.open > 0);
      if (live && refusal.reason !== 'nothing-to-cancel') this.sendOnce('cancelRejected', request.token, at);
    } else if (!isGone(refusal)) {
      if (ticket && isForeign(answer)) this.tickets.set(request.token, { ...ticket, rejected: true });
      this.send({ type: 'rejected', request: message, reason: refusal.reason }, at);
    }
  }

  private entered(token: string): Buffer {
    return Buffer.from((this.tickets.get(token) as Ticket).entered, 'base64');
  }

  private sendOnce(type: 'cancelPending' | 'cancelRejected', token: string, at: Moment): void {
    const ticket = this.tickets.get(token);
    if (!ticket || ticket[type]) return;
    this.tickets.set(token, { ...ticket, [type]: true });
    this.send({ type, token }, at);
  }

  private send(report: OuchReport, { time }: Moment): void {
    const message = this.version.write(report, time, this.desk);
    if (message) this.stream.append(message);
  }
}
