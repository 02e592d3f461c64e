import { clock } from '../../../shared/market/time.ts';
import { OuchDialect } from '../../../shared/protocols/ouch/dialect.ts';
import { inbound42, outbound42 } from '../../../shared/protocols/ouch/messages42.ts';
import { OUCH_42 } from '../../../shared/protocols/ouch/version42.ts';
import { DEFAULTS_42 } from '../../support/ouch.ts';
import { seeded } from '../../support/random.ts';
import { SYMBOLS, accountOnEngines } from './exchange.ts';

const open = (date) =>
  accountOnEngines('OUCH', (records, desk) => new OuchDialect(OUCH_42, records, desk, () => {}), { date });

/** Orders that often trade, with replaces, cancels and modifies of recent ones, resends, and some that are invalid. */
function flow(random, tif) {
  const messages = [];
  for (let count = 0; count < 300; count++) {
    const recent = `T${Math.max(0, count - random.between(1, 8))}`;
    const terms = {
      ...DEFAULTS_42,
      token: random.chance(0.1) ? recent : `T${count}`,
      stock: random.chance(0.05) ? 'NONE' : random.pick(SYMBOLS),
      side: random.pick('BS'),
      shares: random.between(1, 5) * 100,
      price: 100_000 + random.between(-3, 3) * 100 + Number(random.chance(0.05)),
      tif: random.chance(0.15) ? 0 : tif,
      display: random.pick('YYYYNPQ'),
    };
    const change = { ...terms, token: recent, shares: random.between(0, 3) * 100 };
    const choices = [
      { ...terms, type: 'U', existing: recent },
      { ...change, type: 'X' },
      { ...change, type: 'M' },
    ];
    messages.push(inbound42.encode(random.chance(0.5) ? { ...terms, type: 'O' } : random.pick(choices)));
  }
  return messages;
}

const DAY = { date: '2017-11-20', tif: 99_999, moves: {} };
/** Most changes are to orders that are locked in, and wait for the cross. */
const OPEN = { date: '2026-03-10', tif: 99_998, moves: { 0: '09:26', 250: '09:31' } };
const cases = [DAY, DAY, DAY, DAY, OPEN, OPEN].map((setting, index) => [index + 1, setting]);

test.each(cases)(
  'however symbols lag, pages split and the gateway restarts, the events and the stream are the same (seed %i)',
  (seed, { date, tif, moves }) => {
    const random = seeded(seed);
    const requests = flow(random, tif);
    const [calm, rough] = [open(date), open(date)];
    for (const [index, request] of requests.entries()) {
      for (const exchange of moves[index] ? [calm, rough] : []) {
        exchange.settle();
        exchange.play(moves[index]);
      }
      calm.account.receive(request);
      calm.settle();
      rough.account.receive(request);
      while (random.chance(0.5)) rough.deliver(random.between(0, SYMBOLS.length - 1), random.between(1, 6));
      if (random.chance(0.1)) rough.restart();
    }
    rough.settle();
    expect(rough.account.unanswered).toBe(0);
    expect(rough.events).toEqual(calm.events);

    // One symbol's fills may trail another's replies. Replies keep their order, and so does all that is said of a token.
    const [expected, actual] = [calm, rough].map(({ messages }) =>
      messages.map((bytes) => outbound42.decode(bytes)),
    );
    // What waited for the cross comes with its symbol's fills.
    const replies = (all) =>
      all.filter(
        ({ type, reason, timestamp }) =>
          timestamp !== clock(9, 30) && ('AUJMI'.includes(type) || reason === 'U'),
      );
    const byToken = (all) => all.toSorted((a, b) => (a.token ?? '').localeCompare(b.token ?? ''));
    expect(replies(actual)).toEqual(replies(expected));
    expect(byToken(actual)).toEqual(byToken(expected));
    expect(replies(actual).length).toBeGreaterThan(100);

    // A client that adds up its messages has the exchange's own open orders.
    const tally = new Map();
    for (const { type, token, existing, shares, state } of actual) {
      if (type === 'U') tally.delete(existing);
      if ('AUM'.includes(type)) tally.set(token, state === 'D' ? 0 : shares);
      if ('EC'.includes(type)) tally.set(token, tally.get(token) - shares);
    }
    const held = rough.engines
      .flatMap((engine) => engine.openOrders())
      .map(({ id, open }) => [id.slice(2), open]);
    expect([...tally].filter(([, shares]) => shares !== 0).sort()).toEqual(held.sort());
  },
);
