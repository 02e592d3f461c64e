import type { Command } from '../../market/commands.ts';
import { formatTime, MINUTE, type MarketTime } from '../../market/time.ts';
import type { Expectation, ExpectationResult, Step } from '../../scenario/types.ts';
import type { Replica } from '../journal/replica.ts';
import type { Auctions } from './auctions.ts';
import { checkAwait, checkNow } from './checks.ts';

/** The same message would fail in the same way however often it were tried. */
export class UnplayableError extends Error {
  override readonly name = 'UnplayableError';
}

/** Applies steps to one book, and gathers what the next entry must hold besides its events. */
export class Player {
  commands: Step['command'][] = [];
  results: ExpectationResult[] = [];

  /** If `gated`, the clock passes the end of an auction's period only on its machine's word. */
  constructor(
    private readonly replica: Replica,
    private readonly auctions: Auctions,
    private readonly gated: boolean,
  ) {}

  /** Moves the clock towards a step so that no period of an auction goes unseen. False if held at a gate. */
  reach(command: Step['command']): boolean {
    const { engine } = this.replica;
    const time = command.action === 'nextDay' ? Infinity : command.time;
    for (let fired = -1; ;) {
      const ends = engine.auction()?.ends ?? Infinity;
      // Any deadline may start an auction, but finding the next is costly, and no period begins and ends within
      // one minute of the clock.
      const near = Math.floor(time / MINUTE) === Math.floor(engine.time / MINUTE);
      const due = near ? ends : (engine.nextDeadline()?.time ?? Infinity);
      if (due === Infinity || due > time) return true;
      if (due <= fired) throw new UnplayableError(`A deadline at ${formatTime(due)} did not pass.`);
      if (this.gated && ends <= due && !this.auctions.periodHasEnded()) return false;
      fired = due;
      this.#apply({ action: 'advance', time: Math.max(due, engine.time) });
    }
  }

  advance(time: MarketTime): void {
    const command = { action: 'advance', time: Math.max(time, this.replica.engine.time) } as const;
    if (this.reach(command)) this.#apply(command);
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
    this.advance(expectation.time);
    const result = await checkAwait(this.replica, expectation, timeIsUp);
    if (!result) return false;
    this.results.push(result);
    this.commands.push(expectation);
    return true;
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
