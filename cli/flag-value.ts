import { readValue, Refusal, type Kind } from '../shared/scenario/values.ts';
import { CliError } from './exit.ts';

/** Reads a flag's value as a scenario would. Undefined if the flag was not given. */
export function flagValue<Value>(flag: string, kind: Kind<Value>, written?: string): Value | undefined {
  if (written === undefined) return undefined;
  const value = readValue(kind, written);
  if (value instanceof Refusal) throw new CliError(`${flag}: ${value.problem}`);
  return value;
}
