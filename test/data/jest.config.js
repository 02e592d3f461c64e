import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { base } from '../../jest.config.js';

const folder = process.env.TICKYARD_DATA;
if (!folder || !existsSync(join(folder, 'itch'))) {
  const cause = folder ? `${folder} has no itch/ folder` : 'it is not set';
  console.error(`These tests need real market data in the folder named by TICKYARD_DATA, and ${cause}.`);
  console.error('docs/internals/developing.md lists the files.');
  process.exit(1);
}

export default { ...base, testMatch: ['<rootDir>/test/data/**/*.test.ts'] };
