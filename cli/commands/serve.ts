import { InvalidArgumentError, type Command } from 'commander';
import type { ServeFlags } from '../server/serve.ts';

export const DEFAULT_DATA = '.tickyard';

function readPort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

export function define(program: Command): void {
  program
    .command('serve')
    .description('host the sandbox and its console on this machine')
    .option('--port <port>', 'the TCP port; 0 takes any free one', readPort, 4770)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--data <dir>', 'the folder that keeps runs and keys', DEFAULT_DATA)
    .option('--limit <name=number...>', 'change a limit of the API, such as openRuns=100')
    .addHelpText('after', '\nThe firm TEST gets the key in TICKYARD_KEY, or a new one, which is printed.')
    .action(async (flags: ServeFlags) => (await import('../server/serve.ts')).serve(flags));
}
