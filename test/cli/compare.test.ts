import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HEAD, withSteps } from '../scenario/support.ts';
import { scratchFolder, tickyard } from '../support/cli.ts';

const file = join(scratchFolder(), 'lock.yaml');
const env = { ...process.env, NO_COLOR: '1' };
const compare = (...args) => tickyard(['compare', file, ...args], { env });
const json = (...args) => JSON.parse(compare(...args, '--format', 'json').stdout);
const texts = ({ happenings }) => happenings.slice(1).map(({ text }) => text);

// The buy crosses another venue's offer, which then moves away in two steps.
writeFileSync(
  file,
  withSteps(
    [
      'quote: { bid: 10.00, ask: 10.10 }',
      'order: { id: calm, side: buy, qty: 100, price: 9.90 }',
      'order: { id: b1, side: buy, qty: 100, price: 10.25 }',
      'expect: { events: [{ type: trade }] }',
      '{ at: +1s, quote: { bid: 10.00, ask: 10.15 } }',
      '{ at: +1s, quote: { bid: 10.00, ask: 10.30 } }',
      '{ at: +1s, replace: { id: calm, newId: calmer, price: 9.85 } }',
    ],
    HEAD.replace('20.00', '10.00'),
  ),
);

test('with no flag it compares the four groups, and shows only the orders that differ', () => {
  const { status, stdout } = compare();
  expect(status).toBe(0);
  expect(stdout).toMatch(/ZVZZT b1\n +control +G1, G2 +G3\n/);
  expect(stdout).toMatch(
    /\n\* 10:00:00 +posted.* 10\.10, shown at 10\.09 .* 10\.10, shown at 10\.05 .* 10\.075, shown at 10\.05\n/,
  );
  expect(stdout).toMatch(/4702\(b\)\(1\): .*4770\(d\)\(2\): /);
  expect(stdout).not.toContain('calm');
  expect(stdout).toContain('1 of 2 orders fared differently');
});

test('a FIX order follows the quote to its limit, and an OUCH order stays', () => {
  const { variants, orders } = json('--protocols', 'fix,OUCH');
  expect(variants).toEqual(['FIX', 'OUCH']);
  expect(orders[0].fates.map(texts)).toEqual([
    [
      'posted buy 100 at 10.10, shown at 10.09',
      'repriced buy 100 at 10.15, shown at 10.14',
      'repriced buy 100 at 10.25',
    ],
    ['posted buy 100 at 10.10, shown at 10.09'],
  ]);
  expect(json('--protocols', 'FIX,OUCH', '--ports', 'RASH').differing).toBe(0);
});

test('dates differ by Commentary .14, and not merely by being dates', () => {
  const { variants, orders } = json(
    '--dates',
    '2016-12-13,2016-12-14',
    '--groups',
    'G3',
    '--protocols',
    'OUCH',
    '--all',
  );
  expect(variants).toEqual(['2016-12-13 G3 OUCH', '2016-12-14 G3 OUCH']);
  const [calm, b1] = orders;
  expect([calm.differs, b1.differs]).toEqual([false, true]);
  expect(texts(calm.fates[0]).at(-1)).toBe('posted buy 100 at 9.85');
  const cites = ({ happenings }) => happenings.some(({ rule }) => rule.includes('Commentary .14'));
  expect(b1.fates.map(cites)).toEqual([true, false]);
});

test.each([
  [['--groups', 'G3'], 'two or more'],
  [['--groups', 'G1,G4'], '--groups: expected one of control, G1, G2, G3'],
  [['--dates', '2017-11-20,2017-11-19'], 'a Sunday'],
  [['--protocols', 'FIX,OUCH', '--ports', 'NOPE'], 'no port "NOPE"'],
])('compare %j is bad usage', (args, cause) => {
  expect(compare(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});
