import type { EventOf, ReviewOutcome } from '../../shared/market/events.ts';
import type { AuditedMarket } from './market.ts';
import { DOLLAR, MINUTE } from './units.ts';

interface Execution {
  day: number;
  time: number;
  /** How many times the guideline its price was from the last sale. */
  deviation: number;
  reopening: boolean;
}

/** Judges clearly erroneous reviews: Rule 11890. */
export class Reviews {
  private readonly executions: Execution[] = [];

  constructor(private readonly market: AuditedMarket) {}

  execution(price: number, cross: string | undefined): void {
    const { day, time, state, lastSale, security } = this.market;
    const reference = lastSale ?? Math.round(security.previousClose);
    const percent = reference <= 25 * DOLLAR ? 10 : reference <= 50 * DOLLAR ? 5 : 3;
    const guideline = reference * percent * (this.market.session === 'market' ? 1 : 2);
    const deviation = (Math.abs(price - reference) * 100) / guideline;
    this.executions.push({ day, time, deviation, reopening: cross === 'halt' && state === 'paused' });
  }

  review({ match, outcome }: EventOf<'review'>): void {
    const { market } = this;
    const execution = this.executions[match - 1];
    if (!execution) return market.report('review', `there is no match ${match}`);
    const { day, time, deviation, reopening } = execution;
    const late = day !== market.day || market.time - time > (deviation > 3 ? 60 : 30) * MINUTE;
    const due: ReviewOutcome = reopening
      ? 'not-reviewable'
      : late
        ? 'late'
        : deviation >= 1
          ? 'broken'
          : 'stands';
    if (outcome !== due) market.report('review', `match ${match} should be ${due}`);
  }
}
