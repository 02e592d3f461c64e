import { suggestions } from '../../console/editor/completion.ts';

/** `|` is the cursor. */
function labelsAt(written) {
  const to = written.indexOf('|');
  const from = written.slice(0, to).search(/[\w-]*$/);
  return suggestions(written.replace('|', ''), from, to).map(({ label }) => label);
}

test.each([
  ['name: x\nsy|', ['symbols', 'steps'], ['name', 'qty']],
  ['symbols:\n  ZVZZT: { previousClose: 1, | }', ['tier', 'group'], ['previousClose']],
  ['symbols:\n  constructor:\n    group: |', ['control', 'G3'], ['tier']],
  ['steps:\n  - or|', ['order', 'at', 'pause'], ['date']],
  ['steps:\n  - at: +1s\n    ex|\n  - pause: up', ['expect'], ['at']],
  ['steps:\n  - order: { id: a, si| }', ['side', 'minQty'], ['id', 'order']],
  ['steps:\n  - order: { id: a, si|', ['side'], ['id']],
  ['steps:\n  - order: { id: a, qt|: 5 }', ['qty'], ['id']],
  ['steps:\n  - order: { type: post| }', ['post-only', 'on-close'], ['trade']],
  ['steps:\n  - order:\n      routable: |', ['true', 'false'], ['id']],
  ['symbols:\n  ZVZZT: { | }', ['ipoPrice', 'leverage'], ['level']],
  ['ports:\n  P: { lateOrders: | }', ['reprice', 'reject'], ['allow']],
  ['steps:\n  - circuitBreaker: { level: | }', ['1', '2', '3'], ['0', '4']],
  ['steps:\n  - launch: { | }', ['price', 'above', 'below'], ['level']],
  ['steps:\n  - cancel: { id: a, | }', ['correctsError'], ['above']],
  ['steps:\n  - order: { type: | }', ['extended-trading-close'], ['ipo']],
  ['steps:\n  - expect: { events: [{ type: cross, kind: | }] }', ['ipo', 'hybrid-close'], ['buy']],
  ['steps:\n  - expect: { events: [{ type: | }] }', ['collars', 'trade'], ['post-only']],
  ['steps:\n  - expect: { none: [{ type: collars, | }] }', ['extension', 'lower'], ['ranked']],
  ['steps:\n  - expect: { events: [{ type: state, state: | }] }', ['paused'], ['buy']],
])('%j', (written, offered, withheld) => {
  const labels = labelsAt(written);
  expect(labels).toEqual(expect.arrayContaining(offered));
  expect(labels.filter((label) => withheld.includes(label))).toEqual([]);
});

test('a comment gets no suggestions', () => {
  expect(labelsAt('# the or|\nsteps: []')).toEqual([]);
});
