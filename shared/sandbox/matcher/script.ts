import type { TradingDate } from '../../market/calendar.ts';
import { wantedBy } from '../../scenario/expect.ts';
import type { Expectation, Step } from '../../scenario/types.ts';
import type { Replica } from '../journal/replica.ts';
import type { OpenPrompt } from '../runs.ts';
import { compareMoments, type Moment } from '../timeline.ts';
import type { Player } from './player.ts';
import type { SymbolClock } from './symbol-clock.ts';

/** A run played at once gives way after this many entries, and sets a timer to go on. */
const ENTRIES_PER_TURN = 10;

export const momentOf = (command: Step['command'], today: TradingDate): Moment =>
  command.action === 'nextDay' ? { date: command.date, time: 0 } : { date: today, time: command.time };

/** One symbol's scripted steps, as far as one turn plays them. */
export class ScriptPlayer {
  played: number;
  /** The next step, if only the clock keeps it back. */
  due: Step['command'] | null = null;
  /** The next step waits only for the next turn. */
  gaveWay = false;
  /** The real time at which the message in hand was sent. An `await` that ran out before then has failed. */
  sentAt = 0;
  #prompt: OpenPrompt | undefined;
  #entries = 0;

  /** `clock` is null in a run played at once. */
  constructor(
    private readonly replica: Replica,
    private readonly player: Player,
    private readonly clock: SymbolClock | null,
    private readonly now: number,
  ) {
    this.played = replica.notes.get('progress')?.played ?? 0;
  }

  get done(): boolean {
    return this.played === this.replica.listing.steps;
  }

  /** When the `await` under way runs out of time, or null if this symbol has none. */
  get awaitsUntil(): number | null {
    return this.replica.notes.get('awaitsUntil') ?? null;
  }

  /**
   * Plays steps up to `until`, or as far as a run played at once may go in this turn. With `awaited`, it stops at the
   * `await` after that many, whether or not it has ended.
   */
  async play(until: Moment | null, awaited?: number): Promise<void> {
    const { replica, player, clock } = this;
    const { pageSteps } = replica.journal.setup;
    for (let page; !this.done; this.played++) {
      const index = this.played % pageSteps;
      if (!page || index === 0) page = await replica.scriptPage(Math.floor(this.played / pageSteps));
      let command = page[index] as (typeof page)[number];
      this.due = null;
      if (command.awaits !== undefined) {
        const { awaits, ...rest } = command;
        if (awaits > (awaited ?? clock?.awaited ?? Infinity)) return;
        command = rest;
      }
      if (until && compareMoments(momentOf(command, replica.engine.date), until) > 0) {
        this.due = command;
        return;
      }
      while (player.full || !player.reach(command)) {
        if (!player.full) return;
        this.gaveWay = !until && ++this.#entries >= ENTRIES_PER_TURN;
        if (this.gaveWay) return;
        await player.closeEntry();
      }
      if (command.action !== 'expect') player.play(command);
      else if (!clock || !command.wait) await player.check(command);
      else if (awaited !== undefined || !(await this.#await(command, command.wait, clock))) return;
    }
  }

  takePrompt(): OpenPrompt | undefined {
    const prompt = this.#prompt;
    this.#prompt = undefined;
    return prompt;
  }

  /** Says whether the `await` has ended. */
  async #await(
    expectation: Expectation,
    { say, within }: NonNullable<Expectation['wait']>,
    clock: SymbolClock,
  ): Promise<boolean> {
    const { notes, journal } = this.replica;
    const begun = this.awaitsUntil !== null;
    const until = this.awaitsUntil ?? this.now + within;
    if (await this.player.await(expectation, begun && this.sentAt >= until)) {
      notes.set('awaitsUntil', null);
      this.#prompt = undefined;
      clock.release();
      return true;
    }
    if (!begun) {
      notes.set('awaitsUntil', until);
      const wanted = wantedBy(expectation);
      this.#prompt = { number: clock.awaited + 1, symbol: journal.symbol, say: say ?? null, wanted, until };
    }
    return false;
  }
}
