import { Option, type Command } from 'commander';
import type { RunFlags } from '../run/main.ts';

export function define(program: Command): void {
  program
    .command('run')
    .description('play scenarios and check their expectations')
    .argument(
      '<file...>',
      'YAML or JSON scenarios, gzipped or not, folders of them, names from the library, or - for standard input',
    )
    .addOption(
      new Option('--format <format>', 'what to print')
        .choices(['text', 'jsonl', 'junit', 'itch'])
        .default('text'),
    )
    .option('--date <date>', "play on this trading day, not the scenario's")
    .option('--rules <date>', "play this day's rulebook, on the scenario's own calendar day")
    .option('--report <file.html>', 'also write the run as a web page')
    .option('--url <url>', 'play on a server, with the key in TICKYARD_KEY')
    .option(
      '--strict',
      'also fail a scenario that has no expectation, or a warning such as a refused market step',
    )
    .option('-q, --quiet', 'in the text format, print only verdicts and failures')
    .action(async (files: string[], flags: RunFlags) => (await import('../run/main.ts')).run(files, flags));
}
