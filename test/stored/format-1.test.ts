// Release 0.1.0 wrote this table a minute after it started two live runs on 2017-11-20, both at 15:00.
// `scripted`, at speed 10, has steps to 15:20, and on the next day from 11:00 to 12:00, with an expectation at each end.
// `sent`, at speed 60, was sent a `nextDay` after half a minute.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { eventsNow, ofType, order, raw } from '../sandbox/support.ts';
import { SUNDAY, World } from '../simulation/world.ts';
import { KEYS } from './contents.ts';

const { items, machines, scripted, sent } = JSON.parse(
  String(gunzipSync(readFileSync(join(__dirname, 'days-of-format-1.json.gz')))),
);

function upgraded(body) {
  return async () => {
    const world = new World();
    const passTo = (minutes) => world.time.pass(SUNDAY + minutes * 60_000 - world.time.now());
    await world.time.run(passTo(1));
    for (const item of items) await world.store.put({ ...item, data: Buffer.from(item.data, 'base64') });
    for (const start of machines) await world.machines.startTimer(start);
    const client = new TickyardClient({ url: 'http://world', key: KEYS.TEST, transport: world.transport });
    await world.time.run(body(world, client, passTo));
    expect(world.errors).toEqual([]);
  };
}

const clockOf = ({ clock }) => `${clock.date} ${clock.time.slice(0, 8)}`;

it(
  'keeps the scripted days of a run of format 1, counts its expectations, and can move its clock',
  upgraded(async (world, client, passTo) => {
    expect(clockOf(await client.getRun(scripted))).toBe('2017-11-20 15:10:00');
    await passTo(3);
    const run = await client.getRun(scripted);
    expect([clockOf(run), run.verdict, run.tally.unreached]).toEqual([
      '2017-11-21 11:10:00',
      'incomplete',
      1,
    ]);
    expect((await client.book(scripted, 'ZVZZT')).date).toBe('2017-11-21');
    const moved = await client.moveClock(scripted, { speed: 'max' });
    expect([clockOf(moved), moved.verdict, moved.tally.held]).toEqual(['2017-11-21 12:00:00', 'passed', 2]);
  }),
);

it(
  'keeps the day that was sent into a run of format 1, and goes on from it',
  upgraded(async (world, client, passTo) => {
    await passTo(2);
    await client.sendSteps(sent, [order('a', 'buy', 100, 19)]);
    await client.moveClock(sent, { to: '06:00', speed: 0 });
    await client.sendSteps(sent, [order('b', 'buy', 100, 19), { nextDay: {} }, order('c', 'buy', 100, 19)]);
    const accepted = ofType(await eventsNow(world, client, sent), 'accepted');
    expect(accepted.map((clock) => clockOf({ clock }))).toEqual([
      '2017-11-21 05:30:00',
      '2017-11-21 06:00:00',
      '2017-11-22 04:00:00',
    ]);
  }),
);

it(
  'moves a quiet run of format 1 to its next step',
  upgraded(async (world) => {
    const options = { key: KEYS.TEST, body: '{"to":"next"}' };
    expect((await raw(world, 'POST', `/v1/runs/${scripted}/clock`, options)).status).toBe(200);
  }),
);
