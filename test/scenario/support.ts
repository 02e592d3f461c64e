import { InputError } from '../../shared/market/input.ts';
import { readScenario } from '../../shared/scenario/read.ts';

/** Four lines, so the first step is on line 5. */
export const HEAD = 'date: 2017-11-20\nsymbols:\n  ZVZZT: { previousClose: 20.00 }\nsteps:\n';
export const TWO_SYMBOLS = HEAD.replace('steps:', '  ZXZZT: { previousClose: 5 }\nsteps:');

export const withSteps = (steps, head = HEAD) => head + steps.map((step) => `  - ${step}\n`).join('');

/** The commands of some steps, without the closing advance. */
export function commandsOf(...steps) {
  return readScenario(withSteps(steps))
    .steps.slice(0, -1)
    .map(({ command }) => command);
}

/** The message with which `read` refuses its input. */
export function refusal(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('The input was accepted.');
}

export const faultIn = (source, options = {}) =>
  refusal(() => readScenario(source, { file: 'a.yaml', ...options }));
