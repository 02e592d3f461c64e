import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { Gateway } from '../../shared/gateway/gateway.ts';
import { GatewayStore } from '../../shared/gateway/store.ts';
import { startServer } from '../../shared/local/server.ts';
import { LIMITS } from '../../shared/protocols/session/limits.ts';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { realTime } from '../../shared/sandbox/clock.ts';
import { scratchFolder } from '../support/cli.ts';
import { Inbox, PASSWORD } from '../support/wire.ts';

export const TEN_O_CLOCK = 36_000e9;
const SCENARIO = {
  date: '2017-11-20',
  symbols: { ZVZZT: { previousClose: 10 }, ZWZZT: { previousClose: 10 } },
  steps: [{ at: '10:00:00' }],
};
const CROWD = { CROWD: { firm: 'CRWD', protocol: 'FIX' } };

/** A clock that stands still until a test moves it. */
function stoppedClock() {
  let now = Date.now();
  let moved = new AbortController();
  return {
    now: () => now,
    sleep: (millis, signal) =>
      realTime.sleep(millis, AbortSignal.any([moved.signal, ...(signal ? [signal] : [])])),
    advance(seconds) {
      const sleepers = moved;
      now += seconds * 1000;
      moved = new AbortController();
      sleepers.abort();
    },
  };
}

/** A real sandbox for the tests of one file. Call it outside any test. */
export function sandbox() {
  const time = stoppedClock();
  const cleanups = [];
  let server;
  let crowdOrders = 0;
  afterEach(async () => {
    for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
  });
  afterAll(() => server.close());
  const folder = scratchFolder();
  beforeAll(async () => {
    server = await startServer({ port: 0, data: join(folder, 'server'), time });
  });

  /** A live run, by default of two stocks at 10:00, in which another firm trades through the port CROWD. */
  async function liveRun(scenario = {}, { guests, speed = 1 } = {}) {
    const api = new TickyardClient(server);
    const document = { ...SCENARIO, ...scenario, ports: { ...CROWD, ...scenario.ports } };
    const { id } = await api.createRun(document, { speed, guests });
    cleanups.push(() => api.stopRun(id));
    let cursor;
    const seen = [];
    const run = {
      api,
      server,
      address: { url: server.url, key: server.key, run: id, data: mkdtempSync(join(folder, 'gateway-')) },
      advance: time.advance,
      atEnd: (cleanup) => cleanups.push(cleanup),
      steps: (...steps) =>
        api.sendSteps(
          id,
          steps.map((step) => ({ symbol: 'ZVZZT', ...step })),
        ),
      /** Waits until the run's events hold one that `matches`, and gives them all. */
      async eventsUntil(matches) {
        while (!seen.some(matches)) {
          const page = await api.events(id, { cursor, wait: 20 });
          cursor = page.cursor;
          seen.push(...page.events);
        }
        return seen;
      },
      /** Enters the other firm's order, and waits until the exchange has it. */
      async crowd(side, qty, price, terms = {}) {
        const order = { id: `c${++crowdOrders}`, side, qty, price, port: 'CROWD', ...terms };
        await run.steps({ order });
        await run.eventsUntil((event) => event.id === order.id);
        return order.id;
      },
      async quote(bid, ask) {
        await run.steps({ quote: { bid, ask } });
      },
      /** Stops the run, and gives all its events. */
      async finish() {
        await api.stopRun(id);
        const events = [];
        for await (const page of api.follow(id)) events.push(...page.events);
        return events;
      },
      book: (symbol = 'ZVZZT') => api.book(id, symbol, { orders: true }),
      stop: () => api.stopRun(id),
    };
    return run;
  }

  /** A gateway in this process, with every protocol on a free port. */
  async function gatewayFor({ address }, { limits, ...options } = {}) {
    const log = new Inbox();
    const facts = await new TickyardClient(address).getRun(address.run);
    const gateway = new Gateway(new GatewayStore(join(address.data, 'gateway.lmdb')), facts, {
      host: '127.0.0.1',
      ports: { fix: 0, ouch42: 0, ouch50: 0, itch: 0 },
      password: PASSWORD,
      fixNeedsPassword: false,
      cancelOnDisconnect: false,
      mpids: [],
      limits: { ...LIMITS, ...limits },
      log: (line) => log.push(line),
      ...options,
    });
    const ports = await gateway.listen();
    const followed = gateway.follow(address);
    let closing;
    const close = () => (closing ??= gateway.close());
    cleanups.push(close);
    const logged = (pattern) =>
      log.until((lines) => lines.find((line) => pattern.test(line)), String(pattern));
    return { gateway, ports, close, followed, logged, log };
  }

  async function market(scenario, options) {
    const run = await liveRun(scenario);
    return { ...run, ...(await gatewayFor(run, options)) };
  }

  return { liveRun, gatewayFor, market };
}

export const GROUP_THREE = {
  symbols: { ZVZZT: { previousClose: 10, group: 'G3' } },
  steps: [{ at: '10:00:00', quote: { bid: '10.00', ask: '10.10' } }],
};

/** A market at `at`, quoted elsewhere at 9.90 by 10.10. */
export const quotedAt = (at, more = {}) => ({
  steps: [{ at, symbol: 'ZVZZT', quote: { bid: '9.90', ask: '10.10' } }],
  ...more,
});
