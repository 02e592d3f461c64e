// What the market as a whole did in a run, in a form that another run's can be set beside.
import type { EventOf, EventType, MarketEvent } from '../market/events.ts';
import { SECOND, timeOf } from '../market/time.ts';
import { trimTime } from './spellings.ts';
import { counted, grouped } from './text.ts';
import { describeEvent } from './words.ts';

/** One thing that happened to an order, or in the market. */
export interface Happening {
  /** The scenario's day, from 1. Dates themselves may be what is compared. */
  day: number;
  time: string;
  text: string;
  rule: string;
  why: string;
}

/** Other venues' quotes and prints are scripted, so they never differ. */
const TOPIC_OF = {
  session: 'sessions',
  circuitBreaker: 'states',
  state: 'states',
  processorNotice: 'states',
  shortSaleTest: 'states',
  pilotGroup: 'states',
  rejected: 'refused steps',
  bands: 'bands',
  collars: 'collars',
  imbalance: 'indicators',
  cross: 'crosses',
  officialClose: 'crosses',
  review: 'reviews',
  nbbo: 'nbbo',
} as const satisfies Partial<Record<EventType, string>>;

export type Topic = (typeof TOPIC_OF)[keyof typeof TOPIC_OF] | 'citations';
export const TOPICS: readonly Topic[] = [...new Set(Object.values(TOPIC_OF)), 'citations'];

/** Indicators that say the same, at even intervals. They are one happening. */
interface Series {
  happening: Happening;
  text: string;
  count: number;
  last: number;
  every: number;
}

/** One symbol's market events, by topic. */
export class MarketTopics {
  readonly happenings = new Map<Topic, Happening[]>();
  /** For each day and reason, the first event that gave it. Its text is its citation. */
  readonly citations = new Map<string, Happening>();
  private readonly series = new Map<string, Series>();

  add(event: MarketEvent, day: number): void {
    const { time } = event;
    if ('reason' in event && !this.citations.has(`${day} ${event.reason}`)) {
      const { what, rule, why } = describeEvent(event);
      this.citations.set(`${day} ${event.reason}`, { day, time, text: `${what} cites ${rule}`, rule, why });
    }
    const topic = (TOPIC_OF as Partial<Record<EventType, Topic>>)[event.type];
    if (topic === undefined || (event.type === 'rejected' && event.id !== undefined)) return;
    const { what, detail, rule, why } = describeEvent(event);
    const happening = { day, time, text: `${what} ${detail}`, rule, why };
    if (event.type === 'imbalance' && this.continuesSeries(event, happening)) return;
    const list = this.happenings.get(topic) ?? [];
    this.happenings.set(topic, list);
    list.push(happening);
  }

  private continuesSeries({ kind, time }: EventOf<'imbalance'>, happening: Happening): boolean {
    const [series, now] = [this.series.get(kind), timeOf(time)];
    const gap = now - (series?.last ?? now);
    const same = series?.text === happening.text && series.happening.day === happening.day;
    if (!same || (series.count > 1 && gap !== series.every)) {
      this.series.set(kind, { happening, text: happening.text, count: 1, last: now, every: 0 });
      return false;
    }
    Object.assign(series, { count: series.count + 1, last: now, every: gap });
    const pace = gap === SECOND ? 'second' : counted(Math.round(gap / SECOND), 'second');
    series.happening.text = `${series.text}: ${grouped(series.count)} times, every ${pace} to ${trimTime(time)}`;
    return true;
  }
}

/** Each run's happenings under one topic. Citations are only those that every run gives, and not all alike. */
export function sideBySide(markets: readonly MarketTopics[], topic: Topic): Happening[][] {
  if (topic !== 'citations') return markets.map(({ happenings }) => happenings.get(topic) ?? []);
  const moved = [...(markets[0]?.citations ?? [])].filter(([key, { rule }]) => {
    const rules = markets.map(({ citations }) => citations.get(key)?.rule);
    return !rules.includes(undefined) && rules.some((other) => other !== rule);
  });
  return markets.map(({ citations }) =>
    moved.map(([key, { time }]) => ({ ...(citations.get(key) as Happening), time })),
  );
}
