import { ouch42 } from '../support/ouch.ts';
import { GROUP_THREE, TEN_O_CLOCK, quotedAt, sandbox } from './harness.ts';

const { market } = sandbox();
const MARKET = 0x7fffffff;

async function trading(scenario, options, login) {
  const run = await market(scenario, options);
  return { ...run, client: await ouch42(run.ports.ouch42, login) };
}

async function resting(fields = {}, scenario = {}) {
  const run = await trading(scenario);
  run.client.enter({ token: 'A', price: 100_000, ...fields });
  const accepted = await run.client.next();
  expect(accepted).toMatchObject({ type: 'A', state: 'L' });
  return { ...run, accepted };
}

/** Replies keep the order of requests, so nothing was said to any request before this one. */
async function expectSilence(client) {
  const token = `PING${client.taken}`;
  client.enter({ token, price: 100, stock: 'NONE' });
  expect(await client.next()).toMatchObject({ type: 'J', token });
}

test('an order is accepted, executed, reduced and cancelled', async () => {
  const { client, crowd, accepted } = await resting({ shares: 500, capacity: 'x' });
  expect(client.all[0]).toMatchObject({ type: 'S', event: 'S' });
  expect(accepted).toEqual({
    ...{
      type: 'A',
      timestamp: TEN_O_CLOCK,
      token: 'A',
      side: 'B',
      shares: 500,
      stock: 'ZVZZT',
      price: 100_000,
    },
    ...{ tif: 99_999, firm: 'TEST', display: 'Y', reference: expect.any(Number), capacity: 'O', iso: 'N' },
    ...{ minQty: 0, cross: 'N', state: 'L', bboWeight: ' ' },
  });
  await crowd('sell', 100, '9.99');
  expect(await client.next()).toMatchObject({
    type: 'E',
    token: 'A',
    shares: 100,
    price: 100_000,
    liquidity: 'A',
  });
  // The new size counts the 100 that filled, so 200 of the 400 go.
  client.cancel('A', 300);
  client.cancel('A', 300);
  client.cancel('A');
  client.cancel('A');
  const cancelled = { type: 'C', token: 'A', shares: 200, reason: 'U' };
  expect(await client.take(2)).toMatchObject([cancelled, cancelled]);
  await expectSilence(client);
});

test('footnote 11 of SR-NASDAQ-2016-171 gives its three results', async () => {
  const { client, quote, book } = await trading(GROUP_THREE);
  const shown = async () => (await book()).bids;
  client.enter({ token: 'FN11', price: 101_500 });
  const accepted = await client.next();
  expect(accepted).toMatchObject({ type: 'A', price: 100_750, display: 'Z' });
  expect(await shown()).toEqual([{ price: '10.05', qty: 100 }]);

  await quote('10.00', '10.15');
  const update = await client.next();
  expect(update).toMatchObject({ type: 'T', token: 'FN11', price: 101_000 });
  expect(update.reference).toBeGreaterThan(accepted.reference);
  expect(await shown()).toEqual([{ price: '10.05', qty: 100 }]);

  await quote('10.00', '10.10');
  expect(await client.next()).toMatchObject({ type: 'C', token: 'FN11', shares: 100, reason: 'D' });
  expect(await shown()).toEqual([]);
});

test('an IOC that trades nothing is dead, and one that trades is cancelled for the rest', async () => {
  const { client, crowd } = await trading();
  client.enter({ token: 'A', price: 100_000, tif: 0 });
  expect(await client.next()).toMatchObject({ type: 'A', state: 'D' });
  await crowd('sell', 40, '10.00');
  client.enter({ token: 'B', price: 100_000, tif: 0 });
  expect(await client.take(3)).toMatchObject([
    { type: 'A', token: 'B', state: 'L' },
    { type: 'E', shares: 40, liquidity: 'R' },
    { type: 'C', shares: 60, reason: 'I' },
  ]);
});

describe('a replace', () => {
  test('counts fills, and gives a new reference', async () => {
    const { client, crowd, accepted } = await resting({ shares: 500 });
    await crowd('sell', 100, '10.00');
    client.replace({ existing: 'A', token: 'B', shares: 500, price: 99_900 });
    const [, replaced] = await client.take(2);
    expect(replaced).toMatchObject({
      type: 'U',
      existing: 'A',
      token: 'B',
      shares: 400,
      price: 99_900,
      state: 'L',
    });
    expect(replaced.reference).toBeGreaterThan(accepted.reference);
    client.replace({ existing: 'B', token: 'C', shares: 100, price: 99_900 });
    expect(await client.next()).toMatchObject({ type: 'U', token: 'C', shares: 0, state: 'D' });
  });

  test('of an order that is not live gets no reply, and leaves its token free', async () => {
    const { client } = await resting();
    client.cancel('A');
    client.replace({ existing: 'A', token: 'B', price: 99_900 });
    client.replace({ existing: 'NEVER', token: 'B', price: 99_900 });
    client.enter({ token: 'B', price: 99_800 });
    expect(await client.take(2)).toMatchObject([{ type: 'C' }, { type: 'A', token: 'B', price: 99_800 }]);
  });

  test('with a used token gets no reply', async () => {
    const { client } = await resting();
    for (let times = 0; times < 2; times++) client.replace({ existing: 'A', token: 'B', price: 99_900 });
    client.replace({ existing: 'B', token: 'A', price: 99_800 });
    client.enter({ token: 'B', price: 99_700 });
    expect(await client.next()).toMatchObject({ type: 'U', token: 'B', price: 99_900 });
    await expectSilence(client);
  });

  test.each([
    ['a price that the exchange refuses', { price: 100_001 }],
    ['a value that the gateway refuses', { price: 100_000, display: 'Q' }],
  ])('with %s cancels the order, and leaves its token free', async (_, terms) => {
    const { client } = await resting();
    client.replace({ existing: 'A', token: 'B', ...terms });
    client.enter({ token: 'B', price: 99_800 });
    expect(await client.take(2)).toMatchObject([
      { type: 'C', token: 'A', shares: 100, reason: 'U' },
      { type: 'A', token: 'B' },
    ]);
  });

  test('drops a term that it leaves out', async () => {
    const { client, crowd } = await resting({ display: 'N', shares: 300, minQty: 200 });
    client.replace({ existing: 'A', token: 'B', shares: 300, price: 100_000, display: 'N' });
    expect(await client.next()).toMatchObject({ type: 'U', minQty: 0 });
    await crowd('sell', 100, '10.00');
    expect(await client.next()).toMatchObject({ type: 'E', token: 'B', shares: 100, liquidity: 'J' });
  });

  test('may follow another before its reply', async () => {
    const { client } = await trading();
    client.enter({ token: 'A', price: 100_000 });
    client.replace({ existing: 'A', token: 'B', price: 99_900 });
    client.replace({ existing: 'B', token: 'C', price: 99_800 });
    client.cancel('C');
    expect((await client.take(4)).map(({ type, token }) => type + token)).toEqual(['AA', 'UB', 'UC', 'CC']);
  });
});

test('a modify keeps priority, unless it adds shares', async () => {
  const { client, crowd, accepted } = await resting({ side: 'S', shares: 300, iso: 'Y' });
  await crowd('sell', 100, '10.00');
  client.modify('A', 'T', 200);
  expect(await client.next()).toMatchObject({ type: 'M', token: 'A', side: 'T', shares: 200 });
  await crowd('buy', 100, '10.00');
  expect(await client.next()).toMatchObject({ type: 'E', shares: 100 });
  client.modify('A', 'T', 400);
  const [modified, update] = await client.take(2);
  expect(modified).toMatchObject({ type: 'M', shares: 300 });
  expect(update).toMatchObject({ type: 'T', token: 'A', price: 100_000, display: 'Y' });
  expect(update.reference).toBeGreaterThan(accepted.reference);
  client.modify('A', 'B', 400);
  expect(await client.next()).toMatchObject({ type: 'I', token: 'A' });
});

test('an order that is locked into the close cannot be changed', async () => {
  const { client, crowd, advance } = await resting(
    { cross: 'C', shares: 300, price: MARKET },
    quotedAt('15:49:00'),
  );
  await crowd('sell', 100, '10.00');
  advance(120);
  client.replace({ existing: 'A', token: 'B', shares: 200, price: MARKET });
  client.enter({ token: 'B', price: 90_000 });
  for (const shares of [200, 200, 0, 0]) client.cancel('A', shares);
  client.enter({ token: 'LATE', cross: 'C', price: MARKET });
  expect(await client.take(4)).toMatchObject([
    { type: 'J', token: 'B', reason: 'R' },
    { type: 'I', token: 'A' },
    { type: 'P', token: 'A' },
    { type: 'J', token: 'LATE', reason: 'R' },
  ]);
  advance(540);
  expect(await client.take(2)).toMatchObject([
    { type: 'E', token: 'A', shares: 100, price: 100_000, liquidity: 'C' },
    { type: 'C', token: 'A', shares: 200 },
  ]);
});

test('a market order for the Halt Cross trades in it', async () => {
  const { client, crowd, steps, advance } = await resting({ price: 90_000 });
  client.enter({ token: 'EARLY', cross: 'H', price: MARKET });
  expect(await client.next()).toMatchObject({ type: 'J', reason: 'R' });
  await steps({ pause: 'down' });
  await crowd('sell', 100, '9.50');
  // Its reply shows that the gateway has seen the pause.
  client.cancel('A');
  await client.next();
  client.enter({ token: 'H', cross: 'H', price: MARKET });
  expect(await client.next()).toMatchObject({ type: 'A', cross: 'H', price: MARKET, state: 'L' });
  advance(300);
  expect(await client.next()).toMatchObject({
    type: 'E',
    token: 'H',
    liquidity: 'K',
    timestamp: TEN_O_CLOCK + 300e9,
  });
});

test('an order expires after its seconds of market time', async () => {
  const { client, advance } = await resting({ tif: 600 });
  advance(599);
  client.enter({ token: 'B', price: 99_000 });
  expect(await client.next()).toMatchObject({ type: 'A', token: 'B' });
  advance(200);
  expect(await client.next()).toMatchObject({ type: 'C', token: 'A', reason: 'T' });
});

test('a market-hours order is cancelled with T at the close, and with E if it comes later', async () => {
  const { client, advance } = await resting({ tif: 99_998 }, quotedAt('15:59:00'));
  advance(120);
  expect(await client.next()).toMatchObject({ type: 'C', token: 'A', reason: 'T' });
  client.enter({ token: 'B', shares: 300, price: 100_000, tif: 99_998 });
  expect(await client.take(2)).toMatchObject([
    { type: 'A', token: 'B', shares: 300, state: 'L' },
    { type: 'C', token: 'B', shares: 300, reason: 'E' },
  ]);
  await expectSilence(client);
});

test('both sides of a trade at the midpoint get its flags and one match number', async () => {
  const { client, accepted } = await resting({ display: 'M', price: 100_500 }, quotedAt('10:00:00'));
  expect(accepted).toMatchObject({ price: 100_000, display: 'M' });
  client.enter({ token: 'B', side: 'S', price: 99_500 });
  const [, taker, maker] = await client.take(3);
  expect(taker).toMatchObject({ type: 'E', token: 'B', price: 100_000, liquidity: 'm' });
  expect(maker).toMatchObject({ type: 'E', token: 'A', liquidity: 'k', match: taker.match });
});

test('a taker of displayed shares in a locked market has not taken at the midpoint', async () => {
  const { client, quote, crowd } = await trading();
  await crowd('buy', 100, 10);
  await quote('9.90', '10.00');
  client.enter({ token: 'A', side: 'S', price: 100_000 });
  expect((await client.take(2))[1]).toMatchObject({ type: 'E', price: 100_000, liquidity: 'R' });
});

test('the size in a replace includes what self-match prevention took', async () => {
  const { client } = await resting({ shares: 300 }, { ports: { OUCH: { selfMatch: 'decrement' } } });
  client.enter({ token: 'B', side: 'S', price: 100_000 });
  client.replace({ existing: 'A', token: 'C', shares: 300, price: 100_100 });
  expect((await client.take(4))[3]).toMatchObject({ type: 'U', token: 'C', shares: 200 });
});

test('a broken trade is reported under the latest token', async () => {
  const { client, crowd, steps } = await trading({ steps: [{ at: '08:00:00' }] });
  await steps({ print: { price: '10.00' } });
  client.enter({ token: 'A', shares: 200, price: 150_000 });
  await client.next();
  await crowd('sell', 100, '15.00');
  client.replace({ existing: 'A', token: 'B', shares: 200, price: 90_000 });
  const [{ match }] = await client.take(2);
  await steps({ review: { match: 1 } });
  expect(await client.next()).toMatchObject({ type: 'B', token: 'B', match, reason: 'E' });
});

test('self-match prevention and a cancel through the API have their reasons', async () => {
  const { client, steps } = await resting({ shares: 300 }, { ports: { OUCH: { selfMatch: 'decrement' } } });
  client.enter({ token: 'B', side: 'S', price: 100_000 });
  const [, ...cancels] = await client.take(3);
  expect(cancels.map(({ type, token, shares, reason }) => [type, token, shares, reason]).sort()).toEqual([
    ['C', 'A', 100, 'Q'],
    ['C', 'B', 100, 'Q'],
  ]);
  await steps({ cancel: { id: 'OUCH:A', port: 'OUCH' } });
  expect(await client.next()).toMatchObject({ type: 'C', token: 'A', shares: 200, reason: 'S' });
});
