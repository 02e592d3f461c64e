import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { largeScenario } from '../scenario/large.ts';
import { HEAD } from '../scenario/support.ts';
import { scratchFolder, tickyard } from '../support/cli.ts';

const folder = scratchFolder();
const save = (name, text) => (writeFileSync(join(folder, name), text), name);

describe('in a heap of 128 MiB', () => {
  const capped = (file) =>
    tickyard(['run', file, '-q'], {
      cwd: folder,
      env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=128' },
    });

  test('a file past the limit is refused unread', () => {
    truncateSync(join(folder, save('huge.yaml', '')), 257 * 2 ** 20);
    expect(capped('huge.yaml')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('at most 256 MiB'),
    });
  });

  test.each([
    ['steps', () => HEAD + '- {}\n'.repeat(2_000_001), 'at most 2,000,000 steps'],
    ['steps with CRLF', () => HEAD + '- {}\r\n'.repeat(2_500_000), 'at most 2,000,000 steps'],
    ['steps in wide text', () => `# €\n${HEAD}${'- {}\n'.repeat(14_000_000)}`, 'at most 2,000,000 steps'],
    ['values', () => `name: [${'a,'.repeat(500_000)}]`, 'at most 350,000 words'],
    ['stray brackets', () => ']'.repeat(1_000_000), 'not valid YAML'],
    ['stray commas', () => `[${','.repeat(150_000)}]`, 'not valid YAML'],
  ])('too many %s are refused', (_, text, cause) => {
    expect(capped(save('many.yaml', text()))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });

  test('16 symbol lists of 200,000 rows are read', () => {
    const rows = Array.from({ length: 199_999 }, (_, n) => `S${n}|Q\n`).join('');
    save('full.txt', `Symbol|Market Category\n${rows}ZVZZT|Q\n`);
    const file = save('lists.yaml', `symbolsFrom: [${Array(16).fill('full.txt')}]\n${HEAD}`);
    expect(capped(file)).toMatchObject({ status: 0, stderr: '' });
  });

  test.each(['json', 'yaml'])('50,000 steps of %s run', (format) => {
    expect(capped(save(`large.${format}`, largeScenario(50_000, format)))).toMatchObject({
      status: 0,
      stderr: '',
    });
  });
});
