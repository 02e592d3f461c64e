import { ObservedRun } from '../../shared/gateway/observed-run.ts';
import { memoryRecords } from '../protocols/memory.ts';
import { ouch42 } from '../support/ouch.ts';
import { TEN_O_CLOCK, sandbox } from './harness.ts';
import { faultyProxy } from './proxy.ts';

const { liveRun, gatewayFor, market } = sandbox();

/** A gateway whose client's one order waits in an outage. */
async function held() {
  const run = await liveRun();
  const proxy = await faultyProxy(run.address.url);
  run.atEnd(proxy.close);
  const served = await gatewayFor({ address: { ...run.address, url: proxy.url } });
  const client = await ouch42(served.ports.ouch42);
  proxy.fault = ({ method }) => (method === 'POST' ? 'down' : undefined);
  client.enter({ token: 'A', price: 99_000 });
  await served.logged(/waiting for the API/);
  return { ...run, ...served, proxy };
}

test('waits until the API has stored the requests', async () => {
  const { gateway, proxy, api, address } = await held();
  const settled = gateway.settled();
  proxy.fault = () => undefined;
  await settled;
  await api.stopRun(address.run);
  const { events } = await api.events(address.run);
  expect(events).toContainEqual(expect.objectContaining({ type: 'accepted', id: 'OUCH:A' }));
});

test('hands over every event that could be read, so a close straight after loses none', async () => {
  const { gateway, ports, steps, eventsUntil, close } = await market();
  const client = await ouch42(ports.ouch42);
  client.enter({ token: 'A', price: 99_000, shares: 900 });
  await client.next();
  const sell = (_, id) => ({ order: { id, side: 'sell', qty: 1, price: '9.90', port: 'CROWD' } });
  await steps(...Array.from({ length: 900 }, sell));
  await eventsUntil(({ buyOpen }) => buyOpen === 0);
  await Promise.all([gateway.settled(), gateway.settled()]);
  await close();
  await client.ended;
  expect(client.all.filter(({ type }) => type === 'E')).toHaveLength(900);
});

test.each(['close', 'stop'])('resolves at a %s, though a request cannot be delivered', async (ending) => {
  const served = await held();
  const settled = served.gateway.settled();
  const ended = served[ending]();
  await expect(settled).resolves.toBeUndefined();
  served.proxy.fault = () => undefined;
  await ended;
  await expect(served.gateway.settled()).resolves.toBeUndefined();
});

test('a clock that stands is not extrapolated, even after an event', () => {
  const clock = { date: '2017-11-20', time: '10:00:00' };
  const run = new ObservedRun({ securities: [], speed: 'max', clock }, memoryRecords().table('stocks'));
  run.setClock(clock, 0);
  run.passed({ date: clock.date, time: '10:00:01' });
  expect(run.now()).toEqual({ date: clock.date, time: TEN_O_CLOCK + 1e9 });
});
