import { priceOf } from '../../market/price.ts';
import { timeOf } from '../../market/time.ts';
import type { Records, Table } from '../session/records.ts';
import type { Desk } from './checks.ts';
import { Orders } from './orders.ts';
import { Refused, type Refusal } from './refusal.ts';
import { Sequencer, type Arrival, type OrderEvent } from './sequencer.ts';
import type { Admission, Answer, Dialect, Instruction, Moment } from './types.ts';

/** A request, from its arrival until its reply. */
interface Request {
  number: number;
  /** The client's bytes, in base64. Null if the gateway asks for itself, after a disconnect. */
  message: string | null;
  instruction?: Instruction;
  /** What answers it in its turn, when the exchange will not. */
  local?: Refusal | 'turn' | 'ignore';
}

/** The number of the last request to reach each stage, and whether the run is over. */
interface Progress {
  received: number;
  admitted: number;
  answered: number;
  ended: boolean;
}

export interface AccountOptions {
  records: Records;
  desk: Desk;
  dialect: Dialect;
  /** Its prefix starts the id of each of its orders. `submit` must set one. */
  seat: { readonly idPrefix?: string };
  /** Starts the tag of each of its requests. */
  tagPrefix: string;
  /** Must store the instruction in this same turn, and deliver it once, after all those before it. */
  submit(instruction: Instruction, tag: string): void;
  refused(name: string, refusal: Refusal, by: 'gateway' | 'exchange', at: Moment): void;
}

const CLOSED: Refusal = { reason: 'closed', why: 'the run has ended' };

/** Order entry for one port in one protocol. Every request is answered once, and in the order of its arrival. */
export class Account {
  private readonly orders: Orders;
  private readonly sequencer = new Sequencer();
  private readonly requests = new Map<number, Request>();
  private readonly savedRequests: Table<Request>;
  private readonly savedProgress: Table<Progress & { waiting: Arrival[] }>;
  private readonly progress: Progress;
  /** The last page of events may have stopped in the middle of a command's. */
  private midPage = true;
  private changed = false;

  constructor(private readonly options: AccountOptions) {
    const { records, desk, dialect, seat } = options;
    this.orders = new Orders(records, desk, seat);
    this.savedRequests = records.table('requests');
    this.savedProgress = records.table('progress');
    for (const request of this.savedRequests.values()) this.requests.set(request.number, request);
    const saved = this.savedProgress.get('');
    const { waiting, ...progress } = saved ?? {
      received: 0,
      admitted: 0,
      answered: 0,
      ended: false,
      waiting: [],
    };
    this.progress = progress;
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
  receive(message: Buffer): void {
    this.add(message.toString('base64'));
    this.advance();
  }

  /** Cancels every open order, those still on their way included. */
  cancelAll(): void {
    this.add(null);
    this.advance();
  }

  /** Takes each of the run's events about orders. `caughtUp` follows each page of them. */
  observe(event: OrderEvent): void {
    const { tagPrefix, desk } = this.options;
    const arrival: Arrival = { event };
    if ('tag' in event && event.tag?.startsWith(tagPrefix))
      arrival.answers = Number(event.tag.slice(tagPrefix.length));
    else if (!this.orders.concerns(event)) return;
    if (event.type === 'trade' && 2 * priceOf(event.price) === desk.venue.twiceMidpoint(event.symbol))
      arrival.atMidpoint = true;
    this.sequencer.add(arrival);
    this.changed = true;
  }

  caughtUp(more: boolean): void {
    this.midPage = more;
    this.advance();
  }

  /** The API would not take the instruction with this tag. */
  refuse(tag: string, refusal: Refusal): void {
    const { tagPrefix } = this.options;
    const request = tag.startsWith(tagPrefix) && this.requests.get(Number(tag.slice(tagPrefix.length)));
    if (!request) return;
    this.keep({ ...request, local: refusal });
    this.advance();
  }

  /** No more events will come. Whatever has no reply by now is refused. */
  end(): void {
    if (this.ended) return;
    this.progress.ended = this.changed = true;
    this.caughtUp(false);
    this.options.dialect.systemEvent('end', this.options.desk.venue.now());
  }

  /** Writes what is only in memory. It must be called before each commit. */
  flush(): void {
    if (this.changed) this.savedProgress.set('', { waiting: this.sequencer.all(), ...this.progress });
    this.changed = false;
  }

  private add(message: string | null): void {
    this.keep({ number: ++this.progress.received, message });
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
    if (request.message === null) return first && this.sweep(request);
    let admission: Admission | Refusal;
    try {
      admission = this.options.dialect.admit(Buffer.from(request.message, 'base64'), first);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      admission = error.refusal;
    }
    if (admission === 'wait') return false;
    if (typeof admission === 'object' && 'action' in admission) this.submit(request, admission);
    else this.keep({ ...request, local: admission });
    progress.admitted++;
    return true;
  }

  private submit(request: Request, instruction: Instruction): void {
    this.keep({ number: request.number, message: request.message, instruction });
    if (!this.ended) this.options.submit(instruction, this.options.tagPrefix + request.number);
  }

  /** Puts a cancel for each open order in the place of `request`, ahead of all that came after it. */
  private sweep(request: Request): boolean {
    const { progress } = this;
    const later: (string | null)[] = [];
    for (let number = request.number + 1; number <= progress.received; number++)
      later.push(this.requests.get(number)?.message ?? null);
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
    for (const message of later) this.add(message);
    return true;
  }

  private reportNext(): boolean {
    const turn = this.progress.answered + 1;
    const arrivals = this.sequencer.peek(turn);
    if (!arrivals) return false;
    const [arrival] = arrivals;
    const at = { date: arrival.event.date, time: timeOf(arrival.event.time) };
    const request = arrival.answers === turn ? this.requests.get(turn) : undefined;
    if (request?.instruction) {
      const answer = this.orders.answer(request.instruction, arrivals, this.midPage);
      if (!answer) return false;
      this.answer(request, answer, at, 'exchange');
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
    else if (local === 'turn') this.answer(request, null, desk.venue.now(), 'gateway');
    else {
      const name = request.message && dialect.nameIn(Buffer.from(request.message, 'base64'));
      const order = name ? this.orders.latest(name) : undefined;
      this.answer(request, { type: 'refused', refusal: local, order }, desk.venue.now(), 'gateway');
    }
    return true;
  }

  private answer(request: Request, answer: Answer | null, at: Moment, by: 'gateway' | 'exchange'): void {
    const { dialect } = this.options;
    if (request.message !== null) {
      const message = Buffer.from(request.message, 'base64');
      if (answer?.type === 'refused') this.options.refused(dialect.nameIn(message), answer.refusal, by, at);
      dialect.answer(message, answer, at);
    } else if (answer?.type === 'cancelled') dialect.tell({ ...answer, reason: 'disconnect' }, at);
    this.forget(request);
  }

  private forget({ number }: Request): void {
    this.requests.delete(number);
    this.savedRequests.delete(number);
    this.progress.answered = number;
  }
}
