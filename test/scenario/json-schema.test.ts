import Ajv from 'ajv';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { scenariosIn } from '../../cli/run/inputs.ts';
import { scenarioJsonSchema } from '../../shared/scenario/json-schema.ts';
import { ROOT } from '../support/cli.ts';
import { HEAD, withSteps } from './support.ts';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const schema = JSON.parse(read('scenario.schema.json'));
const validate = new Ajv({ allowUnionTypes: true, strictTypes: false }).compile(schema);

test('scenario.schema.json is current (npm run schema writes it)', () => {
  expect(schema).toEqual(JSON.parse(JSON.stringify(scenarioJsonSchema())));
});

test('it accepts every scenario of the library', () => {
  const files = scenariosIn(join(ROOT, 'scenarios'));
  const refused = files.flatMap((file) =>
    validate(parse(read(`scenarios/${file}`), { merge: true })) ? [] : [[file, validate.errors[0]]],
  );
  expect(files.length).toBeGreaterThan(30);
  expect(refused).toEqual([]);
});

test.each([
  'order: { id: a, side: buy }',
  'order: { id: a, side: long, qty: 1 }',
  'order: { id: a, side: buy, qty: 1, prise: 1 }',
  '{ pause: up, resume: {} }',
  '{ at: soon }',
  'expect: { none: [{ type: trades }] }',
  'expect: { none: [{ type: trade, id: a }] }',
  'expect: { none: [{ type: cancelled, reason: to-late }] }',
])('it refuses %s', (step) => {
  expect(validate(parse(HEAD))).toBe(true);
  expect(validate(parse(withSteps([step])))).toBe(false);
});
