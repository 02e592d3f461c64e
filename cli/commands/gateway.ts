import type { Command } from 'commander';
import { addWireFlags } from '../gateway/flags.ts';
import type { GatewayFlags } from '../gateway/main.ts';

export function define(program: Command): void {
  const command = program
    .command('gateway')
    .description('serve FIX, OUCH and ITCH for one live run, with the key in TICKYARD_KEY')
    .requiredOption('--url <url>', "the sandbox's address")
    .requiredOption('--run <id>', 'the live run')
    .option('--data <dir>', 'where sessions are kept across restarts', '.tickyard/gateway');
  addWireFlags(command).action(async (flags: GatewayFlags) =>
    (await import('../gateway/main.ts')).gateway(flags),
  );
}
