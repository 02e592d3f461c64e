// Seeded walks over a live run's clock: symbols, days, awaits, moves, sent steps, circuit breakers, guests, exports
// and faults, mixed.
// WALKS=500 FIRST_WALK=1 runs more of them.
import { formatTime, MINUTE, SECOND, timeOf } from '../../shared/market/time.ts';
import { ApiError } from '../../shared/sandbox/client.ts';
import { World } from '../simulation/world.ts';
import { seeded } from '../support/random.ts';
import { eventsToEnd, lines, local, ofType, order } from './support.ts';

const HOUR = 3_600_000;
const SYMBOLS = ['ZVZZT', 'ZWZZT', 'BRK.B'];
/** Mostly one whose halts have few imbalance messages, for speed. */
const DATES = ['2017-11-13', '2017-11-13', '2017-11-13', '2026-03-02'];
const WALKS = Number(process.env.WALKS ?? 20);
const FIRST = Number(process.env.FIRST_WALK ?? 1);

function scenarioOf(random) {
  const symbols = SYMBOLS.slice(0, random.between(1, 3));
  const steps = [];
  const wanted = [];
  const scripted = new Map();
  for (let day = random.pick([1, 1, 2, 3]); day > 0; day--) {
    let time = timeOf(random.pick(['09:28:00', '10:00:00', '15:44:00']));
    for (let count = random.between(1, 7); count > 0; count--) {
      time += random.pick([0, 0, SECOND, MINUTE, 5 * MINUTE]);
      const [symbol, id, at] = [random.pick(symbols), `s${steps.length}`, formatTime(time)];
      const add = (step) => steps.push({ at, symbol, ...step });
      const kind = random.pick(['order', 'order', 'pause', 'await', 'await', 'met await', 'expect']);
      if (kind === 'order' || kind === 'met await') {
        add(order(id, random.pick(['buy', 'sell']), 100, random.pick([15, 19.5, 20])));
        scripted.set(id, at);
      }
      if (kind === 'await') wanted.push({ symbol, id });
      if (kind.endsWith('await'))
        add({ await: { say: id, events: [{ id }], within: random.pick(['2s', '30s', '10m']) } });
      if (kind === 'expect') add({ expect: { none: [{ type: 'trade' }] } });
      if (random.chance(0.05)) steps.push({ at, circuitBreaker: { level: random.between(1, 3) } });
      if (kind === 'pause')
        for (const step of [{ bands: { lower: 19, upper: 21 } }, { pause: 'down' }]) add(step);
    }
    if (day > 1) steps.push({ nextDay: {} });
  }
  const listed = Object.fromEntries(symbols.map((symbol) => [symbol, { previousClose: 20, tier: 1 }]));
  return {
    scenario: { name: 'Walk', date: random.pick(DATES), symbols: listed, steps },
    symbols,
    wanted,
    scripted,
  };
}

function must(holds, fault) {
  if (!holds) throw new Error(fault);
}

const stamp = ({ date, time }) => `${date} ${time}`;
const isBreaker = ({ type, reason }) =>
  type === 'circuitBreaker' || reason === 'circuit-breaker-hours' || reason === 'circuit-breaker-used';
const outcomes = (results) =>
  results.map((each) => `${each.symbol} ${stamp(each)} ${each.seq} ${each.passed}`).sort();

async function walk(world: World, seed: number, log: string[]) {
  const random = seeded(seed);
  const { scenario, symbols, wanted, scripted } = scenarioOf(random);
  const shown = watchPeriods(world);
  const [owner, guest] = [await world.client('TEST'), await world.client('BETA')];
  const speeds = [0, 0, 0, 'max', 1, 60, 5000];
  const options = { speed: random.pick(speeds), guests: ['BETA'], idempotencyKey: 'run' };
  log.push(JSON.stringify(scenario), `speed ${options.speed}`);
  const { id } = await world.surely(() => owner.createRun(scenario, options));
  const lag = random.pick([0, 0, 30, 3000]);
  const { ready } = world.queue;
  world.queue.ready = () => world.time.sleep(random.between(0, lag)).then(ready);
  const latency = random.pick([0, 5, 50]);
  for (const method of latency ? ['get', 'list', 'put'] : []) {
    const call = world.store[method].bind(world.store);
    world.store[method] = (...args) => world.time.sleep(random.between(0, latency)).then(() => call(...args));
  }

  let requests = 0;
  /** Null if the run rightly cannot do it now. */
  const ask = (what, call) => {
    const idempotencyKey = String(++requests);
    log.push(`${world.time.now() % 1e8} ${JSON.stringify(what)}`);
    return world
      .surely(() => call({ idempotencyKey }))
      .catch((error) => {
        if (error instanceof ApiError && error.status === 409) return null;
        throw error;
      });
  };
  const send = (client, ...steps) => ask(steps, (key) => client.sendSteps(id, steps, key));
  const look = () => world.surely(() => owner.getRun(id));
  const booksOf = () => Promise.all(symbols.map((symbol) => world.surely(() => owner.book(id, symbol))));
  const exported = () => ask('export', () => owner.exportScenario(id));
  const move = async (body) => {
    const run = await ask(body, (key) => owner.moveClock(id, body, { ...key, untilPrompt: true }));
    if (!run?.arrived || !body.to?.includes(':') || run.clock.date !== scenario.date) return;
    for (const book of await booksOf())
      must(stamp(book) >= `${scenario.date} ${body.to}`, 'a 200 came before a symbol was there');
  };
  const anyOrder = () => ({
    symbol: random.pick(symbols),
    ...order(`o${requests}`, random.pick(['buy', 'sell']), 100, random.pick([15, 19.5, 20])),
  });
  const answer = async () => {
    const { prompt } = await look();
    const next = wanted.find((each) => each.id === prompt?.say) ?? wanted[0];
    if (!next) return;
    wanted.splice(wanted.indexOf(next), 1);
    const more = random.chance(0.3) ? [anyOrder()] : [];
    await send(owner, { symbol: next.symbol, ...order(next.id, 'buy', 100, 19) }, ...more);
  };
  let breakers = 0;
  const sendBreaker = async () => {
    const [before, after] = [anyOrder(), anyOrder()].map((step) => (random.chance(0.3) ? [step] : []));
    const step = { circuitBreaker: { level: random.between(1, 3) } };
    if (await send(owner, ...before, step, ...after)) breakers++;
  };
  const actions = [
    answer,
    answer,
    answer,
    () => send(random.pick([owner, guest]), anyOrder()),
    () => send(owner, { symbol: random.pick(symbols), expect: { none: [{ type: 'trade' }] } }),
    () => send(owner, { symbol: random.pick(symbols), ...random.pick([{ pause: 'down' }, { halt: {} }]) }),
    () => send(owner, { nextDay: {} }),
    () => send(owner, { symbol: random.pick(symbols), nextDay: { split: '1:2' } }),
    sendBreaker,
    sendBreaker,
    () => move({ by: random.pick(['1s', '1m', '7m', '1h']) }),
    () =>
      move({ to: random.pick(['next', 'next', '10:05:00', '10:30:00', '15:55:00', '16:10:00', '19:52:00']) }),
    () => move({ speed: random.pick(speeds) }),
    () => world.time.pass(random.pick([0, 500, 2_000, 30_000])),
    exported,
  ];
  for (let count = random.between(3, 20); count > 0; count--)
    await Promise.all(Array.from({ length: random.pick([1, 1, 2]) }, () => random.pick(actions)()));

  if (random.chance(0.6)) {
    await move({ speed: 0 });
    await world.time.pass(12 * HOUR);
    let calls = 0;
    world.before = () => calls++;
    await world.time.pass(12 * HOUR);
    must(calls === 0, 'a standing clock did not come to rest');
    const run = await look();
    must(run.error === null, `the run broke: ${run.error}`);
    must(run.settled && !run.prompt, 'a standing clock did not settle');
    for (const book of await booksOf())
      must(book.time === run.clock.time, 'a symbol is not at the standing clock');
  }

  await ask('stop', () => owner.stopRun(id));
  await world.time.pass(HOUR);
  const stopped = await look();
  must(stopped.status === 'stopped', `the run broke: ${stopped.error}`);
  const replay = local(await exported());
  await world.time.pass(HOUR);
  const events = await world.surely(() => eventsToEnd(owner, id));
  const run = await look();
  for (const event of ofType(events, 'accepted'))
    must((scripted.get(event.id) ?? event.time) === event.time, 'a scripted step bears another time');
  const declared = symbols.map((symbol) =>
    events
      .filter((event) => event.symbol === symbol && isBreaker(event))
      .map((event) => `${stamp(event)} ${event.level}`),
  );
  must(new Set(declared.map(String)).size === 1, 'the symbols differ in their circuit breakers');
  const scriptedBreakers = scenario.steps.filter((step) => step.circuitBreaker).length;
  must(declared[0].length >= breakers, 'a circuit breaker was lost');
  must(declared[0].length <= breakers + scriptedBreakers, 'a circuit breaker came twice');
  must(String(lines(replay.events)) === String(lines(events)), 'the export gives other events');
  must(
    String(outcomes(replay.expectations)) === String(outcomes(run.expectations)),
    'the export gives other results',
  );
  const { runs } = await world.surely(() => owner.listRuns());
  must(
    JSON.stringify(runs[0].tally) === JSON.stringify(run.tally),
    'the list and the run differ in their tally',
  );
  for (const [name, start] of world.started)
    must(!('auction' in start) || world.finished.has(name), 'an auction machine never ended');
  const { sandbox } = world.process('inspector');
  world.sheltered++;
  for (const journal of sandbox.journals((await sandbox.runs.get(id)).setup)) {
    const notes = await sandbox.replicas.use(journal, (replica) => replica.notes);
    for (let auction = 1, kept; (kept = notes.get(`auction/${auction}`)); auction++)
      must(
        shown.get(`${journal.symbol} ${auction}`)?.size === kept.periods.length,
        'a machine missed a period',
      );
  }
}

/** Notes each period that an auction's machine asks about, as `SYMBOL AUCTION` and its turns. */
function watchPeriods(world: World) {
  const shown = new Map<string, Set<number>>();
  const send = world.queue.send.bind(world.queue);
  world.queue.send = (envelopes) => {
    for (const { symbol, auction, turn } of envelopes.map(({ message }) => message))
      if (auction)
        shown.set(`${symbol} ${auction}`, (shown.get(`${symbol} ${auction}`) ?? new Set()).add(turn));
    return send(envelopes);
  };
  return shown;
}

it('keeps its promises on seeded walks', async () => {
  const faults = [];
  for (let seed = FIRST; seed < FIRST + WALKS; seed++) {
    const world = new World({ seed, faults: [0, 0.01, 0.05][seed % 3], limits: { requestsPerMinute: 1e9 } });
    const log = [];
    const thrown = await world.time.run(walk(world, seed, log)).catch((error) => error);
    const fault = world.errors[0] ?? thrown;
    if (fault) faults.push([`seed ${seed}: ${fault.message}`, ...(WALKS === 1 ? log : [])].join('\n'));
  }
  expect(faults).toEqual([]);
}, 600_000);
