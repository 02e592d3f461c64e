import { InputError } from '../../shared/market/input.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import type { Scenario } from '../../shared/scenario/types.ts';

export type Verdict = { scenario: Scenario; fault?: undefined } | { scenario?: undefined; fault: InputError };

/** Reads a scenario as the server will. */
export function check(source: string | Uint8Array): Verdict {
  try {
    return { scenario: readScenario(source) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error };
    throw error;
  }
}
