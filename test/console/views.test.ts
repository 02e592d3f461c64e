import { curvesOf } from '../../console/model/auction.ts';
import { ladderOf } from '../../console/model/ladder.ts';
import { storyOf } from '../../console/model/story.ts';
import { waitOf } from '../../console/model/wait.ts';
import { order, PAUSE, play } from './play.ts';

describe('the ladder', () => {
  test('shows a Group Three order where it is displayed and where it is ranked (Rule 4770(d)(2))', () => {
    const { book, market } = play(
      [
        { quote: { bid: 10, ask: 10.1 } },
        order('slid', 'buy', 100, 10.1),
        order('deep', 'buy', 1000, 10, { display: 200 }),
      ],
      { previousClose: 10, group: 'G3' },
    );
    const rungs = ladderOf(book, market, 40).rungs.filter(({ marks }) => marks.length === 0);
    expect(rungs.map(({ price, buy, sell }) => [price, buy.shown, buy.unshown, sell.away.length])).toEqual([
      [101_000, 0, 0, 1],
      [100_750, 0, 100, 0],
      [100_500, 100, 0, 0],
      [100_000, 200, 800, 0],
    ]);
    expect(rungs[3].buy.places.map(({ reserve }) => reserve)).toEqual([false, true]);
  });

  test('keeps to the inside of a deep book, and counts what it leaves off', () => {
    const steps = Array.from({ length: 60 }, (_, level) => [
      order(`b${level}`, 'buy', 100, (1999 - level) / 100),
      order(`s${level}`, 'sell', 100, (2000 + level) / 100),
    ]).flat();
    const { book, market } = play(steps);
    const { rungs, above, below } = ladderOf(book, market, 40);
    // Sixty prices and a band on each side.
    expect([above, rungs.length, below]).toEqual([41, 40, 41]);
    expect([rungs[19].price, rungs[20].price]).toEqual([200_000, 199_900]);
  });
});

describe('an auction', () => {
  test('counts market, hidden and reserve shares in its curves', () => {
    const { book, market } = play([
      ...PAUSE,
      order('m', 'sell', 100, null),
      order('s', 'sell', 500, 18.5, { display: 100 }),
      order('b1', 'buy', 200, 18.5, { type: 'non-displayed' }),
      order('b2', 'buy', 300, 19),
      order('later', 'buy', 900, 19, { type: 'on-close' }),
    ]);
    expect(curvesOf(book, market)).toEqual({
      prices: [185_000, 190_000],
      demand: [500, 300],
      supply: [600, 600],
      market: { buy: 0, sell: 100 },
    });
  });

  test.each([
    [
      [order('s', 'sell', 500, null), order('b', 'buy', 200, 19)],
      '300 shares of market sells would not fill.',
    ],
    [
      [order('s', 'sell', 100, 18), order('b', 'buy', 100, 18)],
      'The indicative price, 18.00, is below the lower collar, 18.05.',
    ],
    [
      [order('s', 'sell', 100, 22), order('b', 'buy', 100, 22)],
      'The indicative price, 22.00, is above the upper collar, 21.00.',
    ],
    [[order('s', 'sell', 100, 18.05), order('b', 'buy', 100, 18.05)], null],
    [[], null],
  ])('says what keeps it from reopening: case %#', (orders, obstacle) => {
    const { market } = play([...PAUSE, ...orders, { at: '+10s' }]);
    expect(waitOf(market)).toEqual({
      obstacle,
      next: expect.stringContaining('10:05:00'),
      rule: '4120(c)(10)(B)',
    });
  });

  test('has a named period for each extension, and lists a repeated indicator once', () => {
    const { tape } = play([...PAUSE, order('s', 'sell', 100, null), { at: '+16m' }]);
    expect(tape.periods.map(({ name, from }) => [name, tape.events[from].time.slice(0, 5)])).toEqual([
      ['Initial Display Only Period', '10:00'],
      ['Extended Display Only Period', '10:05'],
      ['Further extension 1', '10:10'],
      ['Further extension 2', '10:15'],
    ]);
    const indicators = tape.rows.Market.filter((place) => tape.events[place].type === 'imbalance');
    expect(indicators).toHaveLength(4);
  });
});

test("an order's story follows its replaces both ways, and leaves out another firm's use of the id", () => {
  const { tape } = play(
    [
      order('__proto__', 'buy', 300, 19.9),
      { replace: { id: '__proto__', newId: 'b', qty: 200 } },
      { replace: { id: 'b', newId: 'c', qty: 100 } },
      order('b', 'sell', 100, 19.9, { port: 'THEIRS' }),
    ],
    {},
    { THEIRS: { firm: 'BETA' } },
  );
  const { ids, places } = storyOf(tape.events, { firm: 'TEST', id: 'b' });
  expect(ids).toEqual(['__proto__', 'b', 'c']);
  expect(places.map((place) => tape.events[place].type)).toEqual([
    'accepted',
    'posted',
    'replaced',
    'replaced',
    'trade',
  ]);
});
