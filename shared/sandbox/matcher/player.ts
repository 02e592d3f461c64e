import type { Command } from '../../market/commands.ts';
import { formatTime, MINUTE, SECOND, type MarketTime } from '../../market/time.ts';
import type { Expectation, ExpectationResult, Step } from '../../scenario/types.ts';
import type { Replica } from '../journal/replica.ts';
import type { Auctions } from './auctions.ts';
import { checkAwait, checkNow } from './checks.ts';

/** The same message would fail in the same way however often it were tried. */
export class UnplayableError extends Error {
  override readonly name = 'UnplayableError';
}

/** An entry is closed after this many events for each step of a script page. */
const EVENTS_PER_STEP = 4;
/** A reader opens an entry of each symbol, and all of them together must fit in its cache. */
const EVENTS_IN_HAND = 50_000;

/** Applies steps to one book, and gathers what the next entry must hold besides its events. */
export class Player {
  commands: Step['command'][] = [];
  results: ExpectationResult[] = [];
  readonly #mostEvents: number;

  /** If `gated`, the clock passes the end of an auction's period only on its machine's word. */
  constructor(
    private readonly replica: Replica,
    private readonly auctions: Auctions,
    private readonly gated: boolean,
    readonly closeEntry: () => Promise<void>,
  ) {
    const { pageSteps, symbols } = replica.journal.setup;
    this.#mostEvents = Math.min(pageSteps * EVENTS_PER_STEP, Math.ceil(EVENTS_IN_HAND / symbols.length));
  }

  /** The entry should be closed. */
  get full(): boolean {
    const { events, journal } = this.replica;
    return this.commands.length >= journal.setup.pageSteps || events.length >= this.#mostEvents;
  }

  /**
   * Moves the clock towards a step so that no period of an auction goes unseen. False if it is held at a gate, or if
   * the entry is full and the step is in a later minute.
   */
  reach(command: Step['command']): boolean {
    const { engine } = this.replica;
    const time = command.action === 'nextDay' ? engine.actsAt(command) : command.time;
    for (let fired = -1; ;) {
      const ends = engine.auction()?.ends ?? Infinity;
      // Any deadline may start an auction, but finding the next is costly, and no period begins and ends within
      // one minute of the clock.
      const near = Math.floor(time / MINUTE) === Math.floor(engine.time / MINUTE);
      if (!near && this.full) return false;
      const due = near ? ends : this.#nextStop();
      if (due === Infinity || due > time) return true;
      if (due <= fired) throw new UnplayableError(`A deadline at ${formatTime(due)} did not pass.`);
      if (this.gated && ends <= due && !this.auctions.periodHasEnded()) return false;
      fired = due;
      this.#apply({ action: 'advance', time: Math.max(due, engine.time) });
    }
  }

  /** For a live run: `reach`, closing entries on the way. */
  async travel(command: Command): Promise<void> {
    while (!this.reach(command)) await this.closeEntry();
  }

  /** For a live run. It closes no entry if the symbol is at that time already. */
  async advance(time: MarketTime): Promise<void> {
    const command = { action: 'advance', time: Math.max(time, this.replica.engine.time) } as const;
    await this.travel(command);
    this.#apply(command);
  }

  /** Call `reach` first. */
  play(command: Command): void {
    this.#apply(command);
    if (command.action !== 'advance') this.commands.push(command);
  }

  /** Call `reach` first. */
  async check(expectation: Expectation, marks?: Pick<ExpectationResult, 'sent'>): Promise<void> {
    this.#apply({ action: 'advance', time: expectation.time });
    this.results.push({ ...(await checkNow(this.replica, expectation)), ...marks });
    this.commands.push(expectation);
  }

  /** Call `reach` first. Says whether the wait is over. It is recorded where it ends, behind the steps that met it. */
  async await(expectation: Expectation, timeIsUp: boolean): Promise<boolean> {
    await this.advance(expectation.time);
    const result = await checkAwait(this.replica, expectation, timeIsUp);
    if (!result) return false;
    this.results.push(result);
    this.commands.push(expectation);
    return true;
  }

  /** The next deadline, or the time by which imbalance messages, at one a second, may have filled the entry. */
  #nextStop(): MarketTime {
    const { engine, events } = this.replica;
    const first = engine.nextDeadline(true);
    if (first?.kind !== 'indicator') return first?.time ?? Infinity;
    const filled = first.time + (this.#mostEvents - events.length) * SECOND;
    return Math.min(filled, engine.nextDeadline()?.time ?? Infinity);
  }

  #apply(command: Command): void {
    const { engine } = this.replica;
    try {
      engine.apply(command);
    } catch (cause) {
      const problem = cause instanceof Error ? cause.message : String(cause);
      throw new UnplayableError(`The engine failed on "${command.action}": ${problem}`, { cause });
    }
    this.auctions.observe(engine.auction());
  }
}
