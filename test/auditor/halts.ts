import type { Command, LaunchCommand } from '../../shared/market/commands.ts';
import type { EventOf, HaltCause } from '../../shared/market/events.ts';
import { Auction, type Pause } from './auction.ts';
import { forecast, pressure } from './forecast.ts';
import type { AuditedMarket, NextDay } from './market.ts';
import { MINUTE } from './units.ts';

const BREAKER = 15 * MINUTE;

/** A change of state that no command asks for. */
interface Due {
  time: number;
  state: 'halted' | 'quoting' | 'trading';
  cause: HaltCause;
}

/** Judges what stops trading and what ends the stop: Rules 4120 and 4121. `Auction` judges the reopening itself. */
export class Halts {
  private cause: HaltCause | null = null;
  private since = 0;
  private pause: Pause | undefined;
  private due: Due[] = [];
  private breakerEnds = 0;
  /** A pause has ended early, and the Processor's bands must follow. */
  private awaitsBands = false;
  private split = false;

  constructor(private readonly market: AuditedMarket) {
    if (market.security.ipo) this.due = [{ time: market.hours.start, state: 'halted', cause: 'ipo' }];
  }

  private get listed(): boolean {
    return this.market.security.listing === 'nasdaq';
  }

  /** Rule 4120(b)(1)(C)(vi). */
  private splitHaltsAt({ command: { split }, after }: NextDay): number | undefined {
    const { era, hours } = this.market;
    const reverse = split && split.newShares < split.oldShares;
    return reverse && era.reverseSplitHalts && this.listed
      ? Math.max(after, hours.end - 10 * MINUTE)
      : undefined;
  }

  /** The day is over, and the market still has its date. */
  end(next: NextDay | undefined): void {
    const { market } = this;
    const halts = next && this.splitHaltsAt(next);
    // A stock that is halted for news keeps its own process.
    this.split ||= halts !== undefined && this.cause !== 'halt';
    if (halts && halts < market.hours.end && market.state !== 'halted')
      market.report('halt', 'a reverse split did not halt the stock');
  }

  /** A day begins. `market.breakerLevel` is still that of the day before. */
  begin(): void {
    const { market, cause, split } = this;
    const { start, open } = market.hours;
    const at = (time: number, state: Due['state'], why = cause!): Due => ({ time, state, cause: why });
    this.due = [];
    if (split && cause !== 'ipo')
      this.due = [at(start, 'halted', 'halt'), at(open - 35 * MINUTE, 'quoting', 'halt')];
    else if (cause === 'halt' || cause === 'ipo') this.due = [at(start, 'halted')];
    else if (cause && market.breakerLevel === 3 && !market.era.normalMorningAfterLevel3) {
      this.due = [at(start, 'halted'), this.listed ? at(open - 5 * MINUTE, 'quoting') : at(open, 'trading')];
    } else if (cause) this.due = [at(start, 'trading')];
    [market.breakerLevel, this.breakerEnds, market.auction, this.split] = [0, 0, null, false];
  }

  /** Rule 4121(b). */
  breaker(level: number, taken: boolean): void {
    const { market, cause } = this;
    const { time, hours, era } = market;
    const inHours = market.session === 'market' && (level === 3 || time <= hours.close - 35 * MINUTE);
    if (taken !== (inHours && level > market.breakerLevel))
      market.report('halt', `a Level ${level} circuit breaker is wrongly ${taken ? 'taken' : 'refused'}`);
    if (!taken) return;
    [market.breakerLevel, this.breakerEnds] = [level, level === 3 ? Infinity : time + BREAKER];
    const ownProcess = cause === 'ipo' || (cause === 'halt' && market.state === 'halted');
    const at = (when: number, state: Due['state']): Due => ({
      time: when,
      state,
      cause: ownProcess ? cause : 'circuit-breaker',
    });
    if (level === 3) this.due = ownProcess && market.state === 'halted' ? [] : [at(time, 'halted')];
    else if (ownProcess) return;
    else if (!this.listed) this.due = [at(time, 'halted'), at(time + 2 * BREAKER, 'trading')];
    else this.due = [at(time, 'halted'), at(era.breakerCollars ? time : time + 10 * MINUTE, 'quoting')];
  }

  /** Rule 4120(b)(4)(C): the price of the IPO Cross if it may run, null if not, and undefined if that is open. */
  private launchPrice({ price, above = 0, below = 0 }: LaunchCommand): number | null | undefined {
    const { market } = this;
    if (!market.auction?.preLaunch || market.time < this.breakerEnds) return null;
    const book = forecast(market, 'ipo');
    if (!book.sure) return undefined;
    if (!book.outcome || pressure(book, null)) return null;
    const gap = book.outcome.price - (price ?? book.outcome.price);
    return gap <= above && -gap <= below ? book.outcome.price : null;
  }

  launch(command: LaunchCommand | undefined, ran: boolean): void {
    const price = command ? this.launchPrice(command) : null;
    if (price !== undefined && ran !== (price !== null))
      this.market.report('halt', `the IPO is wrongly ${ran ? 'launched' : 'held back'}`);
  }

  private get mayResume(): boolean {
    const { market, cause } = this;
    if (market.state !== 'halted' || market.time < this.breakerEnds) return false;
    return cause !== 'circuit-breaker' || !this.listed || market.breakerLevel === 0;
  }

  resumeRefused(): void {
    if (this.mayResume && this.market.session !== 'closed')
      this.market.report('halt', '`resume` is wrongly refused');
  }

  /** Only bands can now end the pause. Unless the Processor sends some, they are tripled ones. */
  cannotReopen(): void {
    const { market } = this;
    const time = Math.max(market.time, this.since + 10 * MINUTE);
    market.auction = null;
    this.due = [this.afterTheClose];
    if (time < market.hours.close - 10 * MINUTE) this.due = [{ time, state: 'trading', cause: 'pause' }];
  }

  private get afterTheClose(): Due {
    return { time: this.market.hours.close + 5 * MINUTE, state: 'trading', cause: 'pause' };
  }

  bands(scripted: boolean): void {
    if (scripted) [this.awaitsBands, this.market.tripled] = [false, null];
  }

  /** Call it before the market takes the new state. */
  state(event: EventOf<'state'>, command: Command | undefined): void {
    const { market } = this;
    const { time, auction, stopped } = market;
    const state = ['limit', 'straddle'].includes(event.state) ? 'trading' : event.state;
    const due = this.due[0]?.time === time && this.due[0].state === state ? this.due.shift() : undefined;
    if (state === 'trading') return stopped ? this.release(due, command) : undefined;
    if (state === 'halted') return this.halt(due, command);
    if (auction && state === market.state) return auction.state(event, false);
    if (state === 'paused') {
      if (stopped || !market.bands) return market.report('halt', 'a pause has no cause');
      [this.cause, this.since] = ['pause', time];
      this.pause = { bands: market.bands, side: event.direction === 'up' ? 1 : -1 };
      if (!this.listed) return void (this.due = [this.afterTheClose]);
    } else {
      if (!this.listed || !(due || (command?.action === 'resume' && this.mayResume)))
        market.report('halt', 'a Display Only Period has no cause');
      this.due = [];
    }
    market.auction = new Auction(market, this.cause ?? 'halt', state === 'paused' ? this.pause : undefined);
    market.auction.state(event, true);
  }

  private halt(due: Due | undefined, command: Command | undefined): void {
    const { market } = this;
    const [next] = market.nextDays;
    market.auction = null;
    if (due) return void (this.cause = due.cause);
    if (command?.action !== 'halt' && (!next || this.splitHaltsAt(next) !== market.time))
      market.report('halt', 'a halt has no cause');
    this.split = command?.action !== 'halt';
    if (this.cause !== 'ipo') this.cause = 'halt';
    this.due = [];
  }

  private release(due: Due | undefined, command: Command | undefined): void {
    const { market, cause, pause } = this;
    if (market.auction) {
      if (cause === 'ipo' && !market.auction.crossed)
        market.report('halt', 'an IPO trades without its cross');
      market.auction.release();
    } else if (cause === 'pause') {
      this.awaitsBands = !due;
      const reference = pause!.side > 0 ? pause!.bands.upper : pause!.bands.lower;
      if (due && market.session === 'market') market.tripled = { reference, from: market.time };
    } else if (!due && (this.listed || command?.action !== 'resume' || !this.mayResume)) {
      market.report('halt', 'the halt ends with no cause');
    }
    if (cause === 'ipo') market.security.ipo = undefined;
    [market.auction, this.cause, this.due] = [null, null, []];
  }

  /** The clock has moved, and nothing has yet happened at the new time. */
  reach(): void {
    const { market } = this;
    if (market.session === 'closed') market.auction = null;
    market.auction?.reach();
    while (this.due[0] && this.due[0].time < Math.min(market.time, market.hours.end))
      market.report('halt', `the stock should have turned to ${this.due.shift()!.state}`);
  }

  /** Judges the market at rest. */
  check(): void {
    const { market } = this;
    if (this.awaitsBands) market.report('halt', 'a pause ends with neither an auction nor Price Bands');
    this.awaitsBands = false;
    if (this.due[0]?.time === market.time)
      market.report('halt', `the stock should turn to ${this.due.shift()!.state}`);
    if (market.session !== 'closed') market.auction?.check();
  }
}
