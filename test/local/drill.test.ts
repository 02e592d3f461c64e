import { connect } from 'node:net';
import { once } from 'node:events';
import { runDrill } from '../../shared/local/drill.ts';
import { OptionError } from '../../shared/market/input.ts';
import { LIMITS } from '../../shared/protocols/session/limits.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import { ouch42 } from '../support/ouch.ts';
import { PASSWORD } from '../support/wire.ts';

const SCENARIO = readScenario(`date: 2017-11-20
symbols: { ZVZZT: { previousClose: 10 } }
steps:
  - { at: '10:00:00', order: { id: s, side: sell, qty: 100, price: 10 } }
  - { at: +1s, expect: { order: { id: s, status: cancelled } } }
`);

const optionsWith = (onReady, { signal, port = 0 } = {}) => ({
  speed: 100,
  server: { port: 0 },
  gateway: {
    host: '127.0.0.1',
    ports: { ouch42: port },
    password: PASSWORD,
    mpids: [],
    limits: LIMITS,
    log() {},
  },
  onReady,
  signal,
});

test("a program gets a drill's failure as a value, and its exit status stays its own", async () => {
  const result = await runDrill(
    SCENARIO,
    optionsWith(({ ports }) => ouch42(ports.ouch42)),
  );
  expect(result).toMatchObject({ error: null, expectations: [{ passed: false, step: 2, line: 5 }] });
  expect(process.exitCode).toBeUndefined();
});

test('a drill that is ended before any login has checked nothing, and frees its ports', async () => {
  const stop = new AbortController();
  let ready;
  const onReady = (addresses) => ((ready = addresses), stop.abort());
  expect(await runDrill(SCENARIO, optionsWith(onReady, { signal: stop.signal }))).toMatchObject({
    warnings: ['no client logged in'],
    expectations: [],
  });
  for (const port of [ready.ports.ouch42, Number(new URL(ready.url).port)])
    await expect(once(connect(port, '127.0.0.1'), 'connect')).rejects.toThrow('ECONNREFUSED');
});

test('a port in use is named as an option, not as a flag', async () => {
  const stop = new AbortController();
  let refusal;
  async function startAnother({ ports }) {
    refusal = await runDrill(
      SCENARIO,
      optionsWith(() => {}, { port: ports.ouch42 }),
    ).catch((error) => error);
    stop.abort();
  }
  await runDrill(SCENARIO, optionsWith(startAnother, { signal: stop.signal }));
  expect(refusal).toBeInstanceOf(OptionError);
  expect(refusal.message).toMatch(/^Cannot listen for the option "ouch42" on .*: the port is in use/);
});
