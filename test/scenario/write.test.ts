import fc from 'fast-check';
import { parse } from 'yaml';
import { defaultPort } from '../../shared/market/port.ts';
import { ForbiddenStepError, readLooseSteps } from '../../shared/scenario/loose.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import { writeScenario } from '../../shared/scenario/write.ts';
import { HEAD, refusal, withSteps } from './support.ts';

const EVERYTHING = `
name: "All: of it"
description: Two lines,\n\n  and more.
date: 2017-11-20
seed: 9
symbols:
  "TRUE": { previousClose: 0.1234, tier: 1, group: G3, listing: other }
  BRK.A: { previousClose: 150000, leverage: -1.5 }
  NEW: { ipoPrice: 18 }
ports:
  OUCH: { afterLock: cancel, afterCross: cancel, lateOrders: reject, extendedClose: false }
  "007": { name: fix, firm: BETA, protocol: QIX, marketMaker: true, selfMatch: decrement, corporateActions: adjust }
steps:
  - { at: "04:00", symbol: BRK.A }
  - { at: "09:00:00.000000001", symbol: TRUE, order: { id: 1e3, side: short, qty: 1, port: "007", tag: "null" } }
  - symbol: BRK.A
    order: { id: b, side: buy, qty: 500, price: 1.5, type: post-only, tif: "15:00:00.5", attributable: true, peg: primary,
      offset: -0.01, display: 200, displayRange: 100, minQty: 100, discretion: 1.6, iso: trade-at, routable: false }
  - { symbol: TRUE, replace: { id: 1e3, newId: c, price: null, side: sell, type: price-to-comply, tif: day, orCancel: true, countsSelfMatch: true, correctsError: true } }
  - { symbol: TRUE, cancel: { id: c, total: 0, correctsError: true } }
  - { symbol: TRUE, cancel: { id: c, leave: 1, port: FIX } }
  - { symbol: TRUE, expect: { events: [{ type: trade, buy: 01, price: 1, cross: null }], none: [{ qty: 5 }], order: { id: c, displayed: null } } }
  - { symbol: TRUE, quote: { venue: "no", ask: 2, askSize: 300 } }
  - { symbol: TRUE, print: { price: 2, qty: 7 } }
  - { symbol: TRUE, bands: { lower: 0, upper: 3 } }
  - { symbol: TRUE, pause: up }
  - { symbol: TRUE, cannotReopen: {} }
  - { symbol: TRUE, halt: { reason: News pending } }
  - { symbol: TRUE, resume: {} }
  - { symbol: NEW, launch: {} }
  - { symbol: NEW, launch: { price: 19, above: 0.5, below: 0 } }
  - circuitBreaker: { level: 1 }
  - circuitBreaker: { level: 1 }
  - circuitBreaker: { level: 3 }
  - { symbol: TRUE, review: { match: 2 } }
  - { at: "17:00", symbol: BRK.A, nextDay: { dividend: 0.00125, split: "1:10" } }
  - nextDay: {}
  - at: "11:00"
`;

const withoutLines = (scenario) =>
  JSON.parse(JSON.stringify(scenario, (key, value) => (key === 'line' ? null : value)));

describe.each(['yaml', 'json'])('as %s', (format) => {
  test('every action and key survives writing and reading', () => {
    const scenario = readScenario(EVERYTHING);
    const text = writeScenario(scenario, format);
    expect(withoutLines(readScenario(text))).toEqual(withoutLines(scenario));
    const plain = format === 'json' ? JSON.parse(text) : parse(text);
    expect(plain.steps).toHaveLength(23);
    expect(withoutLines(readScenario(plain))).toEqual(withoutLines(scenario));
  });

  test('any id survives', () => {
    const ids = fc.oneof(
      fc.string({ minLength: 1, unit: 'binary' }),
      fc.string({ minLength: 1 }),
      fc.constantFrom('~', 'Null'),
    );
    fc.assert(
      fc.property(ids, (id) => {
        fc.pre(!id.includes('\ufffd'));
        const scenario = readScenario({ ...parse(HEAD), steps: [{ cancel: { id } }] });
        expect(readScenario(writeScenario(scenario, format)).steps[0].command.id).toBe(id);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test("a guest's ports are declared, and keep their names", () => {
    const scenario = readScenario(withSteps(['order: { id: a, side: buy, qty: 1 }']));
    const sent = readLooseSteps('steps: [{ order: { id: a, side: sell, qty: 1 } }, { cancel: { id: a } }]', {
      ...scenario,
      guest: 'BETA',
    });
    scenario.steps.splice(1, 0, ...sent);
    expect(readScenario(writeScenario(scenario, format)).steps).toEqual(scenario.steps);
  });
});

describe('steps sent into a live run', () => {
  const run = readScenario(
    `ports: { MINE: { firm: BETA, protocol: OUCH }, THEIRS: { firm: GAMA } }\n${HEAD}`,
  );
  const send = (guest, ...steps) => readLooseSteps({ steps }, { ...run, guest });
  const order = (port) => ({ order: { id: 'a', side: 'buy', qty: 1, port } });

  test("use the owner's ports, or for a guest its own", () => {
    expect(send(undefined, order())[0].command.port).toEqual(defaultPort('FIX'));
    expect(send('BETA', order('OUCH'))[0].command.port).toEqual(defaultPort('OUCH', 'BETA'));
    expect(send('BETA', order('MINE'))[0].command.port).toMatchObject({ name: 'MINE', firm: 'BETA' });
  });

  test("tell a guest nothing of another firm's port", () => {
    expect(refusal(() => send('BETA', order('THEIRS')))).toContain('there is no port');
    expect(refusal(() => send('BETA', order('THEIRZ')))).not.toContain('THEIRS');
  });

  test('mark a port that is only a guess', () => {
    const steps = send(undefined, order('OUCH'), { cancel: { id: 'a' } }, { cancel: { id: 'earlier' } });
    expect(steps.map(({ portGuessed }) => portGuessed)).toEqual([undefined, undefined, true]);
  });

  test('let a guest only trade', () => {
    expect(() => send('BETA', { pause: 'up' })).toThrow(ForbiddenStepError);
    expect(send(undefined, { pause: 'up' })).toHaveLength(1);
  });

  test('have an action and no time', () => {
    expect(refusal(() => send(undefined, { at: '+1s', pause: 'up' }))).toContain('applied now');
    expect(refusal(() => send(undefined, {}))).toContain('needs an action');
    expect(refusal(() => readLooseSteps('{"step": []}', run))).toContain('the nearest known key is "steps"');
  });
});
