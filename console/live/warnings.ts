import type { MarketEvent } from '../../shared/market/events.ts';
import { priceOf } from '../../shared/market/price.ts';
import type { Run } from '../../shared/sandbox/client.ts';
import { readPattern } from '../../shared/scenario/patterns.ts';
import { pilotWarningsOn } from '../../shared/scenario/pilot-dates.ts';
import { RefusedSteps } from '../../shared/scenario/refused-steps.ts';
import { parseTree, TreeReader } from '../../shared/scenario/syntax/yaml.ts';
import type { ExpectationResult, Step } from '../../shared/scenario/types.ts';
import type { Seen } from '../model/seen.ts';

export const isRefusedStep = (event: Seen): boolean => event.type === 'rejected' && event.id === undefined;

/** The sandbox does not give a scenario back, but a result's `wanted` has its `events` patterns as YAML. */
function stepOf({ symbol, step, line, wanted }: ExpectationResult): Step {
  const events = wanted
    .filter((words) => words.startsWith('{'))
    .map((words) => readPattern(new TreeReader().read(parseTree(words)), []));
  return { symbol, command: { action: 'expect', time: 0, step, line, events, none: [], order: null } };
}

/** `days` are those that the run has reached. */
export function pilotWarningsOf({ date, rules, securities }: Run, days: string[]): string[] {
  return pilotWarningsOn(rules === undefined ? [date, ...days] : [rules], securities);
}

/** As `tickyard run` warns: the refused market steps that no expectation has asked for. */
export function refusalsOf(
  run: Pick<Run, 'name' | 'date' | 'securities' | 'expectations'>,
  events: Seen[],
): string[] {
  const results = run.expectations.filter(({ sent }) => !sent).sort((a, b) => a.step - b.step);
  const securities = run.securities.map((one) => ({ ...one, previousClose: priceOf(one.previousClose) }));
  const refused = new RefusedSteps({ ...run, seed: 0, ports: [], securities, steps: results.map(stepOf) });
  for (const result of results) refused.see(result);
  for (const event of events) refused.see(event as MarketEvent);
  return refused.warnings;
}
