import { openSync, writeFileSync } from 'node:fs';
import type { WireMessage } from '../../shared/protocols/wire/message.ts';
import { printable } from '../../shared/scenario/text.ts';
import { CliError } from '../exit.ts';

/** Opens `--wire-log` now, and gives what writes to it. No line is held back, so there is nothing to close. */
export function wireLogTo(
  path: string | undefined,
  { append = false } = {},
): ((message: WireMessage) => void) | undefined {
  if (path === undefined) return undefined;
  const problem = (error: unknown) =>
    printable(`Cannot write --wire-log ${path}: ${(error as Error).message}`);
  let file: number | undefined;
  try {
    file = openSync(path, append ? 'a' : 'w', 0o600);
  } catch (error) {
    throw new CliError(problem(error));
  }
  return (message) => {
    try {
      if (file !== undefined) writeFileSync(file, `${JSON.stringify(message)}\n`);
    } catch (error) {
      // A full disk must not cut off the clients.
      file = undefined;
      console.error(`${problem(error)}. It ends before message ${message.number}.`);
    }
  };
}
