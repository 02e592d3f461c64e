// Order to acknowledgement through `tickyard gateway` and `tickyard serve`, each in a process of its own, beside a
// bare loop of durable LMDB commits on the same disk.
import { open } from 'lmdb';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { fixClient } from '../support/fix.ts';
import { ouch42 } from '../support/ouch.ts';
import { launch, startGateway } from '../support/wire.ts';
import { figure, median } from './figure.ts';

const ROUNDS = 5;
const [COMMITS, SINGLE_ORDERS, PIPELINED_ORDERS, WARM_UP_ORDERS] = [500, 500, 10_000, 3000];
/** Orders that the client keeps unanswered. */
const WINDOW = 2000;
const KEY = 'tickyard-gateway-benchmark';
const SCENARIO = {
  date: '2017-11-20',
  symbols: { ZVZZT: { previousClose: 10 } },
  steps: [{ at: '10:00:00' }],
};

// The system's temporary folder may be in memory, where a commit costs nothing.
mkdirSync('.cache', { recursive: true });
const folder = mkdtempSync('.cache/gateway-bench-');

/** Milliseconds for each of `count` turns. */
async function timed(count, turn) {
  const times = [];
  for (let index = 0; index < count; index++) {
    const start = performance.now();
    await turn();
    times.push(performance.now() - start);
  }
  return times;
}

const db = open({ path: join(folder, 'bare.lmdb'), encoding: 'binary', overlappingSync: false });
const record = Buffer.alloc(200, 1);
let commits = 0;
const commit = () => db.transactionSync(() => void db.putSync(commits++, record));

/** Each order rests, at one of 50 prices a side, so that it gets exactly one message. */
let sent = 0;
const nextOrder = () => ({
  id: `B${++sent}`,
  buy: sent % 2 === 0,
  cents: sent % 2 ? 1001 + (sent % 50) : 999 - (sent % 50),
});

const CLIENTS = {
  async 'OUCH 4.2'({ ouch42: port }) {
    const client = await ouch42(port);
    const send = ({ id, buy, cents }) =>
      client.enter({ token: id, side: buy ? 'B' : 'S', price: cents * 100 });
    return { client, send, isAccepted: ({ type }) => type === 'A' };
  },
  async 'FIX 4.2'({ fix: port }) {
    const client = await fixClient(port);
    await client.logon();
    const send = ({ id, buy, cents }) =>
      client.order({ 11: id, 54: buy ? 1 : 2, 44: (cents / 100).toFixed(2) });
    return { client, send, isAccepted: (report) => report[150] === '0' };
  },
};

async function measure(name, { client, send, isAccepted }) {
  async function acknowledged(count) {
    if (!(await client.take(count)).every(isAccepted)) throw new Error('An order was not accepted.');
  }
  const single = () => (send(nextOrder()), acknowledged(1));
  async function pipelined() {
    const burst = WINDOW / 4;
    for (let count = 0; count < PIPELINED_ORDERS; count += burst) {
      if (count >= WINDOW) await acknowledged(burst);
      client.socket.cork();
      for (let index = 0; index < burst; index++) send(nextOrder());
      client.socket.uncork();
    }
    await acknowledged(WINDOW);
  }

  await timed(WARM_UP_ORDERS, single);
  const [commitTimes, latencies, floods] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    commitTimes.push(...(await timed(COMMITS, commit)));
    latencies.push(...(await timed(SINGLE_ORDERS, single)));
  }
  for (let round = 0; round < ROUNDS; round++) floods.push(...(await timed(1, pipelined)));

  const [bare, p50] = [median(commitTimes), median(latencies)];
  const p99 = latencies.toSorted((a, b) => a - b)[Math.floor(latencies.length * 0.99)];
  const commitRate = (1000 * commitTimes.length) / commitTimes.reduce((sum, time) => sum + time);
  const orderRate = (1000 * PIPELINED_ORDERS) / median(floods);
  // These two have no bound: they depend on the disk, and on how soon a busy host wakes each of three processes.
  figure(`${name}: order to acknowledgement, p50, in bare commits`, p50 / bare, {
    detail: `p50 ${p50.toFixed(2)} ms, p99 ${p99.toFixed(2)} ms; a commit ${bare.toFixed(3)} ms`,
  });
  figure(`${name}: pipelined orders, against the rate of bare commits`, orderRate / commitRate, {
    detail: `${Math.round(orderRate)} orders/s; ${Math.round(commitRate)} commits/s`,
  });
  figure(`${name}: pipelined orders, against the rate of single ones`, (orderRate * p50) / 1000, {
    atLeast: 10,
  });
}

const server = launch(['serve', '--port', '0', '--data', join(folder, 'server')], { TICKYARD_KEY: KEY });
try {
  const [url] = await server.says(/http:\/\/127\.0\.0\.1:\d+/);
  for (const [name, connect] of Object.entries(CLIENTS)) {
    const { id } = await new TickyardClient({ url, key: KEY }).createRun(SCENARIO, { speed: 1 });
    const gateway = await startGateway({ url, key: KEY, run: id, data: folder }, [
      '--ouch42',
      '0',
      '--fix',
      '0',
    ]);
    try {
      await measure(name, await connect(gateway.ports));
    } finally {
      await gateway.stop();
    }
  }
} finally {
  await server.stop();
  await db.close();
  rmSync(folder, { recursive: true, force: true });
}
