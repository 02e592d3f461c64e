import { SUNDAY } from '../simulation/world.ts';
import {
  eventsNow,
  eventsToEnd,
  inWorld,
  lines,
  local,
  market,
  ofType,
  order,
  refusal,
  TWO_SYMBOLS,
} from './support.ts';

const moments = (events, type) =>
  ofType(events, type).map(({ id, date, time }) => `${id} ${date} ${time.slice(0, 12)}`);

async function expectExportToRepeat(world, client, id) {
  const exported = [await client.exportScenario(id), await client.exportScenario(id, { format: 'yaml' })];
  const events = lines(await eventsNow(world, client, id));
  for (const text of exported) expect(lines(local(text).events)).toEqual(events);
}

it(
  'trades on a Sunday night, in a run dated a Tuesday at 10:00',
  inWorld(async (world, client) => {
    expect(new Date(SUNDAY).getUTCDay()).toBe(0);
    const { id } = await client.createRun(market(), { speed: 1 });
    await client.sendSteps(id, [order('s', 'sell', 100, 20), order('b', 'buy', 100, 20)]);
    expect(ofType(await eventsNow(world, client, id), 'trade')).toMatchObject([
      { date: '2017-11-21', price: '20.00' },
    ]);
  }),
);

it(
  "puts a firm's steps among the scripted ones by the run's clock",
  inWorld(async (world, client) => {
    const script = [order('first', 'buy', 100, 19.9), { at: '+1m', ...order('third', 'buy', 100, 19.9) }];
    const { id } = await client.createRun(market(script), { speed: 20 });
    await world.time.pass(1_501);
    expect((await client.getRun(id)).clock).toEqual({ date: '2017-11-21', time: '10:00:30.020000000' });
    await client.sendSteps(id, [order('second', 'buy', 100, 19.9)]);
    await world.time.pass(10_000);
    expect(moments(await eventsNow(world, client, id), 'accepted')).toEqual([
      'first 2017-11-21 10:00:00.000',
      'second 2017-11-21 10:00:30.020',
      'third 2017-11-21 10:01:00.000',
    ]);
    expect((await client.getRun(id)).status).toBe('running');
    await expectExportToRepeat(world, client, id);
  }),
);

it(
  'never gives a step an earlier time than the last, whatever the clock says',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(), { speed: 1 });
    await world.time.pass(5_000);
    await client.sendSteps(id, [order('a', 'buy', 100, 19.9)]);
    await world.time.pass();
    world.process('matcher').sandbox.clock.now = () => SUNDAY + 2_000;
    await client.sendSteps(id, [order('b', 'buy', 100, 19.9)]);
    expect(moments(await eventsNow(world, client, id), 'accepted')).toEqual([
      'a 2017-11-21 10:00:05.000',
      'b 2017-11-21 10:00:05.000',
    ]);
  }),
);

it(
  'starts a scripted day at its first step, straight after the day before',
  inWorld(async (world, client) => {
    const script = [
      { at: '15:00:00' },
      { at: '+10s' },
      { nextDay: {} },
      { at: '11:00:00', ...order('a', 'buy', 100, 19.9) },
    ];
    const { id } = await client.createRun(market(script), { speed: 1 });
    expect(await refusal(client.sendSteps(id, [{ nextDay: {} }]))).toMatchObject({ status: 409 });
    await world.time.pass(12_000);
    await client.sendSteps(id, [order('b', 'buy', 100, 19.9)]);
    expect(moments(await eventsNow(world, client, id), 'accepted')).toEqual([
      'a 2017-11-22 11:00:00.000',
      'b 2017-11-22 11:00:02.000',
    ]);
    await expectExportToRepeat(world, client, id);
  }),
);

it(
  'changes the day for every symbol, once, between the steps around it',
  inWorld(async (world, client) => {
    const ports = { FIX: { corporateActions: 'adjust' } };
    const { id } = await client.createRun(market(undefined, { ...TWO_SYMBOLS, ports }), { speed: 1 });
    const steps = [
      { symbol: 'ZWZZT', ...order('a', 'buy', 100, 19.9, { tif: 'gtc' }) },
      { symbol: 'ZWZZT', nextDay: { split: '2:1' } },
      { symbol: 'ZVZZT', ...order('b', 'buy', 100, 19.9) },
    ];
    for (let tries = 0; tries < 2; tries++) {
      expect(await client.sendSteps(id, steps, { idempotencyKey: 'day' })).toEqual({ steps: 3 });
      await world.time.pass(10 * 60_000);
    }
    const events = await eventsNow(world, client, id);
    expect(moments(events, 'accepted')).toEqual(['a 2017-11-21 10:00:00.000', 'b 2017-11-22 04:00:00.000']);
    expect(ofType(events, 'adjusted')).toMatchObject([{ id: 'a', open: 200, price: '9.95' }]);
    expect((await client.getRun(id)).clock).toEqual({ date: '2017-11-22', time: '04:20:00.000000000' });
    await expectExportToRepeat(world, client, id);
  }),
);

it(
  'stops its clock at midnight, with no timer left running',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(), { speed: 3600 });
    await world.time.pass(60_000);
    await client.sendSteps(id, [order('a', 'buy', 100, 19.9)]);
    expect(ofType(await eventsNow(world, client, id), 'rejected')).toMatchObject([
      { reason: 'closed', time: '23:59:59.999000000' },
    ]);
    expect(world.finished.size).toBe(world.started.size);
    await expectExportToRepeat(world, client, id);
  }),
);

it(
  'finds the port of an earlier order, and checks an expectation that is sent in',
  inWorld(async (world, client) => {
    const ports = { other: { firm: 'ALFA', protocol: 'OUCH' } };
    const { id } = await client.createRun(
      market([order('a', 'buy', 100, 19.9, { port: 'other' })], { ports }),
      { speed: 1 },
    );
    await client.sendSteps(id, [{ cancel: { id: 'a' } }]);
    await world.time.pass(1_000);
    const expectation = {
      events: [{ type: 'cancelled', firm: 'ALFA', port: 'other' }],
      order: { id: 'a', status: 'cancelled' },
    };
    await client.sendSteps(id, [{ expect: expectation }, { cancel: { id: 'a' } }, { expect: expectation }]);
    expect(ofType(await eventsNow(world, client, id), 'rejected')).toMatchObject([{ reason: 'too-late' }]);
    expect((await client.getRun(id)).expectations.map(({ passed }) => passed)).toEqual([true, false]);
    await expectExportToRepeat(world, client, id);
  }),
);

it(
  'applies every step that had its 202 before a stop, and none after',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(undefined, TWO_SYMBOLS), { speed: 1 });
    const send = (name) =>
      client.sendSteps(id, [{ symbol: 'ZVZZT', ...order(name, 'buy', 100, 19.9) }], { idempotencyKey: name });
    await world.time.pass(1_000);
    await send('in');
    expect(await client.stopRun(id)).toMatchObject({
      status: 'stopped',
      clock: { time: '10:00:01.000000000' },
    });
    await world.time.pass(60_000);
    expect(await refusal(send('out'))).toMatchObject({ status: 409 });
    expect(await send('in')).toEqual({ steps: 1 });
    expect(ofType(await eventsToEnd(client, id), 'accepted')).toMatchObject([{ id: 'in' }]);
    expect((await client.stopRun(id)).status).toBe('stopped');
    await expectExportToRepeat(world, client, id);
  }),
);

it(
  'refuses steps that a stop overtook',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(), { speed: 1 });
    const send = world.queue.send.bind(world.queue);
    jest
      .spyOn(world.queue, 'send')
      .mockImplementationOnce((envelopes) => client.stopRun(id).then(() => send(envelopes)));
    expect(await refusal(client.sendSteps(id, [order('a', 'buy', 100, 19.9)]))).toMatchObject({
      status: 409,
      detail: expect.stringContaining('ZVZZT were not applied'),
    });
    expect(ofType(await eventsToEnd(client, id), 'accepted')).toEqual([]);
  }),
);

it(
  'exports steps that were still queued, and every symbol up to their time',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([{ at: '15:59:59' }], TWO_SYMBOLS), { speed: 1 });
    await world.time.pass();
    world.process('matcher').sandbox.clock.now = () => world.time.now() + 5_000;
    await client.sendSteps(id, [{ symbol: 'ZVZZT', ...order('a', 'buy', 100, 19.9) }]);
    expect(JSON.parse(await client.exportScenario(id)).steps).toMatchObject([
      { at: '16:00:04', order: { id: 'a' } },
      { at: '16:00:04' },
    ]);
    await expectExportToRepeat(world, client, id);
  }),
);

it(
  'stops a run after seven days, and forgets it seven days later',
  inWorld(async (world, client) => {
    const DAY = 86_400_000;
    const [live, atOnce] = [await client.createRun(market(), { speed: 1 }), await client.createRun(market())];
    await world.time.pass(7 * DAY - 1);
    expect((await client.listRuns()).runs.map(({ status }) => status).sort()).toEqual(['passed', 'running']);
    await world.time.pass(DAY + 1);
    expect(await refusal(client.getRun(atOnce.id))).toMatchObject({ status: 404 });
    expect(await client.getRun(live.id)).toMatchObject({
      status: 'stopped',
      expiresAt: new Date(SUNDAY + 14 * DAY).toISOString(),
    });
    await world.time.pass(6 * DAY);
    expect((await client.listRuns()).runs).toEqual([]);
    const lasting = [...world.store.partitions.values()]
      .flatMap(({ items }) => [...items.values()])
      .filter(({ expires }) => !(expires * 1000 <= world.time.now()));
    expect(lasting.map(({ key }) => key.split('/')[0]).sort()).toEqual(['key', 'open', 'rate']);
  }),
);
