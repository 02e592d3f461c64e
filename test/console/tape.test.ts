import { periodEnd } from '../../console/model/conditions.ts';
import { History } from '../../console/model/history.ts';
import { ladderOf } from '../../console/model/ladder.ts';
import { clockText, Tape } from '../../console/model/tape.ts';
import { Engine } from '../../shared/engine/engine.ts';
import { formatOptionalPrice, formatPrice } from '../../shared/market/price.ts';
import { seenByGuest } from '../../shared/sandbox/public-events.ts';
import { randomFlow } from '../auditor/flow/index.ts';
import { seeded } from '../support/random.ts';

const sorted = (lines) => lines.toSorted().join('\n');

function toldByEngine(engine) {
  const orders = engine
    .openOrders()
    .flatMap(({ firm, id, open, held, pieces }) =>
      held
        ? [`${firm} ${id} waits with ${open} for ${held}`]
        : pieces.map(
            ({ ref, qty, ranked, displayed }) => `${firm} ${id} ${ref}: ${qty} at ${ranked}, ${displayed}`,
          ),
    );
  const { session, state, nbbo, bands, auction } = engine.market();
  return {
    orders: sorted(orders),
    session,
    state,
    nbbo: [nbbo.bid, nbbo.ask],
    bands: bands && [bands.lower, bands.upper],
    collars: auction?.collars ? [auction.collars.lower, auction.collars.upper] : null,
    // No event gives a Pre-Launch Period an end.
    ends: auction?.period === 'pre-launch' ? null : (auction?.ends ?? null),
  };
}

function readFromTape(tape, index) {
  const { places, waiting } = tape.book.at(index);
  const market = tape.marketAt(index);
  const { session, state, nbbo, bands, collars } = market;
  return {
    orders: sorted([
      ...waiting.map(({ order, qty, until }) => `${order.firm} ${order.id} waits with ${qty} for ${until}`),
      ...places.map(
        ({ order, ref, qty, ranked, displayed }) =>
          `${order.firm} ${order.id} ${ref}: ${qty} at ${formatPrice(ranked)}, ${formatOptionalPrice(displayed)}`,
      ),
    ]),
    session,
    state: state?.state ?? 'trading',
    nbbo: [nbbo?.bid ?? null, nbbo?.ask ?? null],
    bands: bands && [bands.lower, bands.upper],
    collars: collars && [collars.lower, collars.upper],
    ends: state?.state === 'limit' ? null : periodEnd(market),
  };
}

test.each([1, 2, 3, 4, 5, 6, 18, 51])(
  'seed %i: looking back at any command gives the book and market that the engine had',
  (seed) => {
    const { setup, commands } = randomFlow(seed, { commands: 400 });
    const tape = new Tape(setup.security.symbol, setup.rules);
    const engine = new Engine(setup, (event) => tape.add(event));
    const moments = commands.map((command) => {
      engine.apply(command);
      return { index: tape.length - 1, told: toldByEngine(engine) };
    });
    for (const { index, told } of moments)
      expect({ index, ...readFromTape(tape, index) }).toEqual({ index, ...told });
  },
);

test.each([1, 2, 3])(
  "seed %i: a guest's ladder has the displayed depth, and no one else's hidden size",
  (seed) => {
    const { setup, commands } = randomFlow(seed, { commands: 400 });
    const tape = new Tape(setup.security.symbol);
    const engine = new Engine(setup, (event) => {
      const seen = seenByGuest(event, 'BETA');
      if (seen) tape.add(seen);
    });
    for (const command of commands) {
      engine.apply(command);
      const book = tape.book.at(tape.length - 1);
      const { rungs } = ladderOf(book, tape.marketAt(tape.length - 1), 10_000);
      const depth = (side) =>
        rungs.flatMap((rung) =>
          rung[side].shown > 0 ? { price: formatPrice(rung.price), qty: rung[side].shown } : [],
        );
      const { bids, asks } = engine.market();
      expect([depth('buy'), depth('sell').reverse()]).toEqual([bids, asks]);
      const others = book.places.filter(({ order }) => order?.firm !== 'BETA');
      expect(others.filter(({ order, ranked, displayed }) => order || ranked !== displayed)).toEqual([]);
    }
  },
);

test('a history gives back every version, across its checkpoints', () => {
  const random = seeded(1);
  const history = new History();
  const plain = new Map();
  const versions = new Map();
  for (let change = 0; change < 3_000; change++) {
    const key = random.between(1, 40);
    const value = random.chance(0.4) ? undefined : change;
    history.set(key, value);
    if (value === undefined) plain.delete(key);
    else plain.set(key, value);
    versions.set(history.version, [...plain.values()].join());
  }
  expect(history.version).toBeGreaterThan(2_000);
  for (const [version, values] of versions) expect(history.at(version).join()).toBe(values);
});

test.each([
  [36_015, 0, '10:00:15'],
  [36_000.25, 2, '10:00:00.25'],
  [86_400 + 34_200.1, 1, '09:30:00.1'],
])('%d seconds to %i places is %s', (seconds, places, text) => {
  expect(clockText(seconds, places)).toBe(text);
});
