import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inbound42 } from '../../shared/protocols/ouch/messages42.ts';
import { encodePacket } from '../../shared/protocols/soup/packets.ts';
import { sandbox } from '../gateway/harness.ts';
import { DEFAULTS_42, soupClient } from '../support/ouch.ts';
import { tool } from './tools.ts';

const { market } = sandbox();
const NEEDS = 'tshark, with text2pcap';
const SERVER_PORT = 15_000;

/** Keeps every byte that passes a socket, in the form that text2pcap reads. */
function tap(socket) {
  const lines = [];
  const keep = (direction, bytes) =>
    lines.push(`${direction} 000000 ${bytes.toString('hex').replace(/../g, '$& ')}`);
  const write = socket.write.bind(socket);
  socket.write = (bytes) => (keep('I', bytes), write(bytes));
  socket.prependListener('data', (bytes) => keep('O', bytes));
  return lines;
}

/** The fields of each message that tshark takes for OUCH, without their quotes and padding, and its whole account. */
function dissect(lines, folder) {
  const [text, capture] = ['dump.txt', 'ouch.pcap'].map((name) => join(folder, name));
  writeFileSync(text, `${lines.join('\n')}\n`);
  tool('text2pcap', ['-q', '-D', '-T', `40000,${SERVER_PORT}`, text, capture], NEEDS);
  const tshark = (...args) =>
    tool('tshark', ['-n', '-r', capture, '-d', `tcp.port==${SERVER_PORT},soupbintcp`, ...args], NEEDS);
  const bare = ([name, value]) => [name.replace('ouch.', ''), value.replaceAll("'", '').trim()];
  const ouch = JSON.parse(tshark('-T', 'json', '--no-duplicate-keys'))
    .flatMap(({ _source }) => _source.layers.ouch ?? [])
    .map((fields) => Object.fromEntries(Object.entries(fields).map(bare)));
  return { ouch, account: tshark('-V') };
}

test('tshark reads a session as OUCH, with the right values', async () => {
  const run = await market({
    steps: [{ at: '15:49:00', symbol: 'ZVZZT', quote: { bid: '9.90', ask: '10.10' } }],
  });
  const client = await soupClient(run.ports.ouch42);
  const lines = tap(client.socket);
  await client.login({ heartbeats: false });
  let requests = 0;
  const send = async (message, replies = 1) => {
    requests++;
    client.socket.write(
      encodePacket({ type: 'U', payload: inbound42.encode({ ...DEFAULTS_42, ...message }) }),
    );
    await client.take(replies);
  };
  await client.next();
  await send({ type: 'O', token: 'ONE', side: 'S', shares: 500, price: 100_500, capacity: 'P' });
  await run.crowd('buy', 100, '10.05');
  await client.next();
  await send({ type: 'U', existing: 'ONE', token: 'TWO', shares: 500, price: 100_600 });
  await send({ type: 'M', token: 'TWO', side: 'T', shares: 700 }, 2);
  await send({ type: 'X', token: 'TWO', shares: 0 });
  await send({ type: 'O', token: 'BAD', price: 100_001 });
  await send({ type: 'O', token: 'CLOSE', shares: 200, price: 100_000, cross: 'C' });
  run.advance(120);
  await send({ type: 'X', token: 'CLOSE', shares: 100 });
  await send({ type: 'X', token: 'CLOSE', shares: 0 });
  await client.drop();

  const { ouch, account } = dissect(lines, run.address.data);
  expect(account).not.toMatch(/malformed/i);
  expect(account).toMatch(/Login Accepted[^]*Next sequence number: 1\n/);
  // What tshark does not recognise it shows as plain data, with no error.
  expect(ouch).toHaveLength(requests + client.all.length);
  const before = { timestamp: '15:49:00.000000000' };
  const after = { timestamp: '15:51:00.000000000', order_token: 'CLOSE' };
  const sale = {
    buy_sell_indicator: 'S',
    stock: 'ZVZZT',
    tif: '99999',
    display: 'Y',
    capacity: 'P',
    cross_type: 'N',
  };
  const live = { ...before, ...sale, firm: 'TEST', order_state: 'L', iso_eligible: 'N', min_quantity: '0' };
  const [one, two] = [{ order_token: 'ONE' }, { order_token: 'TWO' }];
  expect(ouch).toMatchObject([
    { packet_type: 'S', event_code: 'S' },
    { packet_type: 'O', ...one, ...sale, shares: '500', price: '100500' },
    { packet_type: 'A', ...one, ...live, shares: '500', price: '100500' },
    {
      packet_type: 'E',
      ...one,
      executed_shares: '100',
      execution_price: '100500',
      liquidity_flag: 'A',
      match_number: '10000000001',
    },
    { packet_type: 'U', existing_order_token: 'ONE', replacement_order_token: 'TWO', shares: '500' },
    {
      packet_type: 'U',
      ...live,
      previous_order_token: 'ONE',
      replacement_order_token: 'TWO',
      shares: '400',
      price: '100600',
    },
    { packet_type: 'M', ...two, shares: '700' },
    { packet_type: 'M', ...two, ...before, buy_sell_indicator: 'T', shares: '600' },
    { packet_type: 'T', ...two, price: '100600', display: 'Y' },
    { packet_type: 'X', ...two, shares: '0' },
    { packet_type: 'C', ...two, decrement_shares: '600', cancel_reason: 'U' },
    { packet_type: 'O', order_token: 'BAD', price: '100001' },
    { packet_type: 'J', order_token: 'BAD', reject_reason: 'X' },
    { packet_type: 'O', order_token: 'CLOSE', cross_type: 'C' },
    { packet_type: 'A', order_token: 'CLOSE', cross_type: 'C', tif: '0', shares: '200' },
    { packet_type: 'X', shares: '100' },
    { packet_type: 'I', ...after },
    { packet_type: 'X', shares: '0' },
    { packet_type: 'P', ...after },
  ]);
});
