import { InvalidArgumentError, Option, type Command } from 'commander';
import type { DrillFlags } from '../drill/main.ts';
import { addWireFlags, tcpPort } from '../gateway/flags.ts';

function speed(text: string): DrillFlags['speed'] {
  if (text.toLowerCase() === 'max') return 'max';
  const value = /^\d*\.?\d+$/.test(text) ? Number(text) : NaN;
  if (value === 0 || (value >= 0.01 && value <= 10_000)) return value;
  throw new InvalidArgumentError('It must be 0, a number from 0.01 to 10000, or max.');
}

export function define(program: Command): void {
  const command = program
    .command('drill')
    .description('play a scenario live against your own FIX, OUCH or ITCH client')
    .argument('[scenario]', 'a file, or the name of a shipped drill; without it, they are listed')
    .option(
      '--speed <n>',
      'market seconds to each real one; 0 stands, and max jumps between prompts',
      speed,
      10,
    )
    .addOption(new Option('--format <format>', 'what to print').choices(['text', 'jsonl']).default('text'))
    .option('--junit <file>', 'also write the verdict as JUnit XML')
    .option('--report <file.html>', 'also write the run and its messages as a web page')
    .option(
      '--strict',
      'also fail on a warning, such as no client or an unexpected reject, or with no expectation',
    )
    .option('--fail-fast', 'end at the first expectation that fails')
    .option('--date <date>', "play on this trading day, not the scenario's")
    .option('--rules <date>', "play this day's rulebook, on the scenario's own calendar day")
    .option('--port <port>', 'TCP port for the API and the console', tcpPort, 0);
  addWireFlags(command).action(async (scenario: string | undefined, flags: DrillFlags) =>
    (await import('../drill/main.ts')).drill(scenario, flags),
  );
}
