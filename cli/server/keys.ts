import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../shared/market/input.ts';
import { createKey, listKeys, revokeKey } from '../../shared/sandbox/keys.ts';
import type { Store } from '../../shared/sandbox/store.ts';
import { DEFAULT_DATA } from '../commands/serve.ts';
import { CliError, EXIT } from '../exit.ts';

export interface KeysFlags {
  data?: string;
  table?: string;
  format: 'text' | 'json';
}

async function withStore<Result>(
  { data = DEFAULT_DATA, table }: KeysFlags,
  mustExist: boolean,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  if (table !== undefined) {
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
    const { openTable } = await import('../../shared/adapters/aws/store.ts');
    try {
      return await work(openTable(table));
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new CliError(`Cannot use the table ${table}: ${(error as Error).message}`, EXIT.serverRefused);
    }
  }
  const { DATA_FILE, openFolder } = await import('../../shared/adapters/embedded/folder.ts');
  const { LmdbStore } = await import('../../shared/adapters/embedded/store.ts');
  if (mustExist && !existsSync(join(data, DATA_FILE)))
    throw new CliError(
      `${data} is not a data folder. Give the one that "tickyard serve" uses with --data, or a deployment's --table.`,
    );
  const root = openFolder(data);
  try {
    return await work(new LmdbStore(root));
  } finally {
    await root.close();
  }
}

export async function create(firm: string, flags: KeysFlags): Promise<void> {
  const made = await withStore(flags, false, (store) => createKey(store, firm));
  console.error(`Key ${made.id} for firm ${firm}. Only its hash is stored, so it cannot be shown again.`);
  console.log(flags.format === 'json' ? JSON.stringify(made) : made.key);
}

export async function list(flags: KeysFlags): Promise<void> {
  const keys = await withStore(flags, true, listKeys);
  if (flags.format === 'json') return console.log(JSON.stringify(keys));
  const width = Math.max('FIRM'.length, ...keys.map(({ firm }) => firm.length));
  const head = { id: 'ID', firm: 'FIRM', createdAt: 'CREATED', revokedAt: 'REVOKED' };
  for (const { id, firm, createdAt, revokedAt } of [head, ...keys])
    console.log([id.padEnd(12), firm.padEnd(width), createdAt.padEnd(24), revokedAt ?? '-'].join('  '));
}

export async function revoke(id: string, flags: KeysFlags): Promise<void> {
  const revoked = await withStore(flags, true, (store) => revokeKey(store, id));
  if (!revoked) throw new CliError('No key has that id. "tickyard keys list" shows the ids.');
  console.log(
    flags.format === 'json' ? JSON.stringify(revoked) : `Key ${id} of firm ${revoked.firm} is revoked.`,
  );
}
