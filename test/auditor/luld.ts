import type { Command } from '../../shared/market/commands.ts';
import type { EventOf } from '../../shared/market/events.ts';
import { isCrossed, type AuditedMarket, type Nbbo } from './market.ts';
import { SECOND } from './units.ts';

const LIMIT_STATE = 15 * SECOND;

/** Judges Limit and Straddle States, and what starts a pause: the LULD Plan. */
export class Luld {
  private limitSince = 0;

  constructor(private readonly market: AuditedMarket) {}

  /** Call it before the market takes the new state. */
  state(event: EventOf<'state'>, command: Command | undefined): void {
    const { market } = this;
    if (event.state === 'limit') this.limitSince = market.time;
    if (event.state !== 'paused' || market.stopped) return;
    const lasted = market.state === 'limit' && market.time === this.limitSince + LIMIT_STATE;
    if (!lasted && command?.action !== 'pause') market.report('luld', 'a pause has no cause');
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
