import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { ACTIONS } from '../../../shared/scenario/schema.ts';
import { dataFile } from '../../data/files.ts';
import { ROOT, scratchFolder } from '../../support/cli.ts';
import { endedAuctions, newFirm, tickyard, url } from '../support/deployed.ts';
import { market, ofType, order, pairAt, pauseAt } from '../support/markets.ts';

const scratch = scratchFolder();

/** Runs a file here and on the deployment. Both must pass, and print the same. */
async function expectSameBytes(file) {
  const firm = await newFirm();
  const args = ['run', file, '--format', 'jsonl'];
  const [local, hosted] = await Promise.all([tickyard(args), tickyard([...args, '--url', url], firm.key)]);
  expect(local).toMatchObject({ status: 0 });
  expect({ status: hosted.status, why: hosted.status && hosted.stderr }).toEqual({ status: 0, why: 0 });
  const [here, there] = [local, hosted].map(({ stdout }) => stdout.split('\n'));
  const differs = here.findIndex((line, index) => line !== there[index]);
  expect([there.length, there[differs]]).toEqual([here.length, here[differs]]);
  return { firm, events: there.slice(0, -1).map((line) => JSON.parse(line)) };
}

function saved(name, scenario) {
  writeFileSync(join(scratch, name), JSON.stringify(scenario));
  return join(scratch, name);
}

const library = readdirSync(join(ROOT, 'scenarios'), { recursive: true })
  .filter((path) => path.endsWith('.yaml') && !path.startsWith('drills'))
  .sort()
  .map((path) => join('scenarios', path))
  .map((path) => ({ path, steps: parse(readFileSync(join(ROOT, path), 'utf8')).steps }));

/** The library has no client, so it has none of these steps. */
const OF_CLIENTS = {
  refused: { id: 'a', action: 'order', reason: 'bad-locate' },
  await: { events: [{ type: 'rejected', id: 'a' }] },
};

test.concurrent('a scenario with the steps of a client', async () => {
  const steps = Object.entries(OF_CLIENTS).map(([action, terms]) => ({ [action]: terms }));
  const { events } = await expectSameBytes(saved('client.json', market(steps)));
  expect(ofType(events, 'rejected')).toHaveLength(1);
});

test.concurrent.each(ACTIONS.filter((action) => !(action in OF_CLIENTS)))(
  'a library scenario with the most %s steps',
  async (action) => {
    const count = ({ steps }) => steps.filter((step) => action in step).length;
    const chosen = library.reduce((best, each) => (count(each) > count(best) ? each : best));
    expect(count(chosen)).toBeGreaterThan(0);
    await expectSameBytes(chosen.path);
  },
);

test.concurrent('several symbols, on their own queue and the spare, with awkward names and ids', async () => {
  const symbols = ['ZVZZT', 'BRK/A', 'ZXYZ.A'];
  const steps = symbols.flatMap((symbol) =>
    [...pauseAt('10:00:00'), ...pairAt('17.50', ' "é\uffff')].map((step) => ({ symbol, ...step })),
  );
  const { events } = await expectSameBytes(
    saved('symbols.json', market([...steps, { at: '10:30:00' }], symbols)),
  );
  expect(ofType(events, 'cross').map(({ symbol }) => symbol)).toEqual(symbols.toSorted());
});

test('the real AAPL flow, then scripted bands and a pause at 10:00', async () => {
  const file = join(scratch, 'aapl.json');
  const replayed = await tickyard([
    'replay',
    dataFile('itch/AAPL-2020-01-30-first-10k.itch'),
    '--save',
    file,
  ]);
  expect(replayed).toMatchObject({ status: 0 });
  const scenario = JSON.parse(readFileSync(file, 'utf8'));
  expect(scenario.steps.length).toBeGreaterThan(5_000);
  scenario.steps.push({ at: '10:00:00', bands: { lower: '305.00', upper: '337.00' } }, { pause: 'down' });
  scenario.steps.push(order('pause-sell', 'sell', 100, '305.00'), order('pause-buy', 'buy', 100, '337.00'), {
    at: '10:30:00',
  });

  const { firm, events } = await expectSameBytes(saved('aapl-pause.json', scenario));
  expect(ofType(events, 'cross').filter(({ kind }) => kind === 'halt')).toHaveLength(1);
  const [{ id }] = (await firm.api.listRuns()).runs;
  expect(await endedAuctions(id)).toMatchObject([{ status: 'SUCCEEDED' }]);
});
