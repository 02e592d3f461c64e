import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');
/** The built command. `npm test` builds it first. */
export const BIN = join(ROOT, 'dist/tickyard.js');

export function tickyard(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd: ROOT,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    ...options,
  });
  return { status, stdout, stderr };
}

/** A folder that is removed when the test file ends. Call it outside any test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tickyard-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
