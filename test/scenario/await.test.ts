import { outputLook } from '../../cli/output.ts';
import { Timeline } from '../../cli/run/timeline.ts';
import { loadScenario, runScenario, streamScenario } from '../../shared/index.ts';
import { writeScenario } from '../../shared/scenario/write.ts';
import { commandsOf, faultIn, withSteps } from './support.ts';

const BUY = 'order: { id: b1, side: buy, qty: 100, price: 19 }';
const awaiting = (keys) => `await: { events: [{ type: accepted, side: buy }], ${keys} }`;

test.each([
  ['', 30_000],
  ['within: 1ms', 1],
  ['within: 1500us', 2],
  ['within: 1.5s', 1_500],
  ['within: +2m', 120_000],
  ['within: 1m30s', 90_000],
  ['within: 1m 30s', 90_000],
  ['within: 24h', 86_400_000],
])('"%s" waits for %i ms', (keys, within) => {
  expect(commandsOf(awaiting(keys))[0].wait).toEqual({ within });
});

test.each([
  ...['0s', '999us', '24h1ms', '30', '-5s', '"10:00"', 'soon'].map((within) => [
    awaiting(`within: ${within}`),
    'await.within: expected a length of time from 1ms to 24h',
  ]),
  [awaiting('timeout: 5s'), 'the nearest known key is "within"'],
  [awaiting(`say: ${'x'.repeat(1_001)}`), 'await.say: text here may have at most 1,000 characters'],
  [awaiting('order: { id: b1 }'), 'unknown key "order"'],
  ['await: { say: Buy }', 'await.events: expected a list'],
  ['await: { events: [] }', 'await.events: there is nothing to wait for'],
  ['await: { events: [{ type: acepted }] }', 'await.events[0].type: unknown value'],
])('fault %#', (step, cause) => {
  const message = faultIn(withSteps([step]));
  expect(message).toMatch(/^a\.yaml:5:\d+: step 1, [^\n]+$/);
  expect(message).toContain(cause);
});

test.each(['yaml', 'json'])('it survives writing as %s', (format) => {
  const steps = [
    awaiting('say: "Buy: 100\\nat #19", within: 1m30.25s, none: [{ type: rejected }]'),
    `{ at: +1s, ${awaiting('within: 24h')} }`,
    awaiting(''),
    'expect: { none: [{ type: trade }] }',
  ];
  const scenario = loadScenario(withSteps(steps));
  const lineless = ({ steps }) => steps.map(({ command }) => ({ ...command, line: null }));
  const again = loadScenario(writeScenario(scenario, format));
  expect(lineless(again)).toEqual(lineless(scenario));
  expect(again.steps.slice(0, 4).map(({ command }) => command.wait)).toEqual([
    { say: 'Buy: 100\nat #19', within: 90_250 },
    { within: 86_400_000 },
    { within: 30_000 },
    undefined,
  ]);
});

describe('with no client', () => {
  const text = withSteps([BUY, awaiting('say: Buy 100'), awaiting('say: Buy again, within: 24h')]);

  test('it is checked as an expect', () => {
    expect(runScenario(text).expectations).toMatchObject([
      { step: 2, line: 6, passed: true, say: 'Buy 100' },
      { step: 3, line: 7, passed: false, say: 'Buy again' },
    ]);
  });

  test('the timeline names it, with its words', () => {
    const colors = Object.fromEntries(Object.keys(outputLook().colors).map((name) => [name, String]));
    const lines = [...new Timeline('a.yaml', loadScenario(text), { colors }).lines(streamScenario(text))];
    expect(
      lines
        .slice(-2)
        .join('')
        .split('\n')
        .map((line) => line.trim()),
    ).toEqual([
      '10:00:00  await       held: 1 check on line 6',
      'asked:   Buy 100',
      '10:00:00  await       FAILED: a.yaml:7',
      'asked:   Buy again',
      'wanted:  { type: accepted, side: buy }',
      'nearest: nothing happened since the last expect',
      '',
    ]);
  });
});
