import { priceOf } from '../market/price.ts';
import { DAY, MILLISECOND, timeOf } from '../market/time.ts';
import type { Moment, Venue } from '../protocols/entry/types.ts';
import type { ListedStock } from '../protocols/itch/stock.ts';
import type { Table } from '../protocols/session/records.ts';
import { rulebookOn } from '../rulebook/rulebook.ts';
import type { Rulebook } from '../rulebook/types.ts';
import type { Run, RunEvent } from '../sandbox/client.ts';

/** What the gateway must know of a live run. */
export interface RunFacts extends Pick<Run, 'firm' | 'date' | 'rules' | 'ports'> {
  securities: ListedStock[];
  speed: NonNullable<Run['speed']>;
  clock: NonNullable<Run['clock']>;
}

interface Stock {
  twiceMidpoint?: number | null;
}

/** The run as its events show it, with an estimate of its clock. */
export class ObservedRun implements Venue {
  readonly firstSymbol: string;
  private readonly locates: Map<string, number>;
  private known: Moment;
  /** When `known` was true, by this machine's clock. */
  private knownAt = 0;
  /** Market seconds to each real one. */
  private rate = 0;

  constructor(
    private readonly facts: RunFacts,
    private readonly stocks: Table<Stock>,
  ) {
    this.firstSymbol = facts.securities[0]?.symbol ?? '';
    this.locates = new Map(facts.securities.map(({ symbol }, index) => [symbol, index + 1]));
    this.known = { date: facts.clock.date, time: timeOf(facts.clock.time) };
  }

  now(): Moment {
    const elapsed = (performance.now() - this.knownAt) * this.rate;
    return {
      date: this.known.date,
      time: Math.min(this.known.time + Math.floor(elapsed * MILLISECOND), DAY - 1),
    };
  }

  setClock({ date, time }: RunFacts['clock'], rate: number): void {
    this.known = { date, time: timeOf(time) };
    this.knownAt = performance.now();
    this.rate = rate;
  }

  rulebook(): Rulebook {
    return rulebookOn(this.facts.rules ?? this.known.date);
  }

  locate(symbol: string): number | undefined {
    return this.locates.get(symbol);
  }

  twiceMidpoint(symbol: string): number | null {
    return this.stocks.get(symbol)?.twiceMidpoint ?? null;
  }

  observe(event: RunEvent): void {
    if (event.type !== 'nbbo') return;
    const { symbol, bid, ask } = event;
    this.stocks.set(symbol, {
      twiceMidpoint: bid === null || ask === null ? null : priceOf(bid) + priceOf(ask),
    });
  }

  /** The clock is never behind an event. */
  passed(event: RunEvent): void {
    const { date, time } = this.now();
    if (event.date > date || (event.date === date && timeOf(event.time) > time))
      this.setClock(event, this.rate);
  }
}
