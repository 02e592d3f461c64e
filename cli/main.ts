#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { InputError, OptionError } from '../shared/market/input.ts';
import * as compare from './commands/compare.ts';
import * as drill from './commands/drill.ts';
import * as examples from './commands/examples.ts';
import * as gateway from './commands/gateway.ts';
import * as init from './commands/init.ts';
import * as keys from './commands/keys.ts';
import * as replay from './commands/replay.ts';
import * as rules from './commands/rules.ts';
import * as run from './commands/run.ts';
import * as serve from './commands/serve.ts';
import { CliError, EXIT } from './exit.ts';
import { survivesClosedPipe } from './output.ts';

const program = new Command('tickyard')
  .description("A US equities exchange sandbox that follows Nasdaq's rules")
  .version(manifest.version)
  .exitOverride();

// A command's file only declares it. Its action imports the code that does the work, so that start-up stays fast.
for (const command of [run, compare, rules, replay, init, examples, serve, keys, gateway, drill])
  command.define(program);

/** The library names its options, and here they are flags. */
function inOurWords(error: Error): Error {
  if (!(error instanceof OptionError)) return error;
  return new InputError(
    error.wording((name) => (name === 'key' ? 'TICKYARD_KEY' : `--${name}`)),
    error.place,
  );
}

function statusOf(error: unknown): number {
  // Commander has already printed its message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.held : EXIT.badInput;
  if (error instanceof CliError || error instanceof InputError) {
    const lines = error instanceof CliError ? [error.message] : inOurWords(error).message.split('\n');
    for (const line of lines) console.error(`tickyard: ${line}`);
    return error instanceof CliError ? error.status : EXIT.badInput;
  }
  console.error('tickyard: this is a fault in Tickyard, not in your input.\n', error);
  return EXIT.bug;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exit(statusOf(error));
  if (!survivesClosedPipe()) process.exit();
});
// There is nowhere to report this, and it must not change the exit status.
process.stderr.on('error', () => undefined);

program.parseAsync().catch((error: unknown) => {
  process.exitCode = statusOf(error);
});
