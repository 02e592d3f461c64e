import type { AuctionKind, EventOf } from '../../shared/market/events.ts';
import { indicatorInterval, type Timetable } from './eras.ts';
import type { ExtendedClose } from './extended-close.ts';
import { indicated } from './indicated.ts';
import { sitsOut } from './interest.ts';
import type { AuditedMarket } from './market.ts';
import { optionalUnits, SECOND, units } from './units.ts';

/** Indicators at `from`, and every so often until just before `until`. */
interface Run {
  kind: AuctionKind;
  from: number;
  every: number;
  until: number;
  early?: boolean;
  /** The rules do not say whether these are sent. */
  optional?: boolean;
}

const firstAfter = ({ from, every }: Run, time: number) =>
  time < from ? from : from + (Math.floor((time - from) / every) + 1) * every;
const isOn = (run: Run, time: number) => time < run.until && firstAfter(run, time - 1) === time;

/** Judges when Order Imbalance Indicators come, and what they say. */
export class Indicators {
  /** The kinds that were due as the clock reached this time, and have not come. */
  private owed: AuctionKind[] = [];
  private sent: AuctionKind[] = [];
  /** The last one. The next is not worked out again if it is the same, and nothing came between. */
  private judged = { seq: -1, text: '' };

  constructor(
    private readonly market: AuditedMarket,
    private readonly extendedClose: ExtendedClose,
  ) {}

  private scheduled(
    kind: AuctionKind,
    { earlyIndicators, indicators, cross }: Timetable,
    optional = false,
  ): Run[] {
    const every = indicatorInterval(this.market.era);
    return [
      { kind, from: earlyIndicators, every: 10 * SECOND, until: indicators, early: true, optional },
      { kind, from: indicators, every, until: cross, optional },
    ];
  }

  /** The runs that the market as it stands calls for, between two times. */
  private runs(from: number, to: number): Run[] {
    const { market, extendedClose } = this;
    const { auction, timetable, hours } = market;
    const runs: Run[] = [];
    if (market.session === 'closed') return runs;
    if (auction?.limits) runs.push(...this.scheduled(auction.kind, timetable.close));
    else if (auction) {
      const every = indicatorInterval(market.era);
      runs.push({ kind: auction.kind, from: auction.start + every, every, until: hours.end });
    }
    for (const [bell, waits] of [
      ['open', /^(opening-cross|market-hours)$/],
      ['close', /^closing-cross$/],
    ] as const) {
      if (to < timetable[bell].earlyIndicators || from >= timetable[bell].cross || auction?.closing) continue;
      if (
        [...market.orders.values()].some((order) => waits.test(order.held ?? '') && !sitsOut(market, order))
      )
        runs.push(...this.scheduled(bell, timetable[bell], market.stopped));
    }
    if (extendedClose.hasNews)
      runs.push({
        kind: 'extended-close',
        from: hours.close + 5 * SECOND,
        every: 5 * SECOND,
        until: extendedClose.ends,
      });
    return runs;
  }

  /** The clock has moved on from `before`, and nothing has yet happened at the new time. */
  reach(before: number): void {
    const { market } = this;
    const runs = this.runs(before, market.time).filter(({ optional }) => !optional);
    const missed = runs.find((run) => firstAfter(run, before) < Math.min(market.time, run.until));
    if (missed) market.report('indicator', `a ${missed.kind} indicator was not sent`);
    this.owed = runs.filter((run) => isOn(run, market.time)).map(({ kind }) => kind);
    this.sent = [];
  }

  /** Trading stops, perhaps just ahead of this moment's indicator. */
  stop(): void {
    this.owed = [];
  }

  /** The deadlines of this moment are done. One of them may have ended the auction. */
  settle(): void {
    const { market, owed, sent } = this;
    this.owed = [];
    for (const kind of owed) {
      if (sent.includes(kind)) continue;
      if (
        this.runs(market.time, market.time).some(
          (run) => run.kind === kind && !run.optional && isOn(run, market.time),
        )
      )
        market.report('indicator', `a ${kind} indicator was not sent`);
    }
  }

  indicator(event: EventOf<'imbalance'>): void {
    const { market } = this;
    const { kind } = event;
    const run = this.runs(market.time, market.time).find(
      (one) => one.kind === kind && isOn(one, market.time),
    );
    if (!run || this.sent.includes(kind)) return market.report('indicator', `no ${kind} indicator is due`);
    this.sent.push(kind);
    const scheduled = kind === 'open' || kind === 'close' || market.auction?.limits;
    if (scheduled && (event.near === undefined && event.far === undefined) !== Boolean(run.early))
      market.report('indicator', 'near and far prices are in every indicator but an early one');
    if (kind === market.auction?.kind) market.auction.indicator(optionalUnits(event.price));
    this.checkContent(event, Boolean(run.early));
  }

  private checkContent(event: EventOf<'imbalance'>, early: boolean): void {
    const { market, judged } = this;
    const { kind, paired, imbalance, side, price, near, far, lower, upper } = event;
    const text = `${kind} ${paired} ${imbalance} ${side} ${price} ${near} ${far} ${lower} ${upper}`;
    this.judged = { seq: event.seq, text };
    if (judged.seq === event.seq - 1 && judged.text === text) return;
    const due = kind === 'extended-close' ? this.extendedClose.indicator() : indicated(market, kind, early);
    for (const [field, value] of Object.entries(due)) {
      const told = event[field] ?? null;
      if ((typeof value === 'number' && typeof told === 'string' ? units(told) : told) !== value)
        return market.report(
          'indicator',
          `its ${field} is ${told}, but it should say ${JSON.stringify(due)}`,
        );
    }
  }
}
