import { batch, computed, signal } from '@preact/signals';
import type { TradingDate } from '../../shared/market/calendar.ts';
import type { WireMessage } from '../../shared/protocols/wire/message.ts';
import type { ExpectationResult } from '../../shared/scenario/types.ts';
import type { Unreached } from '../../shared/scenario/unreached.ts';
import type { OrderName } from '../model/order-name.ts';
import type { Period } from '../model/periods.ts';
import { lastAtOrBefore, lastIn } from '../model/search.ts';
import type { Seen } from '../model/seen.ts';
import { storyOf } from '../model/story.ts';
import { Tape, type Filter } from '../model/tape.ts';
import { Wire } from '../model/wire.ts';

export const DETAILS = ['Auction', 'Order', 'Message', 'Expectations', 'Rules'] as const;

/** A run's events, and what the user has chosen to look at. */
export class Viewer {
  private readonly tapes = new Map<string, Tape>();
  /** Counts the batches of events taken in. Tapes grow in place, so a view that reads one reads this too. */
  readonly revision = signal(0);
  readonly symbols = signal<string[]>([]);
  readonly expectations = signal<ExpectationResult[]>([]);
  readonly unreached = signal<Unreached[]>([]);
  readonly warnings = signal<string[]>([]);
  readonly wire = new Wire();
  /** The wire grows in place too. */
  readonly messageCount = signal(0);
  readonly droppedMessages = signal(0);
  readonly message = signal<WireMessage | null>(null);
  /** An open live run's market time, in the seconds of `tape`. */
  readonly now = signal<number | null>(null);
  readonly filter = signal<Filter>('All');
  readonly detail = signal<(typeof DETAILS)[number]>('Auction');
  readonly order = signal<OrderName | null>(null);
  /** Null keeps to the latest event. */
  readonly pinned = signal<number | null>(null);
  private readonly chosenSymbol = signal<string | null>(null);

  readonly tape = computed(() => this.tapeOf(this.chosenSymbol.value ?? this.symbols.value[0] ?? ''));
  readonly length = computed(() => (this.revision.value, this.tape.value.length));
  readonly index = computed(() => Math.min(this.pinned.value ?? Infinity, this.length.value - 1));
  readonly event = computed<Seen | undefined>(() => this.tape.value.events[this.index.value]);
  readonly market = computed(() => this.tape.value.marketAt(this.index.value));
  readonly book = computed(() => this.tape.value.book.at(this.index.value));
  private readonly stoppedAt = computed(() => this.market.value.stoppedAt);
  /** The book as it stood when trading stopped, while it is stopped. */
  readonly bookAtStop = computed(() => {
    const [tape, seq] = [this.tape.value, this.stoppedAt.value];
    return seq === null ? undefined : tape.book.at(tape.indexOfSeq(seq));
  });
  readonly story = computed(() => {
    const order = this.order.value;
    return order && this.length.value > 0 ? storyOf(this.tape.value.events, order) : null;
  });

  constructor(
    symbols: string[] = [],
    /** A guest is sent no hidden interest but its own. */
    readonly guest = false,
    /** The day whose rulebook the run plays, if that is not each day's own. */
    readonly rules?: TradingDate,
  ) {
    for (const symbol of symbols) this.tapeOf(symbol);
    this.symbols.value = symbols;
  }

  add(events: Seen[]): void {
    if (events.length === 0) return;
    const known = new Set(this.symbols.peek());
    for (const event of events) {
      this.tapeOf(event.symbol).add(event);
      known.add(event.symbol);
    }
    batch(() => {
      if (known.size > this.symbols.peek().length) this.symbols.value = [...known];
      this.revision.value++;
    });
  }

  addMessages(messages: WireMessage[]): void {
    for (const message of messages) this.wire.add(message);
    this.messageCount.value = this.wire.messages.length;
  }

  /** All the events so far, one symbol after another. */
  events(): Seen[] {
    return [...this.tapes.values()].flatMap(({ events }) => events);
  }

  showSymbol(symbol: string): void {
    if (symbol === this.tape.value.symbol || !this.symbols.value.includes(symbol)) return;
    batch(() => {
      this.chosenSymbol.value = symbol;
      this.pinned.value = null;
      this.order.value = null;
    });
  }

  showOrder(order: OrderName): void {
    batch(() => {
      this.order.value = order;
      this.detail.value = 'Order';
    });
  }

  /** Shows an order of any symbol. A message does not say which its order is in. */
  findOrder(order: OrderName): void {
    const knows = ({ events }: Tape) => storyOf(events, order).places.length > 0;
    const tape = [this.tape.value, ...this.tapes.values()].find(knows);
    batch(() => {
      if (tape) this.showSymbol(tape.symbol);
      this.showOrder(order);
    });
  }

  showMessage(message: WireMessage): void {
    batch(() => {
      this.message.value = message;
      this.detail.value = 'Message';
    });
  }

  showMoment({ symbol, seq }: { symbol: string; seq: number }): void {
    batch(() => {
      this.showSymbol(symbol);
      this.seek(this.tape.value.indexOfSeq(seq));
    });
  }

  /** Goes to a period's last moment before its end, when the book is as the exchange will test it. */
  showPeriod({ from, to, kind }: Period): void {
    const { seconds } = this.tape.value;
    const before = to === null ? Infinity : lastIn(seconds, (seconds[to] ?? 0) - 1e-9);
    batch(() => {
      this.seek(Math.max(from, before));
      if (kind === 'auction' || kind === 'halt') this.detail.value = 'Auction';
    });
  }

  /** Opens a finished run on its first failed expectation, or on those that it never reached. */
  showFailure(): void {
    const failure = this.expectations.value.find(({ passed }) => !passed);
    if (failure) this.showMoment(failure);
    if (failure || this.unreached.value.length > 0) this.detail.value = 'Expectations';
  }

  seek(index: number): void {
    this.pinned.value = index >= this.length.value - 1 ? null : Math.max(0, index);
  }

  /** Moves by rows of the event list. */
  step(rows: number): void {
    const listed = this.tape.value.rows[this.filter.value];
    const index = this.index.value;
    const here = lastAtOrBefore(listed.length, (row) => listed[row] as number, index);
    const between = rows < 0 && listed[here] !== index ? 1 : 0;
    this.seek(listed[Math.max(0, here + rows + between)] ?? Infinity);
  }

  private tapeOf(symbol: string): Tape {
    const tape = this.tapes.get(symbol) ?? new Tape(symbol, this.rules);
    this.tapes.set(symbol, tape);
    return tape;
  }
}
