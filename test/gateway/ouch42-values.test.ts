import { ouch42 } from '../support/ouch.ts';
import { quotedAt, sandbox } from './harness.ts';

const { market } = sandbox();
const MARKET = 0x7fffffff;

test('each display and cross type is the order type that it names', async () => {
  const { ports, eventsUntil } = await market(
    quotedAt('09:00:00', { ports: { OUCH: { marketMaker: true } } }),
  );
  const client = await ouch42(ports.ouch42);
  const cases = [
    [{ display: 'A' }, 'price-to-display'],
    [{ display: 'N' }, 'non-displayed'],
    [{ display: 'P' }, 'post-only'],
    [{ display: 'L' }, 'post-only'],
    [{ cross: 'S', display: 'N' }, 'supplemental'],
    [{ cross: 'O' }, 'on-open'],
    [{ cross: 'C' }, 'on-close'],
    [{ cross: 'O', display: 'I' }, 'imbalance-only-open'],
    [{ cross: 'C', display: 'I' }, 'imbalance-only-close'],
    [{ iso: 'y' }, 'price-to-comply'],
  ];
  cases.forEach(([fields], index) => client.enter({ token: `T${index}`, price: 99_000, ...fields }));
  const replies = await client.take(cases.length);
  expect(replies.map(({ type, display }) => type + display).join(' ')).toBe('AA AN AY AL AN AY AY AI AI AY');
  const events = await eventsUntil(({ id }) => id === `OUCH:T${cases.length - 1}`);
  const types = events.filter(({ type }) => type === 'accepted').map(({ orderType }) => orderType);
  expect(types).toEqual(cases.map(([, type]) => type));
  expect(events.filter((event) => event.attributable).map(({ id }) => id)).toEqual(['OUCH:T0', 'OUCH:T3']);
});

test('what is not supported is rejected with its letter, and spends its token', async () => {
  const { ports, logged } = await market(quotedAt('10:00:00'), { mpids: ['LIME'] });
  const client = await ouch42(ports.ouch42);
  const cases = [
    [{ stock: 'AAPL' }, 'S'],
    [{ stock: '' }, 'S'],
    [{ firm: 'MLRO' }, 'L'],
    [{ side: 'Q' }, 'O'],
    [{ shares: 0 }, 'Z'],
    [{ shares: 1_000_000 }, 'Z'],
    [{ price: 0 }, 'X'],
    [{ price: 100_001 }, 'X'],
    [{ price: MARKET }, 'X'],
    [{ price: 2_000_000_000 }, 'X'],
    ...[...'OTQmnBZ '].map((display) => [{ display }, 'D']),
    ...[...'ERA '].map((cross) => [{ cross }, 'R']),
    [{ display: 'I' }, 'R'],
    [{ display: 'P', cross: 'C' }, 'R'],
    [{ cross: 'O' }, 'R'],
    [{ iso: '?' }, 'O'],
    [{ tif: 99_996 }, 'O'],
    [{ customerType: '?' }, 'O'],
    [{ display: 'N', minQty: 50 }, 'N'],
    [{ display: 'W', price: 9_900 }, 'W'],
  ];
  cases.forEach(([fields], index) => client.enter({ token: `T${index}`, price: 99_000, ...fields }));
  expect(await client.take(cases.length)).toMatchObject(
    cases.map(([, reason], index) => ({ type: 'J', token: `T${index}`, reason })),
  );
  await logged(/"T2" is refused: the port's firm is TEST, not "MLRO"/);
  client.enter({ token: 'T0', price: 99_000 });
  client.send({ type: 'N', token: 'T0' });
  client.enter({ token: '__proto__', price: 99_000, firm: 'LIME', tif: 100_000 });
  expect(await client.next()).toMatchObject({ type: 'A', token: '__proto__', firm: 'LIME', tif: 99_999 });
});
