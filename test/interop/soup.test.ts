import { join } from 'node:path';
import { outbound42 } from '../../shared/protocols/ouch/messages42.ts';
import { sandbox } from '../gateway/harness.ts';
import { PASSWORD, launch } from '../support/wire.ts';
import { python } from './python.ts';

const { market } = sandbox();

test("Nasdaq's own client logs in, trades, lives on heartbeats, and resumes", async () => {
  const command = [python(), join(__dirname, 'soup_client.py')];
  const { ports, log } = await market({}, { limits: { silenceSeconds: 5 } });
  const client = launch([`${ports.ouch42}`, PASSWORD], {}, command);
  const [json] = await client.says(/^\{.*/);
  expect(await client.exited).toBe(0);

  const { refusal, first, resumed } = JSON.parse(json);
  expect(refusal).toMatch(/NOT_AUTHORIZED/);
  expect(first.map((hex) => outbound42.decode(Buffer.from(hex, 'hex')))).toMatchObject([
    { type: 'S', event: 'S' },
    { type: 'A', token: 'BUY', shares: 300, price: 100_000 },
    { type: 'A', token: 'SELL' },
    { type: 'E', token: 'SELL', shares: 100, liquidity: 'R' },
    { type: 'E', token: 'BUY', shares: 100, liquidity: 'A' },
  ]);
  expect(resumed).toEqual(first.slice(2));
  expect(log.all.join('\n')).not.toMatch(/malformed|no heartbeat/);
});
