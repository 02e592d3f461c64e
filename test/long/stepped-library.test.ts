import { nodeTransport } from '../../shared/gateway/transport.ts';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import { LIBRARY, textOf } from '../rules/library.ts';
import { eventsToEnd, lines, local } from '../sandbox/support.ts';
import { runTrial } from '../simulation/trial.ts';
import { scratchFolder } from '../support/cli.ts';
import { stepToEnd } from '../support/stepping.ts';
import { launch } from '../support/wire.ts';

const folder = scratchFolder();
let server;
afterAll(() => server?.stop('SIGKILL'));

it('gives the bytes of `run` for each library scenario that is stepped in random jumps on serve', async () => {
  const key = 'test-key';
  server = launch(['serve', '--port', '0', '--data', folder], { TICKYARD_KEY: key });
  const [url] = await server.says(/http:\S+/);
  const client = new TickyardClient({ url, key, retries: 0, transport: nodeTransport });
  const waiting = [...LIBRARY.entries()];
  const work = async () => {
    for (let next; (next = waiting.pop());) {
      const [seed, name] = next;
      const scenario = readScenario(textOf(name));
      const { id } = await client.createRun(textOf(name), { speed: 0 });
      await stepToEnd(client, id, scenario, seed);
      const { verdict } = await client.stopRun(id);
      const events = lines(await eventsToEnd(client, id));
      expect({ name, verdict, events }).toEqual({
        name,
        verdict: 'passed',
        events: lines(local(textOf(name)).events),
      });
    }
  };
  await Promise.all(Array.from({ length: 8 }, work));
  expect(await server.stop()).toBe(0);
});

it('gives the events of each library scenario when it is stepped in random jumps, under faults', async () => {
  for (const [seed, name] of LIBRARY.entries()) {
    const scenario = readScenario(textOf(name));
    const { failure } = await runTrial({ seed, live: 'stepped', faults: 0.03, scenario });
    expect({ name, failure }).toEqual({ name, failure: null });
  }
});
