import { compareEvents, type MarketEvent } from '../market/events.ts';
import { isEvent, type Played, type ScenarioResult, type Scenario, type ExpectationResult } from './types.ts';

/** The order of events, with each result after the last event that it saw. */
export function comparePlayed(a: Played, b: Played): number {
  return compareEvents(a as MarketEvent, b as MarketEvent) || Number(isEvent(b)) - Number(isEvent(a));
}

export function resultOf({ name, rules }: Scenario, played: Iterable<Played>): ScenarioResult {
  const result: ScenarioResult = {
    name,
    ...(rules && { rules }),
    passed: true,
    events: [],
    expectations: [],
  };
  for (const item of played) {
    if (isEvent(item)) result.events.push(item);
    else result.expectations.push(item);
  }
  result.expectations.sort((a, b) => a.step - b.step);
  result.passed = result.expectations.every(({ passed }) => passed);
  return result;
}

/** Gives each result the step and line of the user's file, not of what was sent to a server. */
export function asWritten({ steps }: Scenario, results: ExpectationResult[]): ExpectationResult[] {
  const written = steps.flatMap(({ symbol, command }) =>
    command.action === 'expect' ? [{ symbol, ...command }] : [],
  );
  return results.map((result) => {
    if (result.sent) return result;
    const index = written.findIndex(({ symbol }) => symbol === result.symbol);
    const { step, line } = written.splice(index, 1)[0] ?? result;
    return { ...result, step, line };
  });
}
