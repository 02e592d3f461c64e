// DynamoDB write units per order: all that the API and the matcher write, snapshots included, billed as DynamoDB
// bills it. Orders have random ids of 14 characters, as OUCH tokens do, since ids that count up compress better.
import { seeded } from '../support/random.ts';
import { World } from '../simulation/world.ts';
import { figure } from './figure.ts';

const HEAD = { date: '2017-11-21', symbols: { ZVZZT: { previousClose: 100, tier: 1 } } };
const LEAST_ORDERS = 5_000;

/** Half adds, 42% cancels and 8% marketable IOCs, on 100 levels a side. */
function flow() {
  const random = seeded(1);
  const resting = [];
  const newId = () => Array.from({ length: 14 }, () => random.between(0, 35).toString(36)).join('');
  const order = (ticksBehind, more) => {
    const side = random.pick(['buy', 'sell']);
    const price = (10_000 + (side === 'buy' ? -ticksBehind : ticksBehind)) / 100;
    return { order: { id: newId(), side, qty: 100, price, port: 'OUCH', ...more } };
  };
  const add = () => {
    const step = order(random.between(1, 100), {});
    resting.push(step.order.id);
    return step;
  };
  const next = () => {
    const draw = random.next();
    if (draw < 0.5) return add();
    if (draw >= 0.92) return order(-100, { tif: 'ioc' });
    const index = random.between(0, resting.length - 1);
    [resting[index], resting[resting.length - 1]] = [resting.at(-1), resting[index]];
    return { cancel: { id: resting.pop(), port: 'OUCH' } };
  };
  return { add, next };
}

async function inWorld(measure) {
  const world = new World();
  const units = await world.time.run(world.client('TEST').then((client) => measure(world, client, flow())));
  if (world.errors.length > 0) throw world.errors[0];
  return units;
}

/** One order a request, ten a second. It counts whole cycles, from one snapshot to a later one. */
const single = (depth) =>
  inWorld(async (world, client, { add, next }) => {
    const book = JSON.stringify({ ...HEAD, steps: Array.from({ length: depth }, add) });
    const { id } = await client.createRun(world.zipped(book), { speed: 1 });
    const { keys } = world.store.partitions.get(`journal/${id}/ZVZZT`);
    const untilSnapshot = async () => {
      let orders = 0;
      await world.time.pass();
      for (const last = keys.at(-1); keys.at(-1) === last; orders++) {
        await client.sendSteps(id, [next()]);
        await world.time.pass(100);
      }
      return orders;
    };
    await untilSnapshot();
    const before = world.store.writeUnits;
    let orders = 0;
    while (orders < LEAST_ORDERS) orders += await untilSnapshot();
    return (world.store.writeUnits - before) / orders;
  });

/** The whole run, from its upload to its last event. */
const scripted = (depth) =>
  inWorld(async (world, client, { add, next }) => {
    const steps = [
      ...Array.from({ length: depth }, add),
      ...Array.from({ length: 50_000 }, () => ({ at: '+0.01s', ...next() })),
    ];
    const { id } = await client.createRun(world.zipped(JSON.stringify({ ...HEAD, steps })));
    await world.time.pass();
    const { status } = await client.getRun(id);
    if (status !== 'passed') throw new Error(`The run is ${status}.`);
    return world.store.writeUnits / steps.length;
  });

for (const [name, measure, atMost] of [
  ['single orders', single, 6],
  ['scenario runs', scripted, 1.5],
]) {
  const [small, large] = [await measure(500), await measure(50_000)];
  figure(`Write units per order, ${name}, 500 resting`, small, { atMost, unit: 'units' });
  figure(`Write units per order, ${name}, 50,000 resting`, large, { atMost, unit: 'units' });
  figure(`Write units per order, ${name}, 50,000 over 500`, large / small, { atMost: 1.5 });
}
