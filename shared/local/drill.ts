import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Gateway, type GatewayOptions, type LocalRefusal, type TcpPorts } from '../gateway/gateway.ts';
import type { RunFacts } from '../gateway/observed-run.ts';
import { GatewayStore } from '../gateway/store.ts';
import type { MarketEvent } from '../market/events.ts';
import { DEFAULT_FIRM } from '../market/port.ts';
import { formatTime } from '../market/time.ts';
import { TickyardClient, type Run } from '../sandbox/client.ts';
import { asWritten } from '../scenario/merge.ts';
import type { Scenario } from '../scenario/types.ts';
import { writeScenario } from '../scenario/write.ts';
import { startServer, type Server, type ServerOptions } from './server.ts';
import { Stories } from './stories.ts';

export interface DrillOptions {
  speed: number;
  server: Pick<ServerOptions, 'port' | 'consoleFolder' | 'onError'>;
  gateway: Omit<GatewayOptions, 'onLogin' | 'onRefusal'>;
  /** Hears where clients can connect, before the clock starts. */
  onReady(ready: DrillAddresses): void | Promise<void>;
  /** Ends the drill early. */
  signal?: AbortSignal;
}

export interface DrillAddresses {
  url: string;
  key: string;
  ports: TcpPorts;
  facts: RunFacts;
}

export interface DrillResult extends Pick<Run, 'error' | 'expectations'> {
  stories: Stories;
}

const POLL_MS = 100;

function factsOf({ date, rules, ports, securities, steps }: Scenario, speed: number): RunFacts {
  const time = formatTime(steps[0]?.command.time ?? 0);
  return { firm: DEFAULT_FIRM, date, rules, ports, securities, speed, clock: { date, time } };
}

/** Plays the scenario live until its last step, and gives the id of the run, which has then ended. */
async function playLive(
  scenario: Scenario,
  server: Server,
  gateway: Gateway,
  options: DrillOptions,
): Promise<string> {
  const client = new TickyardClient(server);
  const { id } = await client.createRun(writeScenario(scenario, 'json'), { speed: options.speed });
  options.gateway.log(`the clock has started: run ${id}`);
  const followed = gateway.follow({ url: server.url, key: server.key, run: id });
  for (;;) {
    const { status, progress } = await client.getRun(id);
    if (options.signal?.aborted || status !== 'running' || progress.done === progress.total) break;
    await Promise.race([sleep(POLL_MS), followed]);
  }
  await client.stopRun(id);
  await followed;
  return id;
}

async function drillIn(
  folder: string,
  scenario: Scenario,
  options: DrillOptions,
): Promise<DrillResult | null> {
  const { signal } = options;
  const facts = factsOf(scenario, options.speed);
  const refusals: LocalRefusal[] = [];
  let onLogin = (): void => {};
  const loggedIn = new Promise<boolean>((resolve) => {
    onLogin = () => resolve(true);
    signal?.addEventListener('abort', () => resolve(false), { once: true });
    if (signal?.aborted) resolve(false);
  });
  const store = new GatewayStore(join(folder, 'gateway.lmdb'));
  let gateway: Gateway | undefined;
  let server: Server | undefined;
  try {
    gateway = new Gateway(store, facts, {
      ...options.gateway,
      onLogin,
      onRefusal: (refusal) => refusals.push(refusal),
    });
    server = await startServer({ ...options.server, data: join(folder, 'server') });
    await options.onReady({ url: server.url, key: server.key, ports: await gateway.listen(), facts });
    if (!(await loggedIn)) return null;

    const id = await playLive(scenario, server, gateway, options);
    const client = new TickyardClient(server);
    const stories = new Stories(gateway.owns.bind(gateway));
    for await (const { events } of client.follow(id))
      for (const event of events) stories.add(event as MarketEvent);
    for (const refusal of refusals) stories.addRefusal(refusal);
    const { error, expectations } = await client.getRun(id);
    return { stories, error, expectations: asWritten(scenario, expectations) };
  } finally {
    await (gateway?.close() ?? store.abandon());
    await server?.close();
  }
}

/**
 * Starts a sandbox and a gateway, plays the scenario live from the first login, and leaves nothing behind. Null if it
 * was ended before a client logged in.
 */
export async function runDrill(scenario: Scenario, options: DrillOptions): Promise<DrillResult | null> {
  const folder = mkdtempSync(join(tmpdir(), 'tickyard-drill-'));
  try {
    return await drillIn(folder, scenario, options);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
