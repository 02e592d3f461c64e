import { concludeCheck, foldEvent, startCheck } from '../../shared/scenario/expect.ts';
import { commandsOf } from './support.ts';

const EVENTS = [
  { type: 'rejected', id: 'x', reason: 'bad-size' },
  { type: 'posted', id: 'a', qty: 100, ranked: '19.00', displayed: null },
  { type: 'state', state: 'limit' },
  { type: 'collars', lower: '18.05', upper: '21.00', extension: 0 },
  { type: 'state', state: 'paused' },
].map((event, index) => ({ seq: index + 1, time: '10:00:15.000000000', ...event }));

const exchange = {
  date: '2017-11-20',
  seq: 5,
  order: (firm, id) => (id === 'a' ? { status: 'open', open: 100, ranked: '19.00', displayed: null } : null),
};

/** Checks with the state stored as JSON between any two events, as a server does between batches. */
function failuresOf(written, events = EVENTS) {
  const [expectation] = commandsOf(`expect: ${written}`);
  let state = startCheck(expectation);
  for (const event of events) {
    foldEvent(expectation, state, event);
    state = JSON.parse(JSON.stringify(state));
  }
  const { passed, failures } = concludeCheck(expectation, state, 'ZVZZT', exchange);
  expect(passed).toBe(failures.length === 0);
  return failures.map(({ wanted, nearest }) => [wanted, nearest]);
}

test.each([
  '{ events: [{ type: posted, ranked: 19, displayed: null }, { state: paused }] }',
  '{ events: [{ type: state }, { type: state }] }',
  '{ events: [{ type: posted, piece: null, attributable: false }] }',
  '{ none: [{ type: trade }, { type: state, state: halted }] }',
  '{ order: { id: a, open: 100, ranked: 19.0, displayed: null, status: open } }',
])('%s holds', (written) => expect(failuresOf(written)).toEqual([]));

test.each([
  [
    '{ events: [{ type: collars, lower: 17.1 }] }',
    '{ type: collars, lower: 17.10 }',
    '{ type: collars, lower: 18.05 } at 10:00:15 (seq 4)',
  ],
  [
    '{ events: [{ type: posted, id: x }] }',
    '{ type: posted, id: x }',
    '{ type: rejected, id: x, reason: bad-size } at 10:00:15 (seq 1)',
  ],
  [
    '{ events: [{ state: paused }, { state: limit }] }',
    '{ state: limit } after { state: paused }',
    '{ type: state, state: limit } at 10:00:15 (seq 3), which came before it',
  ],
  [
    '{ events: [{ type: trade }] }',
    '{ type: trade }',
    'nothing like it; the last event was { type: state, state: paused } at 10:00:15 (seq 5)',
  ],
  ['{ none: [{ type: state }] }', 'no { type: state }', '{ type: state, state: limit } at 10:00:15 (seq 3)'],
  [
    '{ order: { id: a, displayed: 19 } }',
    'order { id: a, displayed: 19.00 }',
    'order { id: a, status: open, open: 100, ranked: 19.00, displayed: null }',
  ],
  ['{ order: { id: b } }', 'order { id: b }', 'TEST has no order b'],
])('%s fails', (written, wanted, nearest) => expect(failuresOf(written)).toEqual([[wanted, nearest]]));

test('one event cannot answer two patterns', () => {
  expect(failuresOf('{ events: [{ type: collars }, { type: collars }] }')).toHaveLength(1);
});

test('with no events there is no nearest', () => {
  expect(failuresOf('{ events: [{ type: trade }] }', [])).toEqual([['{ type: trade }', null]]);
});
