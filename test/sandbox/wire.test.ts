import { eventsNow, inWorld, market, refusal } from './support.ts';

const message = (number, more = {}) => ({
  number,
  direction: 'in',
  at: '2026-01-05T15:00:00.000Z',
  date: '2017-11-21',
  time: '10:00:00.000000000',
  protocol: 'fix',
  login: 'FIX',
  name: 'Logon',
  raw: '8=FIX.4.2\x01',
  fields: { MsgType: 'A' },
  ...more,
});
const batch = (from, count) => ({
  messages: Array.from({ length: count }, (_, index) => message(from + index)),
});
const numbers = ({ messages }) => messages.map(({ number }) => number);

it(
  'gives each firm only its own messages, gateways and numbers',
  inWorld(async (world, client) => {
    const [guest, stranger] = [await world.client('GST'), await world.client('OTHR')];
    const { id } = await client.createRun(market(), { speed: 0, guests: ['GST'] });
    const listening = { host: '::1', ports: { fix: 9880 }, logins: { fix: ['FIX'] } };
    await client.sendMessages(id, batch(1, 2));
    await guest.sendMessages(id, { ...batch(7, 1), dropped: 3, gateway: { name: 'g', listening } });
    expect(await client.messages(id)).toMatchObject({ ...batch(1, 2), dropped: 0, gateways: [] });
    expect(await guest.messages(id)).toMatchObject({ ...batch(7, 1), dropped: 3, gateways: [listening] });
    for (const call of [
      () => stranger.messages(id),
      () => stranger.sendMessages(id, batch(1, 1)),
      () => stranger.numberGateway(id),
    ])
      expect((await refusal(call())).status).toBe(404);

    const given = [];
    for (const [firm, idempotencyKey] of [
      [client, 'a'],
      [client, 'b'],
      [client, 'a'],
      [guest, 'b'],
    ])
      given.push((await firm.numberGateway(id, { idempotencyKey })).number);
    expect(given).toEqual([1, 2, 1, 1]);
  }),
);

it(
  "takes a guest's refused step, and shows it to the guest",
  inWorld(async (world, client) => {
    const guest = await world.client('GST');
    const { id } = await client.createRun(market(), { speed: 0, guests: ['GST'] });
    await guest.sendSteps(id, [{ refused: { id: 'a', reason: 'bad-locate' } }]);
    expect((await eventsNow(world, guest, id)).at(-1)).toMatchObject({
      type: 'rejected',
      firm: 'GST',
      id: 'a',
    });
  }),
);

it(
  'stores a retry once, keeps rival batches whole, and gives them in pages',
  inWorld(async (_, client) => {
    const { id } = await client.createRun(market(), { speed: 0 });
    const send = (from) =>
      client.sendMessages(id, { ...batch(from, 600), dropped: 1 }, { idempotencyKey: `k${from}` });
    await Promise.all([1, 601, 1201].map(send));
    await send(1);
    const first = await client.messages(id);
    const second = await client.messages(id, first);
    expect([first.more, second.more, second.dropped]).toEqual([true, false, 3]);
    expect([...numbers(first), ...numbers(second)].sort((a, b) => a - b)).toEqual(numbers(batch(1, 1800)));
    expect(await client.messages(id, second)).toMatchObject({ messages: [], cursor: second.cursor });
  }),
);

it(
  'counts what is beyond its limits',
  inWorld(
    async (_, client) => {
      const { id } = await client.createRun(market(), { speed: 0 });
      const answers = [];
      for (const from of [1, 3, 5]) answers.push((await client.sendMessages(id, batch(from, 2))).full);
      const page = await client.messages(id);
      expect([answers, numbers(page), page.dropped]).toEqual([[false, true, true], [1, 2, 3], 3]);
      await client.numberGateway(id);
      expect(await refusal(client.numberGateway(id))).toMatchObject({ status: 413, limit: 'gatewaysPerRun' });
    },
    { limits: { messagesPerRun: 3, gatewaysPerRun: 1 } },
  ),
);

it(
  'says what is wrong with a bad request',
  inWorld(async (_, client) => {
    const { id } = await client.createRun(market(), { speed: 0 });
    const sent = (more) => refusal(client.sendMessages(id, { messages: [message(1, more)] }));
    expect(await sent({ direction: 'up' })).toMatchObject({
      status: 400,
      detail: expect.stringMatching(/^messages\.0\.direction: /),
    });
    expect(await sent({ raw: 'x'.repeat(1_000_000) })).toMatchObject({
      status: 413,
      limit: 'messageBytesPerRequest',
    });
    expect((await refusal(client.messages(id, { cursor: '../1' }))).detail).toMatch(/^cursor: /);
    const played = await client.createRun(market());
    expect((await refusal(client.sendMessages(played.id, batch(1, 1)))).status).toBe(409);
  }),
);
