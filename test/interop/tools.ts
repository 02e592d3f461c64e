import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli.ts';

/** Runs a tool and gives its output. `needs` says what to install if the tool is missing. */
export function tool(command, args, needs, options = {}) {
  const result = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  if (result.error?.code === 'ENOENT') throw new Error(`${command} is missing: these tests need ${needs}.`);
  if (result.status !== 0)
    throw new Error(
      `${command} ${args.join(' ')} failed. It needs ${needs}.\n${result.stdout}${result.stderr}`,
    );
  return result.stdout;
}

/** A folder under .cache/, which `install` fills afresh whenever the file of pinned versions changes. */
export function installed(name, pinsFile, install) {
  const folder = join(ROOT, '.cache/interop', name);
  const stamp = join(folder, 'installed-from');
  const pins = readFileSync(pinsFile, 'utf8');
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== pins) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    install(folder);
    writeFileSync(stamp, pins);
  }
  return folder;
}
