import { closureOn, type TradingDate } from '../market/calendar.ts';
import type { Command, NextDayCommand } from '../market/commands.ts';
import { DAY, formatTime, type MarketTime } from '../market/time.ts';
import { haltForReverseSplit, reverseSplitHaltTime } from './auction/regulatory-halt.ts';
import { perform } from './commands.ts';
import { startNextDay } from './day/overnight.ts';
import { Deadlines, nextDeadline } from './deadlines.ts';
import { auctionView, marketView, openOrderViews, orderView } from './inspect.ts';
import type { SavedRecord } from './saving/records.ts';
import { reopenMarket, type Reopened } from './saving/reopen.ts';
import { Saver } from './saving/saver.ts';
import { settle } from './settle.ts';
import { Market, type EngineSetup } from './state/market.ts';
import type { EventSink } from './state/output.ts';
import { reject } from './state/reject.ts';
import type { AuctionView, Deadline, Exchange, MarketView, OpenOrderView, OrderView } from './views.ts';

export class Engine implements Exchange {
  private readonly state: Market;
  private readonly deadlines: Deadlines;
  private readonly saver: Saver;

  constructor(from: EngineSetup | Reopened, sink: EventSink) {
    const { market, ports } = 'market' in from ? from : { market: new Market(from, sink), ports: [] };
    this.state = market;
    this.deadlines = new Deadlines(market);
    this.saver = new Saver(market, ports);
  }

  /** `records` are those of `save`, followed by those of any later `takeChanges`. */
  static reopen(records: Iterable<SavedRecord>, sink: EventSink): Engine {
    const reopened = reopenMarket(records, sink);
    const engine = new Engine(reopened, sink);
    // Upgraded sections count as unsaved, so that they and their format's number are next written together.
    engine.saver.startTracking(reopened.upgraded ? [] : undefined);
    return engine;
  }

  get date(): TradingDate {
    return this.state.day.date;
  }

  get time(): MarketTime {
    return this.state.time;
  }

  get seq(): number {
    return this.state.out.seq;
  }

  apply(command: Command): void {
    const { state } = this;
    if (command.action === 'nextDay') return this.nextDay(command);
    if (!(command.time >= state.time && command.time <= DAY)) {
      throw new RangeError(
        `The time is ${formatTime(state.time)}, and cannot become ${formatTime(command.time)}.`,
      );
    }
    this.deadlines.advanceTo(command.time);
    perform(state, command);
    settle(state);
  }

  private nextDay(command: NextDayCommand): void {
    const { state } = this;
    if (!this.isLaterDay(command)) return reject(state, command, 'not-a-later-day');
    const halts = this.actsAt(command);
    if (halts !== Infinity) this.deadlines.advanceTo(halts);
    const reopens = halts === Infinity ? null : haltForReverseSplit(state);
    this.deadlines.advanceTo(Math.max(state.time, state.day.hours.end));
    startNextDay(state, command, reopens);
    this.deadlines.reset();
    settle(state);
  }

  private isLaterDay({ date }: NextDayCommand): boolean {
    return date > this.date && closureOn(date) === null;
  }

  actsAt(command: NextDayCommand): MarketTime {
    return this.isLaterDay(command) ? reverseSplitHaltTime(this.state, command) : Infinity;
  }

  nextDeadline(indicators = false): Deadline | null {
    return nextDeadline(this.state, indicators);
  }

  auction(): AuctionView | null {
    return auctionView(this.state);
  }

  order(firm: string, id: string): OrderView | null {
    const entry = this.state.orders.get(firm, id);
    return entry === undefined ? null : orderView(entry);
  }

  portOf(firm: string, id: string): string | null {
    const entry = this.state.orders.get(firm, id);
    return typeof entry === 'object' ? entry.port.name : null;
  }

  openOrders(): OpenOrderView[] {
    return openOrderViews(this.state);
  }

  market(): MarketView {
    return marketView(this.state);
  }

  save(): SavedRecord[] {
    return this.saver.everything();
  }

  takeChanges(): SavedRecord[] {
    return this.saver.changes();
  }
}
