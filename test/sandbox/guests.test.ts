import { seenByGuest } from '../../shared/sandbox/public-events.ts';
import { playToEnd } from '../../shared/scenario/play.ts';
import { randomScenario } from '../auditor/flow/index.ts';
import { eventsNow, inWorld, lines, local, market, ofType, order, refusal } from './support.ts';

/** ALFA owns a run with a desk of its own; BETA and GAMA are guests. */
async function shared(world) {
  const [alfa, beta, gama] = await Promise.all(['ALFA', 'BETA', 'GAMA'].map((firm) => world.client(firm)));
  const ports = { secretDesk: { firm: 'ALFA' }, betaDesk: { firm: 'BETA', protocol: 'OUCH' } };
  const steps = [
    order('secret-1', 'sell', 7777, 20.03, {
      port: 'secretDesk',
      display: 200,
      tag: 'secret-tag',
      attributable: true,
    }),
    order('secret-2', 'sell', 8888, 20.47, { port: 'secretDesk', type: 'non-displayed' }),
    { expect: { order: { id: 'secret-1', open: 7777 } } },
  ];
  const { id } = await alfa.createRun(market(steps, { ports }), { speed: 1, guests: ['BETA', 'GAMA'] });
  await gama.sendSteps(id, [order('secret-3', 'buy', 300, 19.5)]);
  await beta.sendSteps(id, [
    order('mine', 'buy', 100, 20.03, { port: 'betaDesk' }),
    order('rests', 'buy', 100, 19.6, { port: 'OUCH' }),
  ]);
  await world.time.pass();
  return { id, alfa, beta };
}

it(
  'shows a guest its own orders and the public market, and nothing of the other firms',
  inWorld(async (world) => {
    const { id, beta } = await shared(world);
    const events = await eventsNow(world, beta, id);
    const book = await beta.book(id, 'ZVZZT', { orders: true });
    expect(JSON.stringify([events, book, await beta.getRun(id), await beta.listRuns()])).not.toMatch(
      /ALFA|GAMA|secret|757\d|767\d|777\d|888\d|20\.47/,
    );
    expect(ofType(events, 'accepted')).toMatchObject([
      { id: 'mine', firm: 'BETA', port: 'betaDesk' },
      { id: 'rests', firm: 'BETA', port: 'OUCH' },
    ]);
    expect(ofType(events, 'trade')).toMatchObject([
      { buy: 'mine', buyFirm: 'BETA', price: '20.03', qty: 100, sellShown: true },
    ]);
    expect(book).toMatchObject({
      bids: [
        { price: '19.60', qty: 100 },
        { price: '19.50', qty: 300 },
      ],
      asks: [{ price: '20.03', qty: 100 }],
      orders: [{ id: 'rests' }],
    });
  }),
);

it(
  "exports the guests' orders and ports for the owner",
  inWorld(async (world) => {
    const { id, alfa } = await shared(world);
    const exported = await alfa.exportScenario(id);
    const events = await eventsNow(world, alfa, id);
    expect(ofType(events, 'accepted').map(({ firm }) => firm)).toEqual([
      'ALFA',
      'ALFA',
      'GAMA',
      'BETA',
      'BETA',
    ]);
    expect(lines(local(exported).events)).toEqual(lines(events));
  }),
);

it(
  "keeps each firm from the others' ports and orders, and a guest from the market's controls",
  inWorld(async (world) => {
    const { id, alfa, beta } = await shared(world);
    const refusals = await Promise.all(
      [
        beta.sendSteps(id, [order('x', 'buy', 100, 19.5), { pause: 'down' }]),
        beta.exportScenario(id),
        beta.stopRun(id),
        beta.sendSteps(id, [{ cancel: { id: 'secret-1', port: 'secretDesk' } }]),
        alfa.sendSteps(id, [order('x', 'buy', 100, 19.5, { port: 'betaDesk' })]),
      ].map(refusal),
    );
    expect(refusals.map(({ status }) => status)).toEqual([403, 403, 403, 400, 400]);
    await beta.sendSteps(id, [{ cancel: { id: 'secret-1' } }]);
    const events = await eventsNow(world, alfa, id);
    expect(events.at(-1)).toMatchObject({ type: 'rejected', firm: 'BETA', reason: 'unknown-order' });
    expect(events.filter((event) => event.id === 'x')).toEqual([]);
  }),
);

it(
  'answers a third firm as if the run did not exist',
  inWorld(async (world, third) => {
    const { id } = await shared(world);
    const missing = await refusal(third.getRun('nosuchrun'));
    expect(missing.status).toBe(404);
    const calls = [
      third.getRun(id),
      third.events(id),
      third.book(id, 'ZVZZT'),
      third.sendSteps(id, []),
      third.exportScenario(id),
      third.stopRun(id),
    ];
    expect(await Promise.all(calls.map(refusal))).toEqual(calls.map(() => missing));
    expect((await third.listRuns()).runs).toEqual([]);
  }),
);

it(
  'refuses TEST as a guest, since scripted orders are its own by default',
  inWorld(async (world) => {
    const call = (await world.client('ALFA')).createRun(market(), { speed: 1, guests: ['TEST'] });
    expect(await refusal(call)).toMatchObject({
      status: 400,
      detail: expect.stringContaining('TEST cannot be a guest'),
    });
  }),
);

/** The displayed shares at each place on the book, after each event that changes them. */
function displayedHistory(events) {
  const places = new Map();
  const take = (ref, qty) => {
    const place = places.get(ref);
    if (place && (place.qty -= qty) <= 0) places.delete(ref);
  };
  const history = [];
  for (const event of events) {
    if (event.type === 'repriced') places.delete(event.oldRef);
    if (event.displayed) places.set(event.ref, { qty: event.qty, side: event.side, price: event.displayed });
    for (const { ref, qty } of event.from ?? []) take(ref, qty);
    if (event.type === 'trade') for (const ref of [event.buyRef, event.sellRef]) take(ref, event.qty);
    const book = JSON.stringify([...places]);
    if (book !== (history.at(-1)?.book ?? '[]')) history.push({ seq: event.seq, book });
  }
  return history;
}

it('lets an onlooker follow the displayed book of any flow, and learn no more', () => {
  for (let seed = 1; seed <= 12; seed++) {
    const { events } = playToEnd(randomScenario(seed));
    const seen = events.flatMap((event) => seenByGuest(event, 'ONLOOKER') ?? []);
    expect(displayedHistory(seen)).toEqual(displayedHistory(events));
    expect(JSON.stringify(seen)).not.toMatch(
      /ALFA|BETA|GAMA|"(id|newId|buy|sell|port|tag|open|reserve|piece|buyOpen|sellOpen)":|"shown":false/,
    );
    expect(
      ofType(seen, 'posted', 'repriced').filter(({ ranked, displayed }) => ranked !== displayed),
    ).toEqual([]);
  }
});

it(
  'shows a replace that waits for the Opening Cross only to its own firm',
  inWorld(async (world, owner) => {
    const beta = await world.client('BETA');
    const { id } = await owner.createRun(market([{ at: '09:00:00' }], { date: '2026-03-03' }), {
      speed: 0,
      guests: ['BETA'],
    });
    const both = (step) => Promise.all([owner, beta].map((client) => client.sendSteps(id, [step])));
    await both(order('a', 'buy', 100, 19, { tif: 'market-hours' }));
    await owner.moveClock(id, { to: '09:26:00' });
    await both({ replace: { id: 'a', newId: 'b', price: 19.5 } });
    const firmsFor = async (client) =>
      ofType(await eventsNow(world, client, id), 'replacePending').map(({ firm }) => firm);
    expect((await firmsFor(owner)).sort()).toEqual(['BETA', 'TEST']);
    expect(await firmsFor(beta)).toEqual(['BETA']);
  }),
);
