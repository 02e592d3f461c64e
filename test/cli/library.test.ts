import Ajv from 'ajv';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { scenariosIn } from '../../cli/run/inputs.ts';
import { runScenario } from '../../shared/index.ts';
import { ROOT, scratchFolder, tickyard } from '../support/cli.ts';

const folder = scratchFolder();
const here = (...args) => tickyard(args, { cwd: folder, env: { ...process.env, NO_COLOR: '1' } });
const read = (path) => readFileSync(join(folder, path), 'utf8');

describe('init', () => {
  test.each([
    [[], 'scenario.yaml'],
    [['new/first.json'], 'new/first.json'],
  ])('%j writes a scenario that passes, and that its schema accepts', (args, file) => {
    expect(here('init', ...args).status).toBe(0);
    const [, schema] = /\$schema(?:=|": ")([^"\n]+)/.exec(read(file));
    const ajv = new Ajv({ allowUnionTypes: true, strictTypes: false });
    expect(ajv.validate(JSON.parse(read(join(file, '..', schema))), parse(read(file)))).toBe(true);
    expect(runScenario(join(folder, file)).expectations.map(({ passed }) => passed)).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });

  test("replaces a user's file only when forced", () => {
    writeFileSync(join(folder, 'mine.yaml'), 'mine');
    expect(here('init', 'mine.yaml')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('already exists'),
    });
    expect(read('mine.yaml')).toBe('mine');
    expect(here('init', 'mine.yaml', '--force').status).toBe(0);
    expect(read('mine.yaml')).toContain('steps:');
  });
});

describe('examples', () => {
  const example = 'reopening/one-extension.yaml';
  const original = readFileSync(join(ROOT, 'scenarios', example), 'utf8');

  test('lists the whole library, each with its name', () => {
    const rows = here('examples')
      .stdout.trimEnd()
      .split('\n')
      .map((line) => line.split(/ {2,}/));
    expect(rows.map(([id]) => `${id}.yaml`)).toEqual(scenariosIn(join(ROOT, 'scenarios')));
    expect(rows.filter(([, name]) => !name)).toEqual([]);
  });

  test('shows one', () => {
    expect(here('examples', 'reopening/one-extension', '--show').stdout).toBe(original);
    expect(here('examples', 'no such thing')).toMatchObject({ status: 2, stdout: '' });
  });

  test('copies a folder, and nothing at all over a changed file', () => {
    expect(here('examples', 'reopening', '--copy', 'copy').status).toBe(0);
    expect(read(`copy/${example}`)).toBe(original);
    writeFileSync(join(folder, 'copy', example), 'changed');
    expect(here('examples', '--copy', 'copy').status).toBe(2);
    expect([read(`copy/${example}`), existsSync(join(folder, 'copy/continuous'))]).toEqual([
      'changed',
      false,
    ]);
  });
});
