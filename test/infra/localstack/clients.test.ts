import { runsLibraryScenario } from '../../browser/smoke.ts';
import { scratchFolder } from '../../support/cli.ts';
import { ouch42 } from '../../support/ouch.ts';
import { startGateway } from '../../support/wire.ts';
import { newFirm, url } from '../support/deployed.ts';
import { market, order } from '../support/markets.ts';

const data = scratchFolder();

test('an OUCH session trades through the deployment', async () => {
  const { api, key } = await newFirm();
  const offer = order('offer', 'sell', 100, '20.05', { port: 'CROWD' });
  const ports = { CROWD: { firm: 'CRWD', protocol: 'FIX' } };
  const { id } = await api.createRun({ ...market([offer]), ports }, { speed: 1 });
  const gateway = await startGateway({ url, key, run: id, data }, ['--ouch42', '0']);
  try {
    const client = await ouch42(gateway.ports.ouch42);
    client.enter({ token: 'BUY1', shares: 300, price: 200_500 });
    expect(await client.take(2)).toMatchObject([
      { type: 'A', token: 'BUY1', shares: 300 },
      { type: 'E', token: 'BUY1', shares: 100, price: 200_500 },
    ]);
    client.cancel('BUY1');
    expect(await client.next()).toMatchObject({ type: 'C', token: 'BUY1', shares: 200 });
    await client.drop();
  } finally {
    await gateway.stop();
    await api.stopRun(id);
  }
});

test("the console is served under the stage's prefix, with its security policy", async () => {
  for (const address of [url, `${url}/`]) {
    const response = await fetch(address);
    expect([response.status, response.headers.get('content-type')]).toEqual([
      200,
      'text/html; charset=utf-8',
    ]);
    expect(response.headers.get('content-security-policy')).toContain("default-src 'none'");
    expect(await response.text()).toMatch(/^<!doctype html>/);
  }
});

test('the console loads in Chromium, and runs a library scenario', async () => {
  await runsLibraryScenario(`${url}/`, (await newFirm()).key);
});
