import type { TradingDate } from '../../shared/market/calendar.ts';
import type { AuctionKind, EventOf, EventType } from '../../shared/market/events.ts';
import { DAY, formatTime, SECOND, timeOf, type TimeText } from '../../shared/market/time.ts';
import { assumptionOf } from '../../shared/scenario/provenance.ts';
import { Blotter } from './blotter.ts';
import { BookFold } from './book.ts';
import { conditionsAfter, NO_CONDITIONS, type Conditions } from './conditions.ts';
import { periodOf, type Period } from './periods.ts';
import { lastAtOrBefore } from './search.ts';
import type { Seen } from './seen.ts';

export const DAY_SECONDS = DAY / SECOND;

const ORDER_EVENTS = new Set<EventType>([
  'accepted',
  'rejected',
  'posted',
  'repriced',
  'held',
  'replaced',
  'cancelled',
  'cancelPending',
  'replacePending',
  'adjusted',
]);
const TRADE_EVENTS = new Set<EventType>(['trade', 'cross', 'routed', 'print', 'review']);
const QUOTE_EVENTS = new Set<EventType>(['nbbo', 'quote']);

export const FILTERS = ['All', 'Orders', 'Trades', 'Quotes', 'Market'] as const;
export type Filter = (typeof FILTERS)[number];

export function groupOf({ type }: Seen): Exclude<Filter, 'All'> {
  if (ORDER_EVENTS.has(type)) return 'Orders';
  if (TRADE_EVENTS.has(type)) return 'Trades';
  return QUOTE_EVENTS.has(type) ? 'Quotes' : 'Market';
}

const INDICATOR_FIELDS = ['reason', 'paired', 'imbalance', 'side', 'price', 'far', 'near'] as const;

/** Whether the day's clock alone would have given this event. */
function isRoutine(event: Seen): boolean {
  if (event.type === 'bands') return event.reason !== 'scripted-bands';
  if (event.type === 'state' && event.reason === 'ipo-halt') return true;
  return ['session', 'imbalance', 'officialClose'].includes(event.type);
}

/** One symbol's events, with what the views need to show any moment among them at once. It only grows. */
export class Tape {
  readonly events: Seen[] = [];
  /** Each event's time, in seconds from the first day's midnight. Days with no events are left out. */
  readonly seconds: number[] = [];
  readonly markets: Conditions[] = [];
  readonly dates: TradingDate[] = [];
  readonly periods: Period[] = [];
  readonly crosses: number[] = [];
  readonly breakers: number[] = [];
  /** Each assumption that an event rests on: the first such event's place, and how many there are. */
  readonly assumptions = new Map<string, { first: number; count: number }>();
  /** The places that each filter lists. An indicator that repeats the last of its kind is left out. */
  readonly rows: Record<Filter, number[]> = { All: [], Orders: [], Trades: [], Quotes: [], Market: [] };
  /** How many times the indicator at a listed place was sent again. */
  readonly repeats = new Map<number, number>();
  /** Where the scenario starts to act, after the empty hours from 04:00. */
  firstAction: number | null = null;
  lastIndicator: number | null = null;
  readonly book = new BookFold();
  readonly blotter = new Blotter(this.events);

  /** The listed place of the indicator that the next of each kind may repeat. */
  private readonly repeatable = new Map<AuctionKind, number>();

  constructor(
    readonly symbol: string,
    private readonly rules?: TradingDate,
  ) {}

  get length(): number {
    return this.events.length;
  }

  add(event: Seen): void {
    const index = this.length;
    if (this.dates.at(-1) !== event.date) this.dates.push(event.date);
    const market = conditionsAfter(this.marketAt(index - 1), event, this.rules);
    this.events.push(event);
    this.seconds.push(this.secondsOf(event.date, event.time));
    this.markets.push(market);
    this.book.add(event);
    if (this.firstAction === null && !isRoutine(event)) this.firstAction = index;
    if (event.type === 'imbalance') this.lastIndicator = index;
    if (event.type === 'cross') this.crosses.push(index);
    if (event.type === 'circuitBreaker') this.breakers.push(index);
    if (['state', 'collars', 'processorNotice'].includes(event.type)) this.turnPeriod(index, market);
    this.noteAssumption(index, event);
    this.list(index, event);
  }

  marketAt(index: number): Conditions {
    return this.markets[index] ?? NO_CONDITIONS;
  }

  secondsOf(date: TradingDate, time: TimeText): number {
    const day = this.dates.lastIndexOf(date);
    return (day < 0 ? this.dates.length : day) * DAY_SECONDS + timeOf(time) / SECOND;
  }

  /** An event's time, to the millisecond, with its day if there are several. */
  when({ date, time }: { date: TradingDate; time: TimeText }): string {
    return (this.dates.length > 1 ? `${date.slice(5)} ` : '') + time.slice(0, 12).replace(/\.000$/, '');
  }

  /** The place of the last event with a `seq` up to this one. */
  indexOfSeq(seq: number): number {
    return Math.max(
      0,
      lastAtOrBefore(this.length, (index) => this.events[index]?.seq ?? 0, seq),
    );
  }

  private turnPeriod(index: number, market: Conditions): void {
    const next = periodOf(market);
    const last = this.periods.at(-1);
    if (last?.to === null) {
      if (last.name === next?.name) return void (last.collars = market.collars);
      last.to = index;
      // A stop, its quoting and its first collars may start together, and are then one stretch.
      const stopped = last.kind === 'halt' || last.kind === 'auction';
      if (stopped && next?.kind === 'auction' && this.seconds[last.from] === this.seconds[index])
        this.periods.pop();
    }
    if (next) this.periods.push({ ...next, from: index, to: null, collars: market.collars });
  }

  private noteAssumption(index: number, event: Seen): void {
    const words = assumptionOf(event, this.rules);
    if (words === null) return;
    const { first = index, count = 0 } = this.assumptions.get(words) ?? {};
    this.assumptions.set(words, { first, count: count + 1 });
  }

  private list(index: number, event: Seen): void {
    if (event.type === 'imbalance') {
      const listed = this.repeatable.get(event.kind) ?? -1;
      const before = this.events[listed];
      if (before?.type === 'imbalance' && saysTheSame(before, event)) {
        this.repeats.set(listed, (this.repeats.get(listed) ?? 0) + 1);
        return;
      }
      this.repeatable.set(event.kind, index);
    } else if (groupOf(event) === 'Market' || event.type === 'cross') this.repeatable.clear();
    this.rows.All.push(index);
    this.rows[groupOf(event)].push(index);
  }
}

function saysTheSame(a: EventOf<'imbalance'>, b: EventOf<'imbalance'>): boolean {
  return INDICATOR_FIELDS.every((field) => a[field] === b[field]);
}

/** A tape's seconds as a time of day, with `places` decimals. */
export function clockText(seconds: number, places = 0): string {
  const ofDay = ((seconds % DAY_SECONDS) + DAY_SECONDS) % DAY_SECONDS;
  const nanos = Math.round(ofDay * 10 ** places) * 10 ** (9 - places);
  return formatTime(nanos).slice(0, places > 0 ? 9 + places : 8);
}
