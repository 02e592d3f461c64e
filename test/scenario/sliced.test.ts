import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { LIMITS } from '../../shared/scenario/limits.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import { outlineOf } from '../../shared/scenario/syntax/outline.ts';
import { quickReader } from '../../shared/scenario/syntax/quick.ts';
import { SLICE_ABOVE } from '../../shared/scenario/syntax/source.ts';
import { parseTree, TreeReader } from '../../shared/scenario/syntax/yaml.ts';
import { faultIn, withSteps } from './support.ts';

const YAML = `name: "steps: [ of all kinds"
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00 }
steps: # here they come
  # first
  - { at: "10:00:00", bands: { lower: 19.00, upper: 21.00 } }

  - order: &o { id: "a, ] } \\" # b", side: buy, qty: 100, price: 16.90 }  # note
# at the margin
  - at: +15s
    expect:
      events:
        - { type: state, state: paused }
  - order:
      <<: *o
      id: it's 007
  - halt:
      reason: |
        - news
  - cancel: { id: '"[', leave: 5 }
  - expect: { order: { id: expect, open: 0 } }
seed: 7
`;
const document = parse(YAML, { merge: true });

const LAYOUTS = {
  'block YAML': YAML,
  'YAML with no indent before the dash': stringify(document, { indentSeq: false }),
  'flow YAML': stringify(document, { collectionStyle: 'flow' }),
  'a flow list in block YAML': `${stringify({ ...document, steps: undefined })}steps: ${JSON.stringify(document.steps)}\n`,
  'JSON on one line': `${JSON.stringify(document)}\n`,
  'JSON indented with tabs': `${JSON.stringify(document, null, '\t')}\n`,
};

/** The same document, made large enough to be read in slices. */
const padded = (text) => text + '\n'.repeat(SLICE_ABOVE);

describe.each(Object.entries(LAYOUTS))('%s', (_, text) => {
  test('gives the same scenario in slices as whole', () => {
    expect(outlineOf(text).edges).toHaveLength(8);
    expect(readScenario(padded(text))).toEqual(readScenario(text));
  });

  test.each([
    ['leave', 'laeve'],
    ['paused', 'pausd'],
    ['seed', 'sede'],
    ['previousClose', 'close'],
    ['upper', 'lower'],
  ])('names the same place for %s written as %s', (right, wrong) => {
    const broken = text.replace(right, wrong);
    expect(faultIn(padded(broken))).toBe(faultIn(broken));
  });
});

test('a large file that is cut short, or lacks a comma, is refused at that step', () => {
  const lines = Array(SLICE_ABOVE / 8).fill('{"pause": "up"}');
  const text = `{"date": "2017-11-20", "symbols": {"A": {"previousClose": 1}}, "steps": [\n${lines.join(',\n')}`;
  expect(faultIn(text.slice(0, -3))).toMatch(`a.yaml:${lines.length + 1}:1: this never ends`);
  expect(faultIn(`${text.replace('"up"},', '"up"}')}]}`)).toMatch(/^a.yaml:3:1: not valid YAML or JSON/);
});

test('an anchor serves steps that are many batches later, and a fault among plain steps keeps its line', () => {
  const plain = '  - { at: +1s }\n'.repeat(SLICE_ABOVE / 8);
  const head = 'date: 2017-11-20\nsymbols: { A: { previousClose: 1 } }\nsteps:\n';
  const text = `${head}${plain}  - print: &p { price: 1.5 }\n${plain}  - print: *p\n${plain}`;
  const prints = readScenario(text).steps.filter(({ command }) => command.action === 'print');
  expect(prints.map(({ command }) => [command.time / 1e9, command.price])).toEqual([
    [36_000 + 4096, 15_000],
    [36_000 + 8192, 15_000],
  ]);
  expect(faultIn(`${head}${plain}  - { at: +1s, at: +2s }\n${plain}`)).toMatch(
    /^a.yaml:4100:16: the key "at" is given twice/,
  );
});

const quickStep = (text, style) => quickReader(text, { edges: [0, text.length], style })(0);

test('the quick reader takes what programs write', () => {
  const step = { at: '10:00:00.5', order: { id: 'a', price: '-1.50' } };
  expect(quickStep('{"at":"10:00:00.5","order":{"id":"a","price":-1.50}},\n', 'flow')).toEqual(step);
  expect(quickStep('  - { at: "10:00:00.5", order: { id: a, price: -1.50 } } # why\n', 'block')).toEqual(
    step,
  );
  expect(quickStep("- at: 10:00:00.5\n  order:\n    id: 'a'\n    price: -1.50\n", 'block')).toEqual(step);
});

test('marks in a comment or in quotes do not send a step the slow way, and an anchor does', () => {
  expect(quickStep('- halt: { reason: "a &b *c" } # !d &e\n', 'block')).toEqual({
    halt: { reason: 'a &b *c' },
  });
  expect(quickStep('- halt: &h { reason: a }\n', 'block')).toBeUndefined();
});

test('comments after a step do not count as its words', () => {
  const text = withSteps(['pause: up']) + '#\n'.repeat(LIMITS.partTokens);
  expect(readScenario(text).steps[0].command.action).toBe('pause');
});

test('whatever the quick reader takes, the reader of trees reads the same way', () => {
  const seeds = [
    '  - { at: "10:00", order: { id: a, qty: [1, null] } } # c\n',
    "  - at: 10:00\n    order:\n      id: 'a'\n      qty: -1\n    x: {a: b}\n",
    '{"a":"b", "c":{"d":[1.0,"e"]}},\n',
  ];
  const edit = fc.tuple(
    fc.nat(70),
    fc.nat(2),
    fc.constantFrom(...' \t:,#-\'"\\{}[]a1~&*!|?', '', '\n      ', '\n    ', ': '),
  );
  let taken = 0;
  fc.assert(
    fc.property(fc.constantFrom(...seeds), fc.array(edit, { maxLength: 3 }), (seed, edits) => {
      const text = edits.reduce((so, [at, cut, put]) => so.slice(0, at) + put + so.slice(at + cut), seed);
      const style = seed.startsWith('{') ? 'flow' : 'block';
      const quick = quickStep(text, style);
      if (quick === undefined) return;
      taken++;
      expect(new TreeReader().read(parseTree(style === 'flow' ? `[${text}\n]` : text))).toEqual([quick]);
    }),
    { seed: 1, numRuns: 5000 },
  );
  expect(taken).toBeGreaterThan(1000);
});
