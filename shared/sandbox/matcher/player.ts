import type { Command } from '../../market/commands.ts';
import type { MarketEvent } from '../../market/events.ts';
import { formatTime, MINUTE, type MarketTime } from '../../market/time.ts';
import { concludeCheck, foldEvent, startCheck } from '../../scenario/expect.ts';
import type { Expectation, ExpectationResult, Step } from '../../scenario/types.ts';
import type { Replica } from '../journal/replica.ts';
import type { Auctions } from './auctions.ts';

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

  /** Call `reach` first. The events since the last expectation are read back from the journal. */
  async check(expectation: Expectation): Promise<void> {
    const { replica } = this;
    this.#apply({ action: 'advance', time: expectation.time });
    const since = replica.notes.get('checked') ?? { entry: 1, seq: 0 };
    const state = startCheck(expectation);
    const fold = (events: MarketEvent[]): void => {
      const seen = Math.max(0, since.seq + 1 - (events[0]?.seq ?? 0));
      for (const event of events.slice(seen)) foldEvent(expectation, state, event);
    };
    if (since.entry <= replica.version && expectation.events.length + expectation.none.length > 0) {
      for await (const { value, number } of replica.journal.from(since.entry)) {
        fold(value.events);
        if (number === replica.version) break;
      }
    }
    fold(replica.events);
    replica.notes.set('checked', { entry: replica.version + 1, seq: replica.engine.seq });
    this.results.push(concludeCheck(expectation, state, replica.journal.symbol, replica.engine));
    this.commands.push(expectation);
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
