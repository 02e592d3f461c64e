import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Gateway, type GatewayOptions, type TcpPorts } from '../gateway/gateway.ts';
import { passwordFrom } from '../gateway/logins.ts';
import type { RunFacts } from '../gateway/observed-run.ts';
import { GatewayStore } from '../gateway/store.ts';
import { nodeTransport } from '../gateway/transport.ts';
import { DEFAULT_FIRM } from '../market/port.ts';
import { formatTime } from '../market/time.ts';
import { TickyardClient, type Run } from '../sandbox/client.ts';
import type { Speed } from '../sandbox/timeline.ts';
import { countExpectations } from '../scenario/expect.ts';
import { asWritten } from '../scenario/merge.ts';
import { RefusedSteps } from '../scenario/refused-steps.ts';
import type { ExpectationResult, Scenario } from '../scenario/types.ts';
import { writeScenario } from '../scenario/write.ts';
import { Seen } from './seen.ts';
import { startServer, type Server, type ServerOptions } from './server.ts';

export interface LocalOptions {
  speed: Speed;
  server: Pick<ServerOptions, 'port' | 'consoleFolder' | 'onError'>;
  gateway: Omit<GatewayOptions, 'anyLogin' | 'onRefusal'>;
}

export const newPassword = (): string => passwordFrom(randomBytes(16).toString('hex'), '');

function factsOf({ date, rules, ports, securities, steps }: Scenario, speed: Speed): RunFacts {
  const time = formatTime(steps[0]?.command.time ?? 0);
  return { firm: DEFAULT_FIRM, date, rules, ports, securities, speed, clock: { date, time } };
}

const remove = (folder: string): void => rmSync(folder, { recursive: true, force: true });

/** A sandbox and a gateway in this process, for one live run of one scenario. It keeps nothing. */
export class LocalExchange {
  readonly client: TickyardClient;
  /** Null until `begin`. */
  run: string | null = null;
  /** Settles when the gateway has carried the run's last event, or has failed. */
  #followed: Promise<void> = Promise.resolve();
  #failure?: { error: unknown };
  #disconnected?: Promise<void>;
  #closed?: Promise<void>;

  private constructor(
    readonly scenario: Scenario,
    readonly server: Server,
    readonly gateway: Gateway,
    readonly ports: TcpPorts,
    readonly seen: Seen,
    private readonly folder: string,
  ) {
    this.client = new TickyardClient({ ...server, transport: nodeTransport, retries: 2 });
  }

  /** Clients may log in from here on. Their orders wait for `begin`. */
  static async open(scenario: Scenario, options: LocalOptions): Promise<LocalExchange> {
    const folder = mkdtempSync(join(tmpdir(), 'tickyard-drill-'));
    const seen = new Seen();
    let store: GatewayStore | undefined;
    let gateway: Gateway | undefined;
    let server: Server | undefined;
    try {
      store = new GatewayStore(join(folder, 'gateway.lmdb'));
      gateway = new Gateway(store, factsOf(scenario, options.speed), seen.attach(options.gateway));
      server = await startServer({ ...options.server, data: join(folder, 'server') });
      // Open files outlive their names, so not even a killed process leaves any. Windows would refuse.
      if (process.platform !== 'win32') remove(folder);
      return new LocalExchange(scenario, server, gateway, await gateway.listen(), seen, folder);
    } catch (error) {
      await (gateway?.close() ?? store?.abandon());
      await server?.close();
      remove(folder);
      throw error;
    }
  }

  /** Starts the run, and gives its id. */
  async begin(): Promise<string> {
    const { client, scenario, gateway, server } = this;
    const { id } = await client.createRun(writeScenario(scenario, 'json'), { speed: gateway.facts.speed });
    this.run = id;
    this.#followed = gateway.follow({ url: server.url, key: server.key, run: id });
    this.#followed.catch((error: unknown) => (this.#failure = { error }));
    return id;
  }

  /** The run, with each result at its step and line in the user's file. Throws if the gateway has failed. */
  async describe(): Promise<Run> {
    if (this.#failure) throw this.#failure.error;
    const run = await this.client.getRun(this.run as string);
    return { ...run, expectations: asWritten(this.scenario, run.expectations) };
  }

  /** What finds the refusals among the run's events. Where nothing is checked, a client may try what it likes. */
  refusals(results: ExpectationResult[]): RefusedSteps {
    const { scenario, gateway } = this;
    const checks = countExpectations(scenario.steps) > 0;
    const refused = new RefusedSteps(scenario, (firm, id) => checks && gateway.owns(firm, id));
    for (const result of results) refused.see(result);
    return refused;
  }

  /** Ends the run behind the requests that have come, and tells the clients. */
  async end(): Promise<void> {
    if (this.run === null) return;
    await this.gateway.settled();
    await this.client.stopRun(this.run);
    await this.#followed;
  }

  /** Closes the gateway. The run can still be read. */
  disconnect(): Promise<void> {
    return (this.#disconnected ??= this.gateway.close());
  }

  close(): Promise<void> {
    return (this.#closed ??= this.disconnect()
      .finally(() => this.server.close())
      .finally(() => remove(this.folder)));
  }
}

/** Whether the run has played its last scripted step, or has ended without it. */
export function hasPlayed({ status, progress, settled }: Run): boolean {
  return status !== 'running' || (settled && progress.done === progress.total);
}
