import { itch } from '../../shared/protocols/itch/messages.ts';
import { ouch42, soupClient } from '../support/ouch.ts';
import { sandbox } from './harness.ts';

const { liveRun, gatewayFor, market } = sandbox();
const LOCKED_IN = { date: '2026-03-10', steps: [{ at: '09:26:00' }] };

test('a replace that waits for the open gets its outcome from the next gateway', async () => {
  const run = await liveRun(LOCKED_IN);
  const first = await gatewayFor(run);
  const client = await ouch42(first.ports.ouch42);
  client.enter({ token: 'A', price: 100_000, tif: 99_998 });
  client.replace({ existing: 'A', token: 'B', price: 99_000, tif: 99_998 });
  client.enter({ token: 'LATER', price: 100_000, stock: 'ZWZZT' });
  expect(await client.take(2)).toMatchObject([{ token: 'A' }, { token: 'LATER' }]);
  await first.close();

  const { ports } = await gatewayFor(run);
  const back = await ouch42(ports.ouch42, { sequence: 4 });
  run.advance(4 * 60);
  expect(await back.next()).toMatchObject({ type: 'U', existing: 'A', token: 'B', price: 99_000 });
});

test("a live feed has the directory's flags, and the empty indicators until the run stops", async () => {
  const symbols = { ZVZZT: { ipoPrice: 10 }, ZWZZT: { previousClose: 10, leverage: -2 } };
  const { ports, stop } = await market({ ...LOCKED_IN, symbols });
  const feed = await soupClient(ports.itch, itch.decode);
  await feed.login();
  await Promise.all([stop(), feed.ended]);
  const only = (wanted) => feed.all.filter(({ type }) => type === wanted);
  expect(only('R')).toMatchObject([{ ipo: 'Y' }, { ipo: 'N', etpLeverage: 2, inverse: 'Y' }]);
  // Every ten seconds from 09:25 to 09:26, in each stock.
  expect(only('I')).toHaveLength(2 * 7);
});
