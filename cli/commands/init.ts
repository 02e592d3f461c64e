import type { Command } from 'commander';

export function define(program: Command): void {
  program
    .command('init')
    .description('write a starter scenario, wired to the schema so that editors complete and check it')
    .argument('[path]', 'a .yaml or .json file, or a folder', 'scenario.yaml')
    .option('--force', 'replace files that exist')
    .action(async (path: string, flags: { force?: boolean }) =>
      (await import('../library/init.ts')).init(path, flags),
    );
}
