import { priceOf } from '../../market/price.ts';
import { timeOf } from '../../market/time.ts';
import type { Records, Table } from '../session/records.ts';
import { ascii } from '../session/text.ts';
import type { Desk } from './checks.ts';
import { Orders } from './orders.ts';
import { Postponed } from './postponed.ts';
import { Refused, type Refusal } from './refusal.ts';
import { Sequencer, type Arrival, type OrderEvent } from './sequencer.ts';
import type { Admission, Answer, Dialect, Instruction, Moment, Subject } from './types.ts';

/** A request, from its arrival until its reply. */
interface Request {
  number: number;
  /** The client's bytes, in base64. Null if it awaits no reply, or the gateway asks for itself after a disconnect. */
  message: string | null;
  /** Which of the client's connections it came on. */
  line?: number;
  instruction?: Instruction;
  /** Given as it is submitted. */
  tag?: string;
  /** What answers it in its turn, when the exchange will not. */
  local?: Refusal | 'turn' | 'ignore';
}

/** The number of the last request to reach each stage, and whether the run is over. */
interface Progress {
  received: number;
  admitted: number;
  answered: number;
  /** How many were submitted. Tags count these, so that a resend changes none. */
  tagged?: number;
  ended: boolean;
}

export interface AccountOptions {
  records: Records;
  desk: Desk;
  dialect: Dialect;
  /** Its prefix starts the id of each of its orders. `submit` must set one. */
  seat: { readonly idPrefix?: string };
  /** Release 0.1.0 made a tag of this and the request's number, and stored none. */
  oldTagPrefix: string;
  /** Must store the instruction in this same turn, and deliver it once, after all those before it. */
  submit(instruction: Instruction, tag: string): void;
  /** The id that `submit` gives the order of this name. */
  idOf(name: string): string;
  log(text: string): void;
  /** `recorded`: the run has an event for it. */
  refused(name: string, refusal: Refusal, recorded: boolean, at: Moment): void;
}

/** No id is longer, and a refused message may hold a name of any length. */
const LONGEST_NAME = 128;
const CLOSED: Refusal = { reason: 'closed', why: 'the run has ended' };

/** Order entry for one port in one protocol. Every request is answered in the order of its arrival. */
export class Account {
  private readonly orders: Orders;
  private readonly postponed: Postponed;
  private readonly sequencer = new Sequencer();
  private readonly requests = new Map<number, Request>();
  private readonly numbersByTag = new Map<string, number>();
  private readonly savedRequests: Table<Request>;
  private readonly savedProgress: Table<Progress & { waiting: Arrival[] }>;
  private readonly progress: Progress;
  /** The last page of events may have stopped in the middle of a command's. */
  private midPage = true;
  private changed = false;

  constructor(private readonly options: AccountOptions) {
    const { records, desk, dialect, seat } = options;
    this.orders = new Orders(records, desk, seat);
    this.postponed = new Postponed(records, this.orders);
    this.savedRequests = records.table('requests');
    this.savedProgress = records.table('progress');
    const saved = this.savedProgress.get('');
    const { waiting, ...progress } = saved ?? {
      received: 0,
      admitted: 0,
      answered: 0,
      ended: false,
      waiting: [],
    };
    this.progress = progress;
    for (const request of this.savedRequests.values()) {
      const { number, instruction } = request;
      if (instruction && number <= progress.admitted)
        this.numbersByTag.set((request.tag ??= options.oldTagPrefix + number), number);
      this.requests.set(number, request);
    }
    for (const arrival of waiting) this.sequencer.add(arrival);
    this.changed = !saved;
    if (!saved) dialect.systemEvent('start', desk.venue.now());
  }

  get unanswered(): number {
    return this.progress.received - this.progress.answered;
  }

  /** Every request has been submitted, or needs nothing of the exchange. */
  get admittedAll(): boolean {
    return this.progress.admitted === this.progress.received;
  }

  get ended(): boolean {
    return this.progress.ended;
  }

  /** Takes a well-formed message from the client. */
  receive(message: Buffer, line = 0): void {
    this.add({ message: message.toString('base64'), line });
    this.advance();
  }

  /** Puts on record, in its turn, a message that the session has refused. Null if it could not be read. */
  record(message: Buffer | null, refusal: Refusal): void {
    const subject: Subject = message
      ? this.options.dialect.subjectOf(message)
      : { request: 'message', name: '' };
    this.add({ message: null, instruction: this.refusalOf(subject, refusal) });
    this.advance();
  }

  /** Cancels every open order, those still on their way included. */
  cancelAll(): void {
    this.add({ message: null });
    this.advance();
  }

  /**
   * Takes each of the run's events about orders, with its tag as `submit` had it if that is one of this gateway's.
   * `caughtUp` follows each page of them.
   */
  observe(event: OrderEvent, tag: string | undefined): void {
    const { desk } = this.options;
    const arrival: Arrival = { event };
    const request = this.tagged(tag);
    if (request?.instruction && this.isAbout(event, request.instruction)) arrival.answers = request.number;
    else if (!this.orders.concerns(event)) return;
    if (event.type === 'trade' && 2 * priceOf(event.price) === desk.venue.twiceMidpoint(event.symbol))
      arrival.atMidpoint = true;
    this.sequencer.add(arrival);
    this.changed = true;
  }

  /** Whether the request with this tag has yet to get its answer. */
  awaits(tag: string | undefined): boolean {
    return this.tagged(tag) !== undefined;
  }

  caughtUp(more: boolean): void {
    this.midPage = more;
    this.advance();
  }

  /** The API would take neither the instruction with this tag, nor a record of its refusal. */
  refuse(tag: string, refusal: Refusal): void {
    const request = this.tagged(tag);
    if (!request) return;
    this.keep({ ...request, local: refusal });
    this.advance();
  }

  /** No more events will come. Whatever has no reply by now is refused. */
  end(): void {
    if (this.ended) return;
    this.progress.ended = this.changed = true;
    this.caughtUp(false);
    const { dialect, desk } = this.options;
    for (const replace of this.postponed.all()) {
      this.postponed.remove(replace);
      const order = this.orders.latest(replace.instruction.name);
      this.say(replace, { type: 'refused', refusal: CLOSED, order }, desk.venue.now(), false);
    }
    dialect.systemEvent('end', desk.venue.now());
  }

  /** Writes what is only in memory. It must be called before each commit. */
  flush(): void {
    if (this.changed) this.savedProgress.set('', { waiting: this.sequencer.all(), ...this.progress });
    this.changed = false;
  }

  private tagged(tag: string | undefined): Request | undefined {
    return tag === undefined ? undefined : this.requests.get(this.numbersByTag.get(tag) ?? 0);
  }

  /** Every seat counts its own tags, and so does each firm's gateway. */
  private isAbout(event: OrderEvent, { symbol, name }: Instruction): boolean {
    const { desk, idOf } = this.options;
    return (
      'port' in event && event.firm === desk.port.firm && event.symbol === symbol && event.id === idOf(name)
    );
  }

  private refusalOf({ request, name, symbol = '' }: Subject, refusal: Refusal): Instruction {
    const { venue } = this.options.desk;
    const under = venue.locate(symbol) === undefined ? venue.firstSymbol : symbol;
    return { action: 'refused', symbol: under, name: ascii(name.slice(0, LONGEST_NAME)), request, refusal };
  }

  private add({ message, line, instruction }: Omit<Request, 'number'>): void {
    this.keep({ number: ++this.progress.received, message, line, instruction });
  }

  private keep(request: Request): void {
    this.requests.set(request.number, request);
    this.savedRequests.set(request.number, request);
    this.changed = true;
  }

  private advance(): void {
    while (this.admitNext() || this.reportNext() || this.answerLocally()) this.changed = true;
  }

  private admitNext(): boolean {
    const { progress } = this;
    const request = this.requests.get(progress.admitted + 1);
    if (!request) return false;
    const first = progress.admitted === progress.answered;
    if (request.instruction) this.submit(request, request.instruction);
    else if (request.message === null) return first && this.sweep(request);
    else if (!this.admit(request, Buffer.from(request.message, 'base64'), first)) return false;
    progress.admitted++;
    return true;
  }

  /** False if it must wait. */
  private admit(request: Request, message: Buffer, first: boolean): boolean {
    const { dialect, log } = this.options;
    let admission: Admission;
    try {
      admission = dialect.admit(message, first, request.line ?? 0);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      admission = this.refusalOf(dialect.subjectOf(message), error.refusal);
      if (error.silent) {
        log(`no reply to a message: ${error.message}`);
        request.message = null;
      }
    }
    if (admission === 'wait') return false;
    if (typeof admission === 'object') this.submit(request, admission);
    else this.keep({ ...request, local: admission });
    return true;
  }

  private submit({ number, message }: Request, instruction: Instruction): void {
    const tag = String((this.progress.tagged = (this.progress.tagged ?? 0) + 1));
    this.keep({ number, message, instruction, tag });
    this.numbersByTag.set(tag, number);
    if (!this.ended) this.options.submit(instruction, tag);
  }

  /** Puts a cancel for each open order in the place of `request`, ahead of all that came after it. */
  private sweep(request: Request): boolean {
    const { progress } = this;
    const later: Request[] = [];
    for (let number = request.number + 1; number <= progress.received; number++)
      later.push(this.requests.get(number) as Request);
    this.keep({ ...request, local: 'ignore' });
    progress.received = request.number;
    for (const { symbol, name } of [...this.orders.open()].sort(
      (a, b) => a.firstReference - b.firstReference,
    ))
      this.submit(
        { number: ++progress.received, message: null },
        { action: 'cancel', symbol, name, total: 0 },
      );
    progress.admitted = progress.received;
    for (const each of later) this.add(each);
    return true;
  }

  private reportNext(): boolean {
    const turn = this.progress.answered + 1;
    const arrivals = this.sequencer.peek(turn);
    if (!arrivals) return false;
    const [arrival] = arrivals;
    const { event } = arrival;
    const at = { date: event.date, time: timeOf(event.time) };
    const request = arrival.answers === turn ? this.requests.get(turn) : undefined;
    const replace = request ? undefined : this.postponed.endedBy(event);
    if (request?.instruction) {
      const { message, instruction } = request;
      const answer = this.orders.answer(instruction, arrivals, this.midPage);
      if (!answer) return false;
      if (answer.type === 'replacePending') this.postponed.add(event, message, instruction);
      this.answer(request, this.postponed.qualify(answer, instruction), at, true);
    } else if (replace) {
      const answer = this.orders.answer(replace.instruction, arrivals, this.midPage);
      if (!answer) return false;
      this.postponed.remove(replace);
      this.say(replace, answer, at, true);
    } else {
      for (const news of this.orders.news(arrival)) this.options.dialect.tell(news, at);
    }
    this.sequencer.drop(arrival);
    return true;
  }

  private answerLocally(): boolean {
    const { dialect, desk } = this.options;
    const request = this.requests.get(this.progress.answered + 1);
    const local = request?.local ?? (this.ended && request?.instruction ? CLOSED : undefined);
    if (!request || !local) return false;
    if (local === 'ignore') this.forget(request);
    else if (local === 'turn') this.answer(request, null, desk.venue.now(), false);
    else {
      const { instruction, message } = request;
      const refusal = instruction?.action === 'refused' ? instruction.refusal : local;
      const name = instruction?.name ?? dialect.subjectOf(Buffer.from(message ?? '', 'base64')).name;
      this.answer(
        request,
        { type: 'refused', refusal, order: this.orders.latest(name) },
        desk.venue.now(),
        false,
      );
    }
    return true;
  }

  private answer(request: Request, answer: Answer | null, at: Moment, recorded: boolean): void {
    this.say(request, answer, at, recorded);
    this.forget(request);
  }

  private say(
    { message, instruction }: Pick<Request, 'message' | 'instruction'>,
    answer: Answer | null,
    at: Moment,
    recorded: boolean,
  ): void {
    const { dialect, refused } = this.options;
    const unrecorded = !recorded && instruction?.action === 'refused';
    if (answer?.type === 'refused' && (message !== null || unrecorded))
      refused(instruction?.name ?? '', answer.refusal, recorded, at);
    if (message !== null) dialect.answer(Buffer.from(message, 'base64'), answer, at);
    else if (answer?.type === 'cancelled') dialect.tell({ ...answer, reason: 'disconnect' }, at);
  }

  private forget({ number, tag = '' }: Request): void {
    this.requests.delete(number);
    this.numbersByTag.delete(tag);
    this.savedRequests.delete(number);
    this.progress.answered = number;
  }
}
