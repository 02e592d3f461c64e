import { START_OF_DAY, type TradingDate } from '../../market/calendar.ts';
import type { Session } from '../../market/events.ts';
import { timeOf, type MarketTime } from '../../market/time.ts';
import { rulebookOn } from '../../rulebook/rulebook.ts';
import type { ItchMessage } from './messages.ts';
import { slotsOn, type Slot } from './slots.ts';
import { StockFeed, type FeedEvent, type ListedStock } from './stock.ts';

/** The System Event that starts each session, in the order of the day. */
const SYSTEM_EVENTS: Record<Session, string> = {
  'pre-market': 'S',
  market: 'Q',
  'post-market': 'M',
  closed: 'E',
};
const SESSIONS = Object.keys(SYSTEM_EVENTS) as Session[];

function systemEvent(event: string, time: MarketTime): ItchMessage {
  return { type: 'S', locate: 0, tracking: 0, time, event };
}

/**
 * Turns a run's events into TotalView-ITCH 5.0. It needs every event from the first, in order within each symbol,
 * and reads only what is public in them.
 */
export class ItchFeed {
  private readonly stocks: Map<string, StockFeed>;
  private date: TradingDate | null = null;
  private time: MarketTime = 0;
  /** How many of the day's sessions have been announced. */
  private sessions = 0;
  /** The day's highest circuit breaker. */
  private level = 0;
  /** The day's slots that `reach` has yet to pass, latest first. */
  private slots: Slot[] = [];
  /** A day's feed is whole before the next starts, so a stock that is a day ahead waits for the others. */
  private waiting: FeedEvent[] = [];
  private readonly ahead = new Set<string>();

  /** `rules` is the day whose rulebook the run plays, if that is not each day's own. */
  constructor(
    stocks: readonly ListedStock[],
    private readonly rules?: TradingDate,
  ) {
    this.stocks = new Map(stocks.map((stock, index) => [stock.symbol, new StockFeed(stock, index + 1)]));
  }

  /** The opening messages, for a reader that connects before the first event. Otherwise that event brings them. */
  start(date: TradingDate): ItchMessage[] {
    return this.date === null ? this.startDay(date) : [];
  }

  translate(event: FeedEvent): ItchMessage[] {
    const stock = this.stocks.get(event.symbol);
    if (!stock) throw new RangeError(`${event.symbol} is not in the feed's directory`);
    if (this.date !== null && event.date !== this.date) {
      this.waiting.push(event);
      this.ahead.add(event.symbol);
      return this.ahead.size === this.stocks.size ? this.turnDay() : [];
    }
    const time = timeOf(event.time);
    const first = this.start(event.date).concat(stock.emptyIndicators(time));
    if (event.type === 'session') first.push(...this.announce(event.session, time));
    // Every stock has this event, and the market has one message.
    if (event.type === 'circuitBreaker' && event.level > this.level) {
      this.level = event.level;
      first.push({ type: 'W', locate: 0, tracking: 0, time, level: String(event.level) });
    }
    return this.stamped(first.concat(stock.translate(event, time)));
  }

  /**
   * The empty indicators that are due by `time`, for a caller who has given every stock's events until then.
   * Otherwise each stock's wait for its next event. Without `date`, it is the day that the feed is on.
   */
  *reach(time: MarketTime, date = this.date): Generator<ItchMessage> {
    if (date !== this.date) return;
    for (let slot; (slot = this.slots.at(-1)) && slot.time <= time; this.slots.pop())
      for (const stock of this.stocks.values()) yield* this.stamped(stock.emptyIndicators(slot.time + 1));
  }

  /** The last messages, once the run has ended. */
  finish(): ItchMessage[] {
    let messages: ItchMessage[] = [];
    while (this.date !== null) messages = messages.concat(this.turnDay());
    return messages;
  }

  /** The day's last message bears the time of the latest before it, and so betrays no hidden order. */
  private stamped(messages: ItchMessage[]): ItchMessage[] {
    this.time = Math.max(this.time, messages.at(-1)?.time ?? 0);
    return messages;
  }

  private startDay(date: TradingDate): ItchMessage[] {
    const time = START_OF_DAY;
    this.date = date;
    this.time = time;
    this.sessions = this.level = 0;
    const stocks = [...this.stocks.values()];
    const rulebook = rulebookOn(this.rules ?? date);
    const slots = slotsOn(date, rulebook);
    this.slots = slots.toReversed();
    return [
      systemEvent('O', time),
      ...stocks.map((stock) => stock.directory(time, rulebook)),
      ...stocks.flatMap((stock) => stock.startDay(time, slots, rulebook)),
    ];
  }

  /** The first stock to reach a session announces it for the whole market. */
  private announce(session: Session, time: MarketTime): ItchMessage[] {
    const begun = SESSIONS.slice(this.sessions, SESSIONS.indexOf(session) + 1);
    this.sessions += begun.length;
    return begun.map((each) => systemEvent(SYSTEM_EVENTS[each], time));
  }

  private turnDay(): ItchMessage[] {
    const { waiting, time } = this;
    this.date = null;
    this.waiting = [];
    this.ahead.clear();
    return [systemEvent('C', time), ...waiting.flatMap((event) => this.translate(event))];
  }
}
