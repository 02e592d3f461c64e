// An amendment is one entry, which every part of the exchange then follows. These two are made up.
import { runScenario } from '../../shared/index.ts';
import { ItchFeed } from '../../shared/protocols/itch/feed.ts';
import { rulebookOn } from '../../shared/rulebook/rulebook.ts';
import { ofType, order } from '../sandbox/support.ts';

jest.mock('../../shared/rulebook/amendments.ts', () => ({
  AMENDMENTS: [
    {
      since: '2030-03-05',
      changes: {
        roundLot: 40,
        timetable: { close: { entry: 20 * 60e9 } },
        protocols: { OUCH: { attributes: { display: true } }, FIX: { orderTypes: { 'post-only': false } } },
        citations: { 'at-limit': '9001(a)', session: '9002', user: '9003' },
      },
    },
    {
      since: '2030-03-05',
      changes: {
        timetable: { close: { indicators: [{ from: 20 * 60e9, every: 60e9, early: false }] } },
        near: { close: 10 * 60e9 },
        review: { guidelines: [{ upTo: Infinity, percent: 1 }] },
      },
    },
  ],
}));

const [EVE, DAY] = ['2030-03-04', '2030-03-05'];

/** The events of the same steps on the eve of the amendments and on their day, in one run. */
function bothDays(stepsOf, more = {}) {
  const steps = [...stepsOf('eve'), { nextDay: {} }, ...stepsOf('day')];
  const { events } = runScenario({ date: EVE, symbols: { A: { previousClose: 20 } }, steps, ...more });
  return [EVE, DAY].map((date) => events.filter((event) => event.date === date));
}

const fortyShares = (id) => [{ at: '10:00', ...order(id, 'buy', 40, 19.9) }];
const bids = (events) => ofType(events, 'nbbo').map(({ bid }) => bid);

test('the round lot decides what is a quote', () => {
  expect(bothDays(fortyShares).map(bids)).toEqual([[], ['19.90']]);
});

test('`rules` holds one rulebook through every day', () => {
  expect(bothDays(fortyShares, { rules: EVE }).map(bids)).toEqual([[], []]);
  expect(bothDays(fortyShares, { rules: DAY }).map(bids)).toEqual([['19.90', null], ['19.90']]);
});

test("the feed's directory gives the round lot", () => {
  const lotOf = (date, rules) =>
    new ItchFeed([{ symbol: 'A' }], rules).start(date).find(({ type }) => type === 'R').roundLot;
  expect([lotOf(EVE), lotOf(DAY), lotOf(EVE, DAY), lotOf(DAY, EVE)]).toEqual([100, 40, 40, 100]);
});

test('events cite the paragraph of their day, and a pattern may name it', () => {
  const days = bothDays((id) => [
    ...fortyShares(id),
    { cancel: { id } },
    { expect: { none: [{ rule: '9003' }] } },
  ]);
  const cited = (events) => ['session', 'posted', 'cancelled'].map((type) => ofType(events, type)[0].rule);
  expect(days.map(cited)).toEqual([
    ['4701(g)', '4757(a)(1)', '4756(a)(3)'],
    ['9002', '9001(a)', '9003'],
  ]);
});

test('a protocol offers what its day does', () => {
  const days = bothDays((id) => [
    { at: '10:00', ...order(`${id}-reserve`, 'buy', 500, 19, { display: 200, port: 'OUCH' }) },
    order(`${id}-post-only`, 'buy', 100, 19, { type: 'post-only' }),
  ]);
  expect(days.map((events) => ofType(events, 'rejected'))).toMatchObject([
    [{ id: 'eve-reserve', reason: 'attribute-not-offered' }],
    [{ id: 'day-post-only', reason: 'type-not-offered' }],
  ]);
});

test('the cut-off and the indicators move, by two amendments of one day', () => {
  const [eve, day] = bothDays((id) => [
    { at: '15:36', ...order(`${id}-early`, 'buy', 100, 20, { type: 'on-close' }) },
    { at: '15:45', ...order(`${id}-late`, 'buy', 100, 20, { type: 'on-close' }) },
    { at: '16:00' },
  ]);
  expect([eve, day].map((events) => ofType(events, 'rejected').map(({ id }) => id))).toEqual([
    [],
    ['day-late'],
  ]);
  expect([eve, day].map((events) => ofType(events, 'imbalance').length)).toEqual([10 * 12, 20]);
});

test('two moments of the day may fall together', () => {
  const days = bothDays(() => [{ at: '15:47', pause: 'down' }, { at: '15:51' }]);
  const turns = days.map((events) => events.filter(({ reason }) => reason === 'to-closing-cross'));
  expect(turns).toMatchObject([[{ time: '15:50:00.000000000' }], [{ time: '15:50:00.000000000' }]]);
});

test('a list is replaced whole', () => {
  expect(rulebookOn(DAY).review).toMatchObject({
    guidelines: [{ upTo: Infinity, percent: 1 }],
    window: 30 * 60e9,
  });
});
