import type { EventOf, ReviewOutcome } from '../../shared/market/events.ts';
import { bandWidth } from './bands.ts';
import type { AuditedMarket } from './market.ts';
import type { Sale } from './tape.ts';
import { DOLLAR, MINUTE } from './units.ts';

interface Execution {
  day: number;
  sale: Sale;
  /** How many trades the tape had before it, or before its cross. */
  after: number;
  /** It is a reopening from a pause. */
  exempt: boolean;
  /** Price Bands take the place of a review, or it is an IPO's and has no sale before it. */
  covered: boolean;
}

/** Judges clearly erroneous reviews: Rule 11890. */
export class Reviews {
  private readonly executions: Execution[] = [];

  constructor(private readonly market: AuditedMarket) {}

  execution(sale: Sale, after: number): void {
    const { day, state, era, bands } = this.market;
    const exempt = sale.cross === 'halt' && state === 'paused';
    const banded = era.fewerReviews && sale.marketHours && bands !== null && sale.cross !== 'open';
    this.executions.push({ day, sale, after, exempt, covered: banded || sale.cross === 'ipo' });
  }

  /** In hundredths of $0.0001. */
  private guideline(reference: number, marketHours: boolean): number {
    const { era, security } = this.market;
    const leverage = Math.abs(security.leverage ?? 1);
    if (era.fewerReviews && marketHours) return bandWidth(security, reference);
    const percent = reference <= 25 * DOLLAR ? 10 : reference <= 50 * DOLLAR ? 5 : 3;
    // A leveraged product's guideline is the same all day.
    return (reference * percent * (leverage > 1 || marketHours ? Math.round(leverage * 100) : 200)) / 100;
  }

  private outcome({ day, sale, after, exempt, covered }: Execution): ReviewOutcome {
    const { market } = this;
    if (exempt || covered) return 'not-reviewable';
    if (day !== market.day) return 'late';
    const reference =
      market.tape.last(({ lastSale }) => lastSale, after) ?? Math.round(market.security.previousClose);
    const deviation = (Math.abs(sale.price - reference) * 100) / this.guideline(reference, sale.marketHours);
    const outlier = deviation > 3 && !(market.era.fewerReviews && sale.marketHours);
    if (market.time - sale.time > (outlier ? 60 : 30) * MINUTE) return 'late';
    return deviation >= 1 ? 'broken' : 'stands';
  }

  review({ match, outcome }: EventOf<'review'>, asked: boolean): void {
    const { market } = this;
    const execution = this.executions[match - 1];
    if (!execution) return market.report('review', `there is no match ${match}`);
    const falls = market.tape.mustFall().includes(execution.sale);
    const due = asked ? this.outcome(execution) : falls ? 'broken' : 'left alone';
    // The rule does not say which ground comes first, for a filing that is late for any trade.
    const stale = execution.day !== market.day || market.time - execution.sale.time > 60 * MINUTE;
    const either = asked && stale && outcome === 'late' && !execution.exempt;
    if ((outcome !== due && !either) || execution.sale.broken)
      market.report('review', `match ${match} should be ${due}`);
    execution.sale.broken ||= outcome === 'broken';
  }

  /** Judges the market at rest after a review. */
  check(): void {
    const { market } = this;
    const [left] = market.tape.mustFall();
    if (left) market.report('review', `match ${left.match} should fall with the closing cross`);
  }
}
