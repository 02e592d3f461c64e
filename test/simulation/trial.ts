// One seed's scenario through a disturbed sandbox, held to what the engine alone makes of it.
import { START_OF_DAY } from '../../shared/market/calendar.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import { timeOf } from '../../shared/market/time.ts';
import type { TickyardClient } from '../../shared/sandbox/client.ts';
import { playToEnd } from '../../shared/scenario/play.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import type { Scenario } from '../../shared/scenario/types.ts';
import { writeScenario } from '../../shared/scenario/write.ts';
import { audit } from '../auditor/auditor.ts';
import { flowsOf, randomScenario } from '../auditor/flow/index.ts';
import { seeded } from '../support/random.ts';
import { stepToEnd } from '../support/stepping.ts';
import { World } from './world.ts';

export interface Trial {
  seed: number;
  /** `stepped`: scripted, on a clock that stands and is moved in random jumps. */
  live: boolean | 'stepped';
  faults: number;
  scenario: Scenario;
}

const SYMBOLS = ['ZVZZT', 'ZWZZT', 'BRK.B'];
const GUESTS = ['ALFA', 'BETA', 'GAMA'];
const MILLISECOND = 1e6;

export function trialOf(
  seed: number,
  { live = seed % 8 === 4 ? 'stepped' : seed % 8 === 0, commands = 0 } = {},
): Trial {
  const random = seeded(seed);
  const symbols = SYMBOLS.slice(0, random.between(1, 3));
  const days = random.pick([1, 1, 2, 3]);
  commands ||= symbols.length * days * (live === true ? 150 : random.pick([300, 1000, 3000]));
  const scenario = randomScenario(seed, { symbols, days, commands });
  // A scenario's `nextDay` can name only one symbol's dividend or split.
  for (const { symbol, command } of scenario.steps)
    if (command.action === 'nextDay' && symbol !== symbols[0]) command.dividend = command.split = undefined;
  // In a scenario a `nextDay` is no earlier than any symbol's last step, and a reverse split's halt shows that.
  for (const [index, { command }] of scenario.steps.entries())
    if (command.action === 'nextDay') command.time = scenario.steps[index - 1]?.command.time ?? command.time;
  // A live clock counts milliseconds.
  if (live === true) for (const { command } of scenario.steps) command.time -= command.time % MILLISECOND;
  return { seed, live, scenario, faults: random.pick([0.003, 0.01, 0.03]) };
}

async function eventsOf(world: World, client: TickyardClient, id: string) {
  const events: MarketEvent[] = [];
  for (let page, quiet = 0, before; !page?.ended; quiet = page.events.length > 0 ? 0 : quiet + 1) {
    // Fifty waits are longer than the latest timer.
    if (quiet % 50 === 49) {
      const { progress } = await world.surely(() => client.getRun(id));
      const now = progress.done + world.answers.length;
      if (now === before) throw new Error('The run has stalled.');
      before = now;
    }
    const cursor = page?.cursor;
    page = await world.surely(() => client.events(id, { cursor, wait: 20 }));
    for (const event of page.events) events.push(event);
  }
  return events;
}

async function playAtOnce(world: World, text: string) {
  const owner = await world.client('TEST');
  const body = world.zipped(text);
  const { id } = await world.surely(() => owner.createRun(body, { idempotencyKey: 'run' }));
  return { events: await eventsOf(world, owner, id), exported: null };
}

/** Each firm sends its own orders as a guest, and the owner all else, each at its time on the run's clock. */
async function playLive(world: World, text: string) {
  const { steps, ...head } = JSON.parse(text);
  const clients = new Map<string, TickyardClient>();
  for (const firm of ['TEST', ...GUESTS]) clients.set(firm, await world.client(firm));
  const owner = clients.get('TEST')!;
  const options = { speed: 1, guests: GUESTS, idempotencyKey: 'run' };
  const { id } = await world.surely(() => owner.createRun({ ...head, steps: [{ at: '04:00' }] }, options));

  let clock = START_OF_DAY;
  for (const [index, { at, ...step }] of steps.entries()) {
    const time = at === undefined ? clock : timeOf(at);
    await world.time.pass((time - clock) / MILLISECOND);
    clock = step.nextDay ? START_OF_DAY : time;
    if (Object.keys(step).every((key) => key === 'symbol')) continue;
    const port = (step.order ?? step.cancel ?? step.replace)?.port;
    const sender = clients.get(head.ports[port]?.firm) ?? owner;
    await world.surely(() => sender.sendSteps(id, [step], { idempotencyKey: `step ${index}` }));
  }
  await world.surely(() => owner.stopRun(id));
  const exported = await world.surely(() => owner.exportScenario(id));
  return { events: await eventsOf(world, owner, id), exported };
}

async function playStepped(world: World, text: string, seed: number) {
  const owner = await world.client('TEST');
  const body = world.zipped(text);
  const { id } = await world.surely(() => owner.createRun(body, { speed: 0, idempotencyKey: 'run' }));
  await stepToEnd(owner, id, readScenario(text), seed, (call) => world.surely(call));
  await world.surely(() => owner.stopRun(id));
  const exported = await world.surely(() => owner.exportScenario(id));
  return { events: await eventsOf(world, owner, id), exported };
}

function difference(what: string, wanted: MarketEvent[], got: MarketEvent[]) {
  if (JSON.stringify(wanted) === JSON.stringify(got)) return null;
  const index = [...wanted, null].findIndex((event, at) => JSON.stringify(event) !== JSON.stringify(got[at]));
  return `${what}: event ${index + 1} is\n  ${JSON.stringify(got[index])}\nand should be\n  ${JSON.stringify(wanted[index])}`;
}

function finding(scenario: Scenario, events: MarketEvent[]) {
  for (const { setup, commands } of flowsOf(scenario)) {
    const { symbol } = setup.security;
    const [first] = audit(
      setup,
      commands,
      events.filter((event) => event.symbol === symbol),
    );
    if (first) return `audit ${first.check}: ${symbol} at seq ${first.seq}: ${first.message}`;
  }
  return null;
}

/** An audit's finding needs no sandbox, and the engine alone shrinks it many times faster. */
export async function auditAlone({ scenario }: Trial) {
  return { failure: finding(scenario, playToEnd(scenario).events) };
}

/** `failure` starts with its kind, then a colon. */
export async function runTrial({ seed, live, faults, scenario }: Trial) {
  // Steps that are sent at their times on a running clock cannot wait for a circuit breaker's poll.
  const world = new World({ seed, faults, limits: { requestsPerMinute: 1e9 }, watch: live === true });
  const check = async () => {
    const wanted = playToEnd(scenario).events;
    const { events, exported } = await world.time.run(
      (live === 'stepped' ? playStepped : live ? playLive : playAtOnce)(
        world,
        writeScenario(scenario, 'json'),
        seed,
      ),
    );
    await world.time.run(world.time.pass(3_600_000));
    const auctions = [...world.started.values()].filter((start) => 'auction' in start);
    const unfinished = auctions.find(({ name }) => !world.finished.has(name));
    if (world.errors.length > 0) throw world.errors[0];
    const failure =
      difference('sandbox', wanted, events) ??
      (exported && difference('export', wanted, playToEnd(readScenario(exported)).events)) ??
      (unfinished && `machine: ${unfinished.name} never ended`) ??
      finding(scenario, events);
    return { failure, events: events.length, auctions: auctions.length };
  };
  const outcome = await check().catch((error) => {
    const cause = world.errors[0] ?? error;
    return { failure: `thrown: ${cause.stack ?? cause}`, events: 0, auctions: 0 };
  });
  return { ...outcome, injected: world.injected };
}
