// What a firm does to get the package, outside the checkout.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli.ts';

// `npm run` points these at the checkout, and an npm that inherited them would install there.
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(name),
  ),
);

export function succeed(cwd, command, args, extra = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    env: { ...env, ...extra },
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

export function tarball(folder) {
  succeed(ROOT, 'npm', ['pack', '--pack-destination', folder]);
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

export const install = (folder, source) =>
  succeed(folder, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source]);
