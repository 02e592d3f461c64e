import { compareEvents, type MarketEvent } from '../market/events.ts';
import { RefusedSteps } from './refused-steps.ts';
import { isEvent, type Played, type ScenarioResult, type Scenario, type ExpectationResult } from './types.ts';
import { unreachedOf } from './unreached.ts';
import { tallyOf, verdictOf } from './verdict.ts';

/** The order of events, with each result after the last event that it saw. */
export function comparePlayed(a: Played, b: Played): number {
  return compareEvents(a as MarketEvent, b as MarketEvent) || Number(isEvent(b)) - Number(isEvent(a));
}

/** The scenario's own results by step, and then those that were sent into the run by time. */
export function compareResults(a: ExpectationResult, b: ExpectationResult): number {
  return (
    Number(a.sent ?? false) - Number(b.sent ?? false) || (a.sent ? comparePlayed(a, b) : a.step - b.step)
  );
}

/** Takes events and results in any order, and from a run that may have ended early. */
export function resultOf(scenario: Scenario, played: Iterable<Played>): ScenarioResult {
  const { name, rules } = scenario;
  const events: MarketEvent[] = [];
  const expectations: ExpectationResult[] = [];
  for (const item of played) {
    if (isEvent(item)) events.push(item);
    else expectations.push(item);
  }
  const refused = new RefusedSteps(scenario);
  for (const result of expectations.sort(compareResults)) refused.see(result);
  for (const event of events.sort(compareEvents)) refused.see(event);
  const tally = { ...tallyOf(expectations), unreached: unreachedOf(scenario, expectations).length };
  const judged = { passed: tally.failed === 0, verdict: verdictOf(tally), tally, warnings: refused.warnings };
  return { name, ...(rules && { rules }), ...judged, events, expectations };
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
