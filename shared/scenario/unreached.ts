import { formatTime } from '../market/time.ts';
import { expectationsBySymbol, wantedBy } from './expect.ts';
import type { ExpectationResult, Scenario } from './types.ts';

/** A scripted expectation that a run ended before. */
export type Unreached = Pick<ExpectationResult, 'step' | 'line' | 'symbol' | 'time' | 'wanted' | 'say'>;

/** In the order of their steps. A symbol's expectations are checked in turn, so its last ones are those missing. */
export function unreachedOf(scenario: Scenario, results: readonly ExpectationResult[]): Unreached[] {
  const reached = new Map<string, number>();
  for (const { symbol, sent } of results) if (!sent) reached.set(symbol, (reached.get(symbol) ?? 0) + 1);
  return [...expectationsBySymbol(scenario)]
    .flatMap(([symbol, expectations]) =>
      expectations.slice(reached.get(symbol)).map((expectation) => {
        const { step, line, time, wait } = expectation;
        const say = wait?.say !== undefined && { say: wait.say };
        return { step, line, symbol, time: formatTime(time), wanted: wantedBy(expectation), ...say };
      }),
    )
    .sort((a, b) => a.step - b.step);
}
