// However slow a client or its machine is, a drill at `--speed max` gives the same events.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchFolder } from '../support/cli.ts';
import { jsonDrill } from '../support/prompted.ts';
import { seeded } from '../support/random.ts';
import { launch } from '../support/wire.ts';
import { whileBusy } from './busy.ts';
import { python } from './python.ts';
import { classPath, initiator } from './quickfixj.ts';

const RUNS = 20;
const AT_ONCE = 5;
const LONGEST_DELAY_MS = 1000;

const scratch = scratchFolder();
const running = [];
const kept = (started) => (running.push(started), started);
afterEach(() => Promise.all(running.splice(0).map((started) => started.stop('SIGKILL'))));

function quickFixJ({ ports }) {
  const client = kept(initiator(ports.fix, mkdtempSync(join(scratch, 'client-')), 'ACME'));
  return {
    ...client,
    order({ id, side, qty, price, replaces }) {
      const terms = `11=${id} 21=1 55=ZVZZT 54=${side === 'buy' ? 1 : 2} 40=2 38=${qty} 44=${price}`;
      client.say(replaces ? `G 41=${replaces} ${terms}` : `D ${terms}`);
    },
    fills: () =>
      client
        .messages('app')
        .filter((report) => ['1', '2'].includes(report[150]))
        .map((report) => [Number(report[32]), report[31]]),
  };
}

function soup({ ports, password }) {
  const command = [python(), join(__dirname, 'soup_trader.py')];
  const client = kept(launch([`${ports.ouch42}`, 'ACME', password], {}, command));
  return {
    ...client,
    order: (order) => client.child.stdin.write(`${JSON.stringify(order)}\n`),
    fills: () =>
      client.output.all
        .map((line) => line.split(' '))
        .filter(([kind]) => kind === 'fill')
        .map(([, qty, price]) => [Number(qty), price]),
  };
}

async function play(protocol, connect, seed) {
  const random = seeded(seed);
  const dawdle = () => sleep(random.between(0, LONGEST_DELAY_MS));
  const drill = kept(await jsonDrill(['extended-pause', '--speed', 'max', `--${protocol}`, '0']));
  await dawdle();
  const client = connect(drill.ready);
  await client.output.until((all) => all.some((line) => line.startsWith('logon')), 'the logon');

  const prompted = (index) => drill.nth('prompt', index).then(dawdle);
  await prompted(0);
  client.order({ id: 'a', side: 'buy', qty: 100, price: '19.50' });
  await prompted(1);
  client.order({ id: 'b', side: 'buy', qty: 300, price: '17.00' });
  await prompted(2);
  client.order({ id: 'c', side: 'buy', qty: 500, price: '17.60', replaces: 'b' });
  await prompted(3);
  await client.output.until(() => client.fills().length >= 2, 'both fills');
  const position = client.fills().reduce((sum, [qty]) => sum + qty, 0);
  client.order({ id: 'd', side: 'sell', qty: position, price: '18.00' });

  const status = await drill.exited;
  await client.stop('SIGKILL');
  const { verdict, tally } = drill.lines().at(-1);
  const bytes = drill.output.all.filter((line) => line.startsWith('{"type":"event"'));
  return { seed, status, verdict, tally, fills: client.fills(), bytes };
}

async function playAll(protocol, connect) {
  const seeds = Array.from({ length: RUNS }, (_, index) => index + 1);
  const runs = [];
  const lane = async () => {
    try {
      while (seeds.length > 0) runs.push(await play(protocol, connect, seeds.shift()));
    } finally {
      // After a failure no lane may start a process that the clean-up would miss.
      seeds.length = 0;
    }
  };
  const lanes = await Promise.allSettled(Array.from({ length: AT_ONCE }, lane));
  for (const { status, reason } of lanes) if (status === 'rejected') throw reason;
  return runs;
}

const at = (time, fields) => ({ time: `${time}.000000000`, ...fields });

/**
 * The block leaves an offer at the lower band at 10:01:00, so the pause starts 15 seconds later. Each collar is 0.95,
 * which is 5% of 19.00, below the last. At 10:12 the market order has gone, and 5,000 offered at 17.50 meet bids for 500
 * at 17.60 and 2,000 at 17.50: only 17.50 pairs all 2,500.
 */
const BY_HAND = [
  at('10:00:00', { type: 'accepted', side: 'buy', qty: 100, price: '19.50' }),
  at('10:01:00', { type: 'trade', buyFirm: 'TEST', qty: 100, price: '19.50' }),
  at('10:01:15', { type: 'collars', lower: '18.05', upper: '21.00' }),
  at('10:03:00', { type: 'accepted', side: 'buy', qty: 300, price: '17.00' }),
  at('10:06:15', { type: 'collars', lower: '17.10', upper: '21.00' }),
  at('10:06:15', { type: 'replaced', qty: 500, price: '17.60' }),
  at('10:11:15', { type: 'collars', lower: '16.15', upper: '21.00' }),
  at('10:12:00', { type: 'cross', kind: 'halt', qty: 2500, price: '17.50' }),
  at('10:12:00', { type: 'trade', buyFirm: 'TEST', qty: 500, price: '17.50' }),
  at('10:12:00', { type: 'trade', buyFirm: 'CRWD', qty: 2000, price: '17.50' }),
  at('10:13:00', { type: 'accepted', side: 'sell', qty: 600, price: '18.00' }),
];

const isWorkedOut = ({ type, firm }) =>
  ['trade', 'collars', 'cross'].includes(type) ||
  (['accepted', 'replaced'].includes(type) && firm === 'TEST');

test.each([
  ['QuickFIX/J', 'fix', quickFixJ, classPath],
  ["Nasdaq's Soup client", 'ouch42', soup, python],
])(
  `%s gets the same events from ${RUNS} extended pauses, with random delays on a busy machine`,
  async (_name, protocol, connect, install) => {
    install();
    const runs = await whileBusy(() => playAll(protocol, connect));

    expect(runs).toHaveLength(RUNS);
    const [{ bytes }] = runs;
    for (const run of runs)
      expect(run).toEqual({
        seed: run.seed,
        status: 0,
        verdict: 'passed',
        tally: { held: 6, failed: 0, unreached: 0 },
        fills: [
          [100, '19.50'],
          [500, '17.50'],
        ],
        bytes,
      });
    expect(bytes.map((line) => JSON.parse(line).event).filter(isWorkedOut)).toMatchObject(BY_HAND);
  },
  600_000,
);
