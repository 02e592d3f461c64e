import type { Command } from '../../shared/market/commands.ts';
import type { EventOf } from '../../shared/market/events.ts';
import { isCrossed, type AuditedMarket, type Nbbo } from './market.ts';
import { DOLLAR, dollars, MINUTE, SECOND, units } from './units.ts';

const LIMIT_STATE = 15 * SECOND;
const PERIOD = 5 * MINUTE;

interface Pause {
  since: number;
  up: boolean;
  bands: { lower: number; upper: number };
  collars: { lower: number; upper: number } | null;
  /** Only Price Bands can end it. */
  needsBands: boolean;
}

/** Judges Limit States, pauses and their collars: the LULD Plan and Rule 4120(c)(10). */
export class Luld {
  private limitSince = 0;
  private pause: Pause | null = null;

  constructor(private readonly market: AuditedMarket) {}

  state(event: EventOf<'state'>, command: Command | undefined): void {
    const { market } = this;
    const { time, bands, stopped, hours } = market;
    if (event.state === 'limit') this.limitSince = time;
    if (event.state === 'paused' && !stopped) {
      const lasted = market.state === 'limit' && time === this.limitSince + LIMIT_STATE;
      if (!bands || !(lasted || command?.action === 'pause')) market.report('luld', 'a pause has no cause');
      const needsBands = market.security.listing !== 'nasdaq';
      if (bands) this.pause = { since: time, up: event.direction === 'up', bands, collars: null, needsBands };
    }
    if (event.state === 'halted') this.pause = null;
    if (!stopped) market.lastBid = market.best(1);
    market.state = event.state;
    if (market.stopped) market.bands = null;
    if (!stopped || market.stopped || !this.pause) return;

    const { since, needsBands } = this.pause;
    const [lasted, lastTen] = [time - since, time >= hours.close - 10 * MINUTE];
    if (time < hours.close && !needsBands && (lastTen || (lasted !== PERIOD && lasted < 2 * PERIOD))) {
      market.report('luld', `the stock reopens ${lasted / SECOND} seconds into its pause`);
    }
    this.pause = null;
  }

  cannotReopen(): void {
    if (this.pause) this.pause.needsBands = true;
  }

  collars(event: EventOf<'collars'>): void {
    const { market, pause } = this;
    if (!pause) return market.report('luld', 'there are collars but no pause');
    const reference = pause.up ? pause.bands.upper : pause.bands.lower;
    const increment = reference >= DOLLAR ? 100 : 1;
    const fivePercent = Math.floor((reference + 10 * increment) / (20 * increment)) * increment;
    const step = market.security.previousClose <= 3 * DOLLAR ? 1500 : fivePercent;
    const from = pause.collars ?? pause.bands;
    const [lower, upper] = [units(event.lower), units(event.upper)];
    const floored = from.lower - step < 500 && lower <= 500;
    const [down, up] = [lower === from.lower - step || floored, upper === from.upper + step];
    const [sameLower, sameUpper] = [
      lower === from.lower || (from.lower === 0 && floored),
      upper === from.upper,
    ];
    const right = pause.collars
      ? (down || sameLower) && (up || sameUpper) && (down || up)
      : pause.up
        ? up && sameLower
        : down && sameUpper;
    const onTime = market.time === pause.since + event.extension * PERIOD;
    if (!right || !onTime || units(event.reference) !== reference) {
      market.report(
        'luld',
        `the collars should move from ${dollars(reference)} by ${dollars(step)}, every five minutes`,
      );
    }
    pause.collars = { lower, upper };
  }

  cross({ kind, price }: EventOf<'cross'>): void {
    const collars = kind === 'halt' && this.pause?.collars;
    if (collars && (units(price) < collars.lower || units(price) > collars.upper)) {
      this.market.report('luld', `the stock reopens at ${price}, outside its collars`);
    }
  }

  /** Judges the market at rest. */
  check(nbbo: Nbbo): void {
    const { market } = this;
    const { bands, state, time, stopped } = market;

    if (stopped) return;
    const { bid, ask } = nbbo;
    const atLimit = bands && (bid === bands.upper || ask === bands.lower) && !isCrossed(nbbo);
    const straddles = bands && ((bid !== null && bid < bands.lower) || (ask !== null && ask > bands.upper));
    const due = atLimit ? 'limit' : straddles ? 'straddle' : 'trading';
    if (state !== due) market.report('luld', `the state is ${state}, not ${due}`);
    if (state === 'limit' && time > this.limitSince + LIMIT_STATE) {
      market.report('luld', 'a Limit State has lasted 15 seconds, with no pause');
    }
  }
}
