import type { Command } from 'commander';
import type { DrillFlags } from '../drill/main.ts';
import { addWireFlags, numberIn, tcpPort } from '../gateway/flags.ts';

export function define(program: Command): void {
  const command = program
    .command('drill')
    .description('play a scenario live against your own FIX, OUCH or ITCH client')
    .argument('[scenario]', 'a file, or the name of a shipped drill; without it, they are listed')
    .option('--speed <n>', 'market seconds to each real one', numberIn(0.01, 10_000, false), 10)
    .option('--port <port>', 'TCP port for the API and the console', tcpPort, 0);
  addWireFlags(command).action(async (scenario: string | undefined, flags: DrillFlags) =>
    (await import('../drill/main.ts')).drill(scenario, flags),
  );
}
