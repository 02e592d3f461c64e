import { InputError } from '../market/input.ts';
import { Fault } from './fault.ts';
import { LIMITS } from './limits.ts';
import { guestPorts, keyPorts } from './ports.ts';
import type { ReadOptions } from './read.ts';
import { looseStepsSchema } from './schema.ts';
import { StepReader, TOO_MANY_STEPS, type Action } from './steps.ts';
import { withSource, type Input } from './syntax/source.ts';
import type { Scenario, Step } from './types.ts';
import { check } from './values.ts';

export interface LooseContext extends Pick<Scenario, 'date' | 'securities' | 'ports'> {
  /** The sending firm, if it is a guest. It then has only its own ports, and may only trade. */
  guest?: string;
  vetCount?: ReadOptions['vetCount'];
}

const GUESTS_ACTIONS: Action[] = ['order', 'cancel', 'replace', 'refused'];

/** A well-formed step that a guest has no right to send. */
export class ForbiddenStepError extends InputError {}

/**
 * Reads `{ steps: [...] }` for a live run whose day is now `date`. The commands' times are placeholders: each
 * gets its own when it is applied.
 */
export function readLooseSteps(input: Input, context: LooseContext): Step[] {
  const { date, securities, ports, guest, vetCount } = context;
  return withSource(input, undefined, (source, lineOf) => {
    vetCount?.(source.stepCount);
    if (source.stepCount > LIMITS.steps) throw new Fault(TOO_MANY_STEPS, ['steps']);
    check(looseStepsSchema, source.head);
    const reader = new StepReader({
      symbols: securities.map(({ symbol }) => symbol),
      ports: keyPorts(guest === undefined ? ports : guestPorts(guest, ports)),
      date,
      lineOf,
      markGuesses: true,
      vet(step, action) {
        if (step.at !== undefined) throw new Fault('a step sent into a live run is applied now', ['at']);
        if (action === undefined) throw new Fault('a step sent into a live run needs an action');
        if (action === 'await') throw new Fault("an await belongs in the run's scenario", ['await']);
        if (guest !== undefined && !GUESTS_ACTIONS.includes(action))
          throw new ForbiddenStepError(`a guest may only order, cancel and replace, not "${action}"`);
      },
    });
    for (let index = 0; index < source.stepCount; index++) reader.read(source.step(index));
    return reader.steps;
  });
}
