import { Option, type Command } from 'commander';
import type { RulesFlags } from '../rules/main.ts';

export function define(program: Command): void {
  program
    .command('rules')
    .description('show the rules in force on a date, or what has changed since one')
    .option('--date <date>', 'the day to ask about (default: today, in New York)')
    .option('--since <date>', 'list only the amendments from this day on')
    .addOption(new Option('--format <format>', 'what to print').choices(['text', 'json']).default('text'))
    .action(async (flags: RulesFlags) => (await import('../rules/main.ts')).rules(flags));
}
