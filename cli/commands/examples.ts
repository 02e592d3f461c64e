import { Option, type Command } from 'commander';
import type { ExamplesFlags } from '../library/examples.ts';

export function define(program: Command): void {
  program
    .command('examples')
    .description("list, show or copy the library's scenarios")
    .argument('[name...]', 'scenarios, folders of them, or words to search for (default: all)')
    .option('--copy <folder>', 'copy them into this folder')
    .addOption(new Option('--show', 'print them').conflicts('copy'))
    .option('--force', 'with --copy, replace files that exist')
    .action(async (words: string[], flags: ExamplesFlags) =>
      (await import('../library/examples.ts')).examples(words, flags),
    );
}
