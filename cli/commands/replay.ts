import { Option, type Command } from 'commander';
import type { ReplayFlags } from '../replay/main.ts';

export function define(program: Command): void {
  program
    .command('replay')
    .description('play recorded Nasdaq order flow through the engine, and score its choice of order')
    .argument('<file>', 'an ITCH 5.0 file or a LOBSTER message file, plain or gzipped')
    .option('--book <orderbook>', "the LOBSTER message file's orderbook file")
    .option('--symbol <symbol>', 'the one stock to play from an ITCH file, or the stock of a LOBSTER file')
    .option('--date <date>', "the trading day, if the file's name doesn't give it")
    .option('--until <time>', 'stop at this Eastern time, such as 10:30')
    .option('--save <scenario>', 'write the flow as a scenario: JSON, or YAML if the name ends in .yaml')
    .addOption(
      new Option('--format <format>', 'how to print the score').choices(['text', 'json']).default('text'),
    )
    .action(async (file: string, flags: ReplayFlags) => {
      const { replay } = await import('../replay/main.ts');
      await replay(file, flags);
    });
}
