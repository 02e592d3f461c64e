import { playScenario } from '../../shared/scenario/play.ts';
import { RefusedSteps } from '../../shared/scenario/refused-steps.ts';
import type { Scenario, Step } from '../../shared/scenario/types.ts';

export interface Variant {
  /** The same for variants that differ only in their dates. */
  setting: string;
  written: Scenario;
  /** The same steps in another group or protocol, without the expectations. */
  varied: Scenario;
}

const isMarketStep = ({ command }: Step): boolean =>
  !('port' in command) && command.action !== 'advance' && command.action !== 'expect';

function refusedIn({ written, varied }: Variant): string[] {
  if (!written.steps.some(isMarketStep)) return [];
  // The expectations say which refusals are meant.
  const steps = written.steps.map((step, index) =>
    step.command.action === 'expect' ? step : (varied.steps[index] as Step),
  );
  const scenario = { ...varied, steps };
  const refused = new RefusedSteps(scenario);
  for (const item of playScenario(scenario)) refused.see(item);
  return refused.warnings;
}

/** Each market step that was refused, with the variants that did not play as written. */
export function refusalsIn(variants: Map<string, Variant>): string[] {
  const where = new Map<string, Set<string>>();
  for (const [name, variant] of variants)
    for (const words of refusedIn(variant))
      where.set(words, (where.get(words) ?? new Set<string>()).add(name));
  return [...where].map(([words, names]) => `in ${[...names].join(', ')}: ${words}`);
}
