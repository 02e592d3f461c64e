import { Engine } from '../engine/engine.ts';
import type { Exchange } from '../engine/views.ts';
import type { Security } from '../market/security.ts';
import { formatTime, type MarketTime } from '../market/time.ts';
import { concludeCheck, expectationsBySymbol, foldEvent, startCheck, type CheckState } from './expect.ts';
import { idleChecks } from './idle-checks.ts';
import { comparePlayed, resultOf } from './merge.ts';
import { pilotWarnings } from './pilot-dates.ts';
import type { Expectation, Played, Scenario, ScenarioResult, Step } from './types.ts';

/** How many events gather before they are put in order and handed on. */
const BATCH = 2048;

/** One symbol's engine, and the expectation that its events are heading for. */
class Player {
  readonly engine: Exchange;
  /** Latest first. */
  private readonly expectations: Expectation[];
  private state: CheckState | null = null;

  constructor(
    private readonly security: Security,
    { date, rules, seed }: Scenario,
    expectations: Expectation[],
    private readonly output: Played[],
  ) {
    this.expectations = expectations.toReversed();
    this.engine = new Engine({ security, date, rules, seed }, (event) => {
      output.push(event);
      const next = this.expectations.at(-1);
      if (next) foldEvent(next, (this.state ??= startCheck(next)), event);
    });
  }

  advance(time: MarketTime): void {
    this.engine.apply({ action: 'advance', time });
  }

  play(command: Step['command']): void {
    if (command.action !== 'expect') return this.engine.apply(command);
    this.advance(command.time);
    const state = this.state ?? startCheck(command);
    this.output.push(concludeCheck(command, state, this.security.symbol, this.engine));
    this.expectations.pop();
    const next = this.expectations.at(-1);
    this.state = next ? startCheck(next, state.unseen) : null;
  }
}

/** Takes out all that is before `time`, which no symbol can now add to. */
function takeBefore(output: Played[], date: string, time: MarketTime): Played[] {
  const now = formatTime(time);
  const end = output.sort(comparePlayed).findLastIndex((item) => item.date < date || item.time < now);
  return output.splice(0, end + 1);
}

/** Plays a scenario as it is iterated. Events come merged by date, time, symbol and `seq`, and none is kept. */
export function* playScenario(scenario: Scenario): Generator<Played, void> {
  const { securities, steps } = scenario;
  const expectations = expectationsBySymbol(scenario);
  const output: Played[] = [];
  const players = new Map(
    securities.map((security) => {
      const { symbol } = security;
      return [symbol, new Player(security, scenario, expectations.get(symbol) ?? [], output)];
    }),
  );

  const batch = Math.max(BATCH, 4 * players.size);
  let mergeAt = batch;
  for (const { symbol, command } of steps) {
    const player = players.get(symbol) as Player;
    player.play(command);
    if (output.length < mergeAt) continue;
    if (players.size === 1) yield* output.splice(0);
    // Between the parts of a `nextDay`, the symbols are on different days.
    else if (command.action !== 'nextDay') {
      for (const other of players.values()) other.advance(command.time);
      yield* takeBefore(output, player.engine.date, command.time);
      mergeAt = batch + 2 * output.length;
    }
  }
  yield* output.sort(comparePlayed);
}

/** Plays a scenario to its end, and keeps every event. */
export function playToEnd(scenario: Scenario): ScenarioResult {
  const result = resultOf(scenario, playScenario(scenario));
  return { ...result, warnings: [...pilotWarnings(scenario), ...idleChecks(scenario), ...result.warnings] };
}
