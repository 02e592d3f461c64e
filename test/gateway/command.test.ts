import { open } from 'lmdb';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { optionsOf } from '../../cli/gateway/setup.ts';
import { ouch42 } from '../support/ouch.ts';
import { launch, listening, startGateway } from '../support/wire.ts';
import { sandbox } from './harness.ts';
import { faultyProxy } from './proxy.ts';

const { liveRun } = sandbox();

function gateway({ url, run, data, key }, ...flags) {
  return launch(['gateway', '--url', url, '--run', run, '--data', data, ...flags], { TICKYARD_KEY: key });
}

async function failure(address, ...flags) {
  const launched = gateway(address, ...flags);
  return [await launched.exited, launched.output.all.join('\n')];
}

test('it listens on loopback, with a password of its own making that outlasts a restart', async () => {
  const { address, atEnd } = await liveRun();
  const first = await listening(gateway(address, '--ouch42', '0'));
  await first.says(/OUCH 4\.2 +127\.0\.0\.1:\d+ +SoupBinTCP; username OUCH or FLITE or RASH or QIX/);
  expect(await first.stop('SIGINT')).toBe(0);
  const second = await listening(gateway(address, '--ouch42', '0'));
  atEnd(second.stop);
  await expect(ouch42(second.ports.ouch42, { password: 'guess' })).rejects.toThrow('rejected with A');
  expect(await ouch42(second.ports.ouch42, { password: first.password })).toMatchObject({ sequence: 1 });
});

test('beyond loopback, a FIX Logon needs the password', () => {
  const needed = (host) => optionsOf({ host }, 'MADE').fixNeedsPassword;
  expect(['127.0.0.1', '::1', 'localhost'].map(needed)).toEqual([false, false, false]);
  expect(['0.0.0.0', '::', '127.example'].map(needed)).toEqual([true, true, true]);
});

test('bad usage is status 2, and a server that refuses is status 3', async () => {
  const { address, api, atEnd } = await liveRun();
  const played = await api.createRun({ date: '2017-11-20', symbols: { ZVZZT: { previousClose: 10 } } });
  const down = await faultyProxy(address.url);
  down.fault = () => 'down';
  atEnd(down.close);
  const cases = [
    [[address], 2, /at least one of --fix/],
    [[address, '--fix', '70000'], 2, /from 0 to 65535/],
    [[address, '--fix', '0', '--password', 'more than ten'], 2, /1 to 10 ASCII characters/],
    [[{ ...address, key: '' }, '--fix', '0'], 2, /TICKYARD_KEY/],
    [[{ ...address, run: '../up' }, '--fix', '0'], 2, /not the id of a run/],
    [[{ ...address, run: played.id }, '--fix', '0'], 2, /needs a live run/],
    [[{ ...address, run: 'none' }, '--fix', '0'], 3, /run/],
    [[{ ...address, key: 'wrong' }, '--fix', '0'], 3, /key/],
    [[{ ...address, url: down.url }, '--fix', '0'], 3, /Cannot reach/],
  ];
  expect(await Promise.all(cases.map(([args]) => failure(...args)))).toEqual(
    cases.map(([, status, words]) => [status, expect.stringMatching(words)]),
  );
  expect(readdirSync(address.data)).toEqual([]);
});

test("it shares neither its data nor a TCP port, and does not read a later release's data", async () => {
  const { address } = await liveRun();
  const first = await startGateway(address);
  expect(await failure(address, '--fix', '0')).toEqual([
    2,
    expect.stringContaining(`process ${first.child.pid}`),
  ]);
  const elsewhere = { ...address, data: join(address.data, 'other') };
  expect(await failure(elsewhere, '--fix', `${first.ports.fix}`)).toEqual([
    2,
    expect.stringMatching(/port is in use/),
  ]);
  await first.stop();

  const db = open({ path: join(address.data, `${address.run}.lmdb`), encoding: 'binary' });
  const records = [...db.getRange()];
  expect(new Set(records.map(({ value }) => value[0]))).toEqual(new Set([1]));
  for (const { key, value } of records) db.putSync(key, Buffer.concat([Buffer.of(2), value.subarray(1)]));
  await db.close();
  expect(await failure(address, '--fix', '0')).toEqual([
    2,
    expect.stringMatching(/format 2, from a later release/),
  ]);
});
