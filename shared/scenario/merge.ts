import { compareEvents, type MarketEvent } from '../market/events.ts';
import { isEvent, type Played, type ScenarioResult, type Scenario } from './types.ts';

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
