import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Engine } from '../../shared/engine/engine.ts';
import { hoursOn } from '../../shared/market/calendar.ts';
import { priceOf } from '../../shared/market/price.ts';
import { PILOT_GROUPS } from '../../shared/market/security.ts';
import { timeOf } from '../../shared/market/time.ts';
import { Auditor } from '../auditor/auditor.ts';
import { Crowd } from '../auditor/flow/crowd.ts';
import { randomPorts } from '../auditor/flow/index.ts';

import { seeded } from '../support/random.ts';
import { dataFile } from './files.ts';

const NASDAQ = 'T';
const rows = (kind) =>
  parse(gunzipSync(readFileSync(dataFile(`taq/XXX_2018-01-02_03_${kind}.csv.gz`))), { columns: true });
// The exchange under test takes Nasdaq's place.
const tape = [...rows('quotes'), ...rows('trades')]
  .filter((row) => row.EX !== NASDAQ)
  .sort((a, b) => (a.DT < b.DT ? -1 : Number(a.DT > b.DT)));

/** The stock was not in a Test Group. For one, its quotes are widened to $0.05, as the venues would have had to. */
function marketStep(row, time, tick) {
  if (row.PRICE) return { action: 'print', time, price: priceOf(row.PRICE), qty: Number(row.SIZE) };
  const side = (text, round) => (Number(text) > 0 ? round(priceOf(text) / tick) * tick : null);
  const [bid, ask] = [side(row.BID, Math.floor), side(row.OFR, Math.ceil)];
  return {
    action: 'quote',
    time,
    venue: row.EX,
    bid,
    ask,
    bidSize: row.BIDSIZ * 100,
    askSize: row.OFRSIZ * 100,
  };
}

function flowAmongRealQuotes(group, seed) {
  const random = seeded(seed);
  const security = { symbol: 'XXX', previousClose: priceOf('157.00'), tier: 1, group, listing: 'nasdaq' };
  const setup = { security, date: tape[0].DT.slice(0, 10), seed };
  const without = [
    'quote',
    'print',
    'bands',
    'shock',
    'strayPrint',
    'pause',
    'halt',
    'cannotReopen',
    'circuitBreaker',
  ];
  const crowd = new Crowd(random, security, randomPorts(random), setup.date, without);
  const [commands, entered] = [[], []];
  let date = setup.date;
  for (const row of tape) {
    if (!row.DT.startsWith(date)) commands.push(crowd.nextDay((date = row.DT.slice(0, 10)), false));
    const time = timeOf(row.DT.slice(11));
    const step = marketStep(row, time, group === 'control' ? 100 : 500);
    commands.push(step);
    const { fair } = crowd.setting;
    if (step.action === 'print') fair.value = fair.snap(step.price);
    if (random.chance(0.001)) crowd.restyle();
    if (!random.chance(0.1)) continue;
    const request = crowd.next(time);
    commands.push(request);
    if ('port' in request) entered.push({ port: request.port, id: request.newId ?? request.id });
    // Pegs that were left to pile up would each follow 130,000 quotes.
    if (entered.length > 60) commands.push({ action: 'cancel', time, leave: 0, ...entered.shift() });
  }
  commands.push({ action: 'advance', time: Math.max(hoursOn(date).end, commands.at(-1).time) });
  return { setup, commands };
}

test.each(PILOT_GROUPS)(
  'the auditor finds nothing in random flow among two days of real quotes, in %s',
  (group) => {
    const flow = flowAmongRealQuotes(group, PILOT_GROUPS.indexOf(group) + 1);
    const auditor = new Auditor(flow.setup);
    const counts = {};
    const engine = new Engine(flow.setup, (event) => {
      auditor.event(event);
      counts[event.type] = (counts[event.type] ?? 0) + 1;
    });
    for (const command of flow.commands) {
      auditor.command(command);
      engine.apply(command);
    }
    expect(auditor.finish().slice(0, 5)).toEqual([]);
    expect(counts.quote).toBeGreaterThan(120_000);
    for (const type of ['trade', 'repriced', 'routed']) expect(counts[type]).toBeGreaterThan(200);
  },
);
