import { Option, type Command } from 'commander';
import type { KeysFlags } from '../server/keys.ts';
import { DEFAULT_DATA } from './serve.ts';

export function define(program: Command): void {
  const keys = program
    .command('keys')
    .description("create, list and revoke firms' keys")
    .configureHelp({ showGlobalOptions: true })
    .option('--data <dir>', `the data folder of "tickyard serve" (default: "${DEFAULT_DATA}")`)
    .addOption(new Option('--table <name>', "a deployment's DynamoDB table").conflicts('data'))
    .addOption(new Option('--format <format>', 'what to print').choices(['text', 'json']).default('text'));
  const load = () => import('../server/keys.ts');

  keys
    .command('create <firm>')
    .description('make a key, and print it')
    .action(async (firm: string) => (await load()).create(firm, keys.opts<KeysFlags>()));
  keys
    .command('list')
    .description('list the keys by id')
    .action(async () => (await load()).list(keys.opts<KeysFlags>()));
  keys
    .command('revoke <id>')
    .description('refuse a key from now on')
    .action(async (id: string) => (await load()).revoke(id, keys.opts<KeysFlags>()));
}
