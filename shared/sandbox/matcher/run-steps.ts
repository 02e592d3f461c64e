import type { TradingDate } from '../../market/calendar.ts';
import type { Replica } from '../journal/replica.ts';
import type { RunState } from '../runs.ts';
import type { Player } from './player.ts';
import type { ScriptPlayer } from './script.ts';
import type { SymbolClock } from './symbol-clock.ts';

/** One symbol's part in the steps that were sent to the whole run, and so are kept on its state. */
export class RunSteps {
  constructor(
    private readonly state: RunState,
    private readonly replica: Replica,
    private readonly player: Player,
    private readonly script: ScriptPlayer,
    private readonly clock: SymbolClock,
  ) {}

  /** Plays a circuit breaker that the clock's setting number `setting` has passed, unless the symbol has had it. */
  async playBreaker(setting: number): Promise<void> {
    const { notes } = this.replica;
    // None gets its time until every symbol has had the one before.
    const breaker = this.state.breakers?.at(-1);
    if (!breaker || breaker.setting.number > setting || notes.get(`request/${breaker.request}`)) return;
    const { request, level, at } = breaker;
    await this.script.play(at, breaker.setting.awaited);
    const command = { action: 'circuitBreaker', time: at.time, level } as const;
    await this.player.travel(command);
    this.player.play(command);
    notes.set(`request/${request}`, 1);
  }

  /** Begins each day up to `last` that the symbol has not had. */
  async beginDays(last: TradingDate): Promise<void> {
    const { engine, journal } = this.replica;
    for (const { date, actions, from = 0, setting } of this.state.days) {
      if (date <= engine.date || date > last) continue;
      await this.playBreaker(setting.number);
      const own = actions.find(([symbol]) => symbol === journal.symbol)?.[1];
      const command = { ...own, action: 'nextDay', date, time: Math.max(engine.time, from) } as const;
      await this.player.travel(command);
      this.player.play(command);
      this.clock.hear(this.clock.startOf(date));
    }
  }
}
