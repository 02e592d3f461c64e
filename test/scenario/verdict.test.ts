import fc from 'fast-check';
import { join } from 'node:path';
import { scenariosIn } from '../../cli/run/inputs.ts';
import { loadScenario, runScenario } from '../../shared/index.ts';
import { resultOf } from '../../shared/scenario/merge.ts';
import { ROOT } from '../support/cli.ts';
import { HEAD, TWO_SYMBOLS, withSteps } from './support.ts';

const BUY = 'order: { id: b1, side: buy, qty: 100, price: 20 }';
/** Refused, since there is no halt to end. */
const RESUME = 'resume: {}';
const REFUSAL = 'expect: { events: [{ type: rejected, action: resume }] }';
const warningsOf = (steps, head = HEAD) => runScenario(withSteps(steps, head)).warnings;

test.each([
  [[BUY], 'unchecked', true, [0, 0]],
  [[BUY, 'expect: { order: { id: b1, open: 100 } }'], 'passed', true, [1, 0]],
  [
    [BUY, 'expect: { order: { id: b1, open: 100 } }', 'expect: { order: { id: b1, open: 1 } }'],
    'failed',
    false,
    [1, 1],
  ],
])('%j is %s', (steps, verdict, passed, [held, failed]) => {
  expect(runScenario(withSteps(steps))).toMatchObject({
    verdict,
    passed,
    tally: { held, failed, unreached: 0 },
    warnings: [],
  });
});

describe('a refused market step', () => {
  test('is put in words', () => {
    expect(warningsOf(['{ at: "08:00:01.5", pause: up }'])).toEqual([
      'the pause step for ZVZZT at 08:00:01.5 on 2017-11-20 was refused: no Price Bands are in force, so there can be no Trading Pause (no-bands)',
    ]);
  });

  test.each([
    ['its type', [RESUME, 'expect: { events: [{ type: rejected }] }'], 0],
    ['its action', [RESUME, 'expect: { events: [{ action: resume }] }'], 0],
    ['its reason', [RESUME, 'await: { events: [{ reason: not-halted }] }'], 0],
    [
      'a pattern for each of two',
      [RESUME, RESUME, 'expect: { events: [{ type: rejected }, { type: rejected }] }'],
      0,
    ],
    ['an expectation for each of two', [RESUME, REFUSAL, RESUME, REFUSAL], 0],
    ['one pattern for two', [RESUME, RESUME, REFUSAL], 1],
    ['only its time', ['{ at: "10:01", resume: {} }', 'expect: { events: [{ time: "10:01" }] }'], 1],
    [
      'a pattern that an order took',
      ['cancel: { id: x }', RESUME, 'expect: { events: [{ type: rejected }] }'],
      1,
    ],
    [
      'a pattern behind one not found',
      [RESUME, 'expect: { events: [{ type: trade }, { type: rejected }] }'],
      1,
    ],
    ['an earlier expectation', [REFUSAL, RESUME], 1],
    ['a later expectation', [RESUME, 'expect: { none: [{ type: trade }] }', REFUSAL], 1],
    ['a none', [RESUME, 'expect: { none: [{ type: rejected }] }'], 1],
  ])('matched by %s leaves that many warnings', (_, steps, count) => {
    expect(warningsOf(steps)).toEqual(Array(count).fill(expect.stringContaining('the resume step')));
  });

  test("is not excused by another symbol's expectation", () => {
    const steps = [
      `{ symbol: ZVZZT, ${RESUME} }`,
      `{ symbol: ZXZZT, ${RESUME} }`,
      `{ symbol: ZVZZT, ${REFUSAL} }`,
    ];
    expect(warningsOf(steps, TWO_SYMBOLS)).toEqual([expect.stringContaining('for ZXZZT')]);
  });

  test('is only counted after the first 20', () => {
    const warnings = warningsOf(Array(23).fill(RESUME));
    expect([warnings.length, warnings.at(-1)]).toEqual([21, 'and 3 more refused steps']);
  });
});

describe('a check that cannot fail', () => {
  test.each([
    ['none: [{ type: rejected, id: bl }]', 'no step uses the order "bl"'],
    ['none: [{ type: trade, sell: s1 }]', 'no step uses the order "s1"'],
    ['none: [{ type: rejected, port: fix }]', 'no step uses the port "fix"'],
    ['none: [{ type: cancelled, firm: ACME }]', 'no step uses the firm "ACME"'],
    ['order: { id: b1 }', 'holds even if the order was rejected'],
  ])('%s', (check, cause) => {
    const [warning, ...rest] = warningsOf([BUY, `expect: { ${check} }`]);
    expect([warning.startsWith('line 6: '), rest]).toEqual([true, []]);
    expect(warning).toContain(cause);
  });

  test('a none straight after another expectation', () => {
    const [first, none] = [
      'expect: { order: { id: b1, open: 100 } }',
      'expect: { none: [{ type: accepted }] }',
    ];
    expect(warningsOf([BUY, first, none])).toEqual([expect.stringMatching(/^line 7: "none" cannot fail/)]);
    expect(warningsOf([BUY, first, `{ at: +1s, ${none} }`])).toEqual([]);
  });

  test('is not one whose names are all in use', () => {
    const none = '[{ type: rejected, id: b2, firm: TEST, port: FIX }, { type: rejected, port: null }]';
    expect(warningsOf([BUY, 'replace: { id: b1, newId: b2, qty: 50 }', `expect: { none: ${none} }`])).toEqual(
      [],
    );
  });
});

describe('a run that ended early', () => {
  const scenario = loadScenario(
    withSteps([RESUME, REFUSAL, RESUME, 'expect: { none: [{ type: trade }] }', RESUME, REFUSAL]),
  );
  const { events, expectations } = runScenario(scenario);
  const [first, second] = expectations;

  test('is incomplete, whatever the order of its events and results, and whatever was sent into it', () => {
    const sent = { ...first, step: 1, seq: 0, sent: true };
    const played = [...events.filter(({ seq }) => seq <= second.seq), first, second, sent];
    fc.assert(
      fc.property(fc.shuffledSubarray(played, { minLength: played.length }), (shuffled) => {
        expect(resultOf(scenario, shuffled)).toMatchObject({
          verdict: 'incomplete',
          tally: { held: 3, failed: 0, unreached: 1 },
          warnings: [expect.stringContaining('the resume step')],
          events: played.slice(0, -3),
          expectations: [first, second, sent],
        });
      }),
      { numRuns: 20 },
    );
  });

  test('with no result at all has every expectation unreached', () => {
    expect(resultOf(scenario, [])).toMatchObject({ verdict: 'incomplete', tally: { unreached: 3 } });
  });
});

test('no scenario of the library draws a warning', () => {
  const library = join(ROOT, 'scenarios');
  const files = scenariosIn(library);
  expect(
    files.flatMap((file) => runScenario(join(library, file)).warnings.map((words) => `${file}: ${words}`)),
  ).toEqual([]);
});
