import { Engine } from '../../../shared/engine/engine.ts';
import { compareEvents } from '../../../shared/market/events.ts';
import { priceOf } from '../../../shared/market/price.ts';
import { ItchFeed } from '../../../shared/protocols/itch/feed.ts';
import { itch } from '../../../shared/protocols/itch/messages.ts';
import { seenByGuest } from '../../../shared/sandbox/public-events.ts';
import { playToEnd } from '../../../shared/scenario/play.ts';
import { flowsOf, randomScenario } from '../../auditor/flow/index.ts';
import { fileOf, play } from './feed-of.ts';

function feedOf(securities, events) {
  const feed = new ItchFeed(securities);
  const messages = [...events.flatMap((event) => feed.translate(event)), ...feed.finish()];
  return messages.map((message) => itch.decode(itch.encode(message)));
}

/** The messages of these types from 10:00, when a scenario starts. */
function messagesOf(steps, types = 'AFECXDUPQB') {
  return play(steps).messages.filter(({ type, time }) => time >= 36e12 && types.includes(type));
}

describe('orders', () => {
  test('are added, executed, cut and deleted under one reference', () => {
    const messages = messagesOf(`
      - order: { id: s, side: short, qty: 500, price: 20.05 }
      - order: { id: b, side: buy, qty: 100, price: 20.05 }
      - cancel: { id: s, leave: 150 }
      - cancel: { id: s }`);
    const { ref } = messages[0];
    expect(messages).toMatchObject([
      { type: 'A', locate: 1, time: 36e12, side: 'S', shares: 500, stock: 'ZVZZT', price: 200_500 },
      { type: 'E', ref, shares: 100, match: 10_000_000_001 },
      { type: 'X', ref, shares: 250 },
      { type: 'D', ref },
    ]);
  });

  test('show neither hidden nor reserve size, until it trades', () => {
    expect(
      messagesOf(`
        - order: { id: hidden, side: sell, qty: 300, price: 20, type: non-displayed }
        - order: { id: reserve, side: sell, qty: 900, price: 20.01, display: 100, attributable: true }
        - order: { id: b, side: buy, qty: 400, price: 20.01 }`),
    ).toMatchObject([
      { type: 'F', shares: 100, price: 200_100, attribution: 'TEST' },
      { type: 'P', ref: 0, side: 'B', shares: 300, price: 200_000 },
      { type: 'E', shares: 100 },
      { type: 'F', shares: 100, price: 200_100 },
    ]);
  });

  test('show their displayed price, trade at their ranked one, and are replaced when they move', () => {
    const messages = messagesOf(`
      - quote: { bid: 19.90, ask: 20 }
      - order: { id: b, side: buy, qty: 300, price: 20.05 }
      - order: { id: s, side: sell, qty: 100, price: 20 }
      - quote: { bid: 19.90, ask: 20.10 }`);
    expect(messages).toMatchObject([
      { type: 'A', price: 199_900 },
      { type: 'C', printable: 'Y', price: 200_000, shares: 100 },
      { type: 'U', ref: messages[0].ref, shares: 200, price: 200_500 },
    ]);
  });

  test('a broken trade is named by its match number', () => {
    const messages = messagesOf(
      `
      - { at: "17:00", print: { price: 20, qty: 100 } }
      - order: { id: s, side: sell, qty: 100, price: 30 }
      - order: { id: b, side: buy, qty: 100, price: 30 }
      - review: { match: 1 }`,
      'EB',
    );
    expect(messages).toMatchObject([
      { type: 'E', match: 10_000_000_001 },
      { type: 'B', match: 10_000_000_001 },
    ]);
  });
});

describe('a pause', () => {
  const PAUSE = `
    - bands: { lower: 19, upper: 21 }
    - pause: down
    - order: { id: s, side: sell, qty: 500, price: 17.50 }
    - order: { id: b, side: buy, qty: 300, price: 17.50 }
    - at: +10m`;

  test('has its trading actions and collars, and its cross prints once', () => {
    expect(messagesOf(PAUSE, 'HJQCEPY')).toMatchObject([
      { type: 'H', state: 'P', reason: 'LUDP' },
      { type: 'J', reference: 190_000, lower: 180_500, upper: 210_000, extension: 0 },
      { type: 'J', lower: 171_000, extension: 1 },
      { type: 'Q', crossType: 'H', shares: 300, price: 175_000 },
      { type: 'C', printable: 'N', shares: 300, price: 175_000 },
      { type: 'C', printable: 'N', shares: 300, price: 175_000 },
      { type: 'Y', action: '1' },
      { type: 'H', state: 'T', reason: '' },
    ]);
  });

  test('has imbalance messages, whose three prices are the indicative one', () => {
    const prices = { far: 175_000, near: 175_000, reference: 175_000, variation: 'L' };
    expect(messagesOf(PAUSE, 'I')[0]).toMatchObject({
      paired: 300,
      imbalance: 200,
      direction: 'S',
      crossType: 'H',
      ...prices,
    });
  });
});

test("a halt gives the scenario's reason, if that is one of Nasdaq's codes", () => {
  const states = (reason) =>
    messagesOf(` [{ halt: { reason: ${reason} } }, { resume: {} }, { at: +5m }]`, 'H').map(
      ({ state, reason }) => `${state} ${reason}`,
    );
  expect(states('t12')).toEqual(['H T12', 'Q T3', 'T ']);
  expect(states('a merger')).toEqual(['H ', 'Q T3', 'T ']);
});

describe('two stocks over two days', () => {
  const run = () =>
    play(
      ' [{ nextDay: { date: 2017-11-21 } }, { at: "09:30" }]',
      '{ ZVZZT: { previousClose: 20 }, ZWZZT: { previousClose: 5, listing: other } }',
    );
  const outline = (messages) =>
    messages
      .filter(({ type }) => type !== 'I')
      .map((message) => message.event ?? `${message.type}${message.locate}`)
      .join(' ');
  const MORNING = 'O R1 R2 H1 Y1 H2 Y2 S';

  test('each day is whole, with one System Event for the market and a print for each cross', () => {
    expect(outline(run().messages)).toBe(`${MORNING} Q Q1 Q2 Q1 M Q2 E C ${MORNING} Q Q1 Q2 C`);
  });

  test('a stock that is a day ahead waits for the other', () => {
    const { securities, events } = run();
    const messages = feedOf(
      securities,
      events.toSorted((a, b) => a.symbol.localeCompare(b.symbol)),
    );
    expect(outline(messages)).toBe(`${MORNING} Q Q1 Q1 M E Q2 Q2 C ${MORNING} Q Q1 Q2 C`);
  });
});

test('a symbol that is too long for the feed is refused', () => {
  expect(() => new ItchFeed([{ symbol: 'ABCDEFGHI' }])).toThrow('ITCH has room for 8 characters');
});

describe('on random flow of every order type', () => {
  const SEEDS = Array.from({ length: 12 }, (_, seed) => seed);

  /** What a feed handler does. It throws at an order that it doesn't know. */
  function follow(orders, message) {
    const { type, ref, newRef, side, shares, price } = message;
    if (type === 'S' && message.event === 'O') orders.clear();
    if (type === 'A' || type === 'F') return orders.set(ref, { side, shares, price });
    if (type === 'U') orders.set(newRef, { side: orders.get(ref).side, shares, price });
    if (!'UDXEC'.includes(type)) return;
    const order = orders.get(ref);
    order.shares -= 'UD'.includes(type) ? order.shares : shares;
    if (order.shares === 0) orders.delete(ref);
  }

  test.each(SEEDS)("seed %i: after each command, the feed's book is the engine's displayed book", (seed) => {
    const [{ setup, commands }] = flowsOf(randomScenario(seed));
    const feed = new ItchFeed([setup.security]);
    const orders = new Map();
    const engine = new Engine(setup, (event) =>
      feed.translate(event).forEach((message) => follow(orders, message)),
    );
    for (const command of commands) {
      engine.apply(command);
      const shown = engine
        .openOrders()
        .flatMap(({ side, pieces }) =>
          pieces
            .filter((piece) => piece.displayed)
            .map(
              ({ ref, qty, displayed }) =>
                `${1e10 + ref} ${side === 'buy' ? 'B' : 'S'} ${qty} ${priceOf(displayed)}`,
            ),
        );
      const followed = [...orders].map(
        ([ref, { side, shares, price }]) => `${ref} ${side} ${shares} ${price}`,
      );
      expect(followed.sort().join()).toBe(shown.sort().join());
    }
  });

  test.each(SEEDS)("seed %i: a guest's feed is the owner's, but for other firms' names", (seed) => {
    const scenario = randomScenario(seed, { symbols: ['ZVZZT', 'ZWZZT'] });
    const events = playToEnd(scenario).events.sort(compareEvents);
    const unnamed = ({ attribution, ...message }) =>
      JSON.stringify(attribution && attribution !== 'BETA' ? { ...message, type: 'A' } : message);
    const owners = fileOf(scenario, events);
    const guests = fileOf(
      scenario,
      events.flatMap((event) => seenByGuest(event, 'BETA') ?? []),
    );
    expect(guests.map(unnamed)).toEqual(owners.map(unnamed));
    expect(guests.filter(({ attribution = 'BETA' }) => attribution !== 'BETA')).toEqual([]);
  });
});
