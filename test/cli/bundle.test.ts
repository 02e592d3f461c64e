import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { HEAD } from '../scenario/support.ts';
import { BIN, scratchFolder } from '../support/cli.ts';

const folder = scratchFolder();

// The bundle leaves out LMDB and the AWS SDK, so a copy with no node_modules beside it cannot load them.
test('`run` loads neither LMDB nor the AWS SDK, and writes nothing into the package', () => {
  const dist = join(folder, 'dist');
  cpSync(dirname(BIN), dist, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const files = readdirSync(dist);
  const command = (...args) =>
    spawnSync(process.execPath, [join(dist, 'tickyard.js'), ...args], {
      cwd: folder,
      input: HEAD,
      encoding: 'utf8',
    });

  expect(command('run', '-')).toMatchObject({ status: 0, stdout: expect.stringContaining('UNCHECKED') });
  expect(readdirSync(dist)).toEqual(files);
  expect(command('keys', 'list').stderr).toContain("Cannot find package 'lmdb'");
});
