import { Engine } from '../engine/engine.ts';
import { hoursOn, START_OF_DAY, type TradingDate, type TradingHours } from '../market/calendar.ts';
import type { CancelCommand, Command, OrderCommand, Side } from '../market/commands.ts';
import type { TradeEvent } from '../market/events.ts';
import { InputError } from '../market/input.ts';
import { defaultPort } from '../market/port.ts';
import { DOLLAR, MAX_PRICE, type Price } from '../market/price.ts';
import type { MarketTime } from '../market/time.ts';
import type { FlowRecord, Happening } from './flow.ts';
import { reaches, RecordedBook, type RecordedOrder } from './recorded-book.ts';
import type { Score } from './score.ts';

const PORT = defaultPort('FIX');
const SIDES = ['buy', 'sell'] as const;
const OPPOSITE: Record<Side, Side> = { buy: 'sell', sell: 'buy' };

export interface ReplaySetup {
  symbol: string;
  date: TradingDate;
  /** Whether the file leaves out messages, so that an order may have gone with no word. */
  partial: boolean;
  score: Score;
  /** Is given the commands that repeat the record, without the repairs that follow a miss. */
  keep?: (command: Command) => void;
}

/** Plays one stock's recorded flow through an engine, and keeps that engine's book equal to the record's. */
export class StockReplay {
  readonly book = new RecordedBook();
  private readonly engine: Engine;
  private readonly hours: TradingHours;
  private time: MarketTime = START_OF_DAY;
  private halted = false;
  /** Orders added in a halt, when the real book may be crossed. They go in once its cross has taken its share. */
  private readonly waiting = new Set<RecordedOrder>();
  private trades: TradeEvent[] = [];
  private refused = false;

  constructor(private readonly setup: ReplaySetup) {
    const { symbol, date } = setup;
    this.hours = hoursOn(date);
    const security = { symbol, previousClose: DOLLAR, tier: 2, group: 'control', listing: 'nasdaq' } as const;
    this.engine = new Engine({ security, date, forgetFinished: true }, (event) => {
      if (event.type === 'trade') this.trades.push(event);
      else if (event.type === 'rejected') this.refused = true;
    });
  }

  play({ what, row, visible }: FlowRecord, time: MarketTime): void {
    if (this.time < this.hours.open && time >= this.hours.open) this.open();
    this.time = time;
    this.apply(what, row);
    if (!visible) return;
    for (const side of SIDES) this.forget(side, (price) => !visible[side].includes(price));
  }

  /**
   * The real bands came from every venue's trades, and bands from Nasdaq's alone could pause a stock that traded
   * on. So they are set out of reach, with the book held aside while the open computes its own.
   */
  private open(): void {
    const orders = SIDES.flatMap((side) => this.book.at(side, () => true));
    this.restore(
      orders.filter((order) => !this.waiting.has(order)),
      () => {
        this.time = this.hours.open;
        this.send({ action: 'bands', time: this.time, lower: 1, upper: MAX_PRICE });
      },
    );
  }

  private apply(what: Happening, row: number): void {
    switch (what.kind) {
      case 'add':
        return this.add({ id: what.id, side: what.side, price: what.price, open: what.qty });
      case 'replace':
      case 'reduce':
      case 'delete': {
        const order = this.book.find(what.id);
        if (!order) return;
        this.cancel(order, what.kind === 'reduce' ? what.qty : order.open);
        // A replace on the feed always loses its place, which a FIX replace need not.
        if (what.kind === 'replace')
          this.add({ id: what.newId, side: order.side, price: what.price, open: what.qty });
        return;
      }
      case 'execute':
        return this.execute(what, row);
      case 'hidden':
      case 'cross':
        this.setup.score[what.kind === 'hidden' ? 'hiddenExecutions' : 'crosses']++;
        return this.print(what.price, what.qty);
      case 'halt':
      case 'resume':
        this.halted = what.kind === 'halt';
    }
  }

  private add(order: RecordedOrder): void {
    if (this.book.find(order.id)) throw new InputError(`order ${order.id} is added while it is on the book`);
    this.book.add(order);
    this.waiting.add(order);
    this.enterWaiting();
  }

  private enterWaiting(): void {
    if (this.halted) return;
    for (const order of this.waiting) {
      this.waiting.delete(order);
      const command = this.orderCommand(order, 'day');
      if (this.send(command) && this.time < this.hours.end) this.setup.score.refused++;
      if (this.trades.length > 0) {
        // On Nasdaq it rested, so what it met here had already gone.
        this.forget(OPPOSITE[order.side], (price) => reaches(order.side, order.price, price));
        this.restore([order]);
      }
      this.setup.keep?.(command);
    }
  }

  private cancel(order: RecordedOrder, qty: number): void {
    this.take(order, qty);
    if (this.waiting.has(order)) {
      if (order.open === 0) this.waiting.delete(order);
      return;
    }
    const command = this.cancelCommand(order.id, order.open);
    this.send(command);
    this.setup.keep?.(command);
  }

  private execute({ id, qty, price }: Extract<Happening, { kind: 'execute' }>, row: number): void {
    const { score, partial, keep } = this.setup;
    score.executions++;
    this.enterWaiting();
    const order = this.book.find(id);
    if (!order || this.halted) {
      if (order) this.cancel(order, qty);
      return this.print(price ?? order?.price, qty);
    }

    // The engine is told the side, price and size, and not which order Nasdaq chose.
    const incoming = { id: `x${row}`, side: OPPOSITE[order.side], price: order.price, open: qty };
    const command = this.orderCommand(incoming, 'ioc');
    this.send(command);
    const chosen = this.trades.map((trade) => trade[order.side]);
    score.scored++;
    if (chosen.length === 1 && chosen[0] === id) {
      score.agreed++;
      this.take(order, qty);
      return keep?.(command);
    }

    score.disagree({
      row,
      symbol: this.setup.symbol,
      time: this.time,
      price: order.price,
      recorded: id,
      chosen,
    });
    this.cancel(order, qty);
    this.print(price ?? order.price, qty);
    if (partial) this.forget(order.side, (other) => !reaches(order.side, order.price, other));
    const disturbed = new Set([order.price, ...chosen.map((wrong) => this.book.find(wrong)?.price)]);
    this.restore(this.book.at(order.side, (other) => disturbed.has(other)));
  }

  /** A fill can't be undone, so the queue is entered again, in its order and with the record's sizes. */
  private restore(queue: RecordedOrder[], meanwhile?: () => void): void {
    for (const order of queue) this.send(this.cancelCommand(order.id, 0));
    meanwhile?.();
    for (const order of queue) this.send(this.orderCommand(order, 'day'));
  }

  /** Removes orders that the record shows to have gone, though it has no message for them. */
  private forget(side: Side, test: (price: Price) => boolean): void {
    for (const order of this.book.at(side, test)) {
      this.setup.score.forgotten++;
      this.cancel(order, order.open);
    }
  }

  private take(order: RecordedOrder, qty: number): void {
    if (qty > order.open)
      throw new InputError(`${qty} shares leave order ${order.id}, which has ${order.open}`);
    this.book.reduce(order, qty);
  }

  /** In a saved scenario, trades that don't go through the book still move the bands. */
  private print(price: Price | undefined, qty: number): void {
    if (price !== undefined) this.setup.keep?.({ action: 'print', time: this.time, price, qty });
  }

  /** Whether the engine refused the command. */
  private send(command: Command): boolean {
    this.trades = [];
    this.refused = false;
    this.engine.apply(command);
    return this.refused;
  }

  private orderCommand({ id, side, price, open }: RecordedOrder, tif: 'day' | 'ioc'): OrderCommand {
    return {
      action: 'order',
      time: this.time,
      port: PORT,
      id,
      side,
      qty: open,
      price,
      type: 'price-to-comply',
      tif,
    };
  }

  private cancelCommand(id: string, leave: number): CancelCommand {
    return { action: 'cancel', time: this.time, port: PORT, id, leave };
  }
}
