// The whole sandbox in virtual time, laid out as it is hosted: separate API and matcher processes that share only
// a store, a queue and the machines. One seed decides every fault and the order of all work.
import { gzipSync } from 'node:zlib';
import { Machines, type MachineStart } from '../../shared/adapters/embedded/machines.ts';
import { createApi } from '../../shared/sandbox/api/api.ts';
import { ApiError, TickyardClient, type Transport } from '../../shared/sandbox/client.ts';
import { createKey } from '../../shared/sandbox/keys.ts';
import type { Limits } from '../../shared/sandbox/limits.ts';
import { matchBatch } from '../../shared/sandbox/matcher/matcher.ts';
import { LAST_ATTEMPT, type Delivery } from '../../shared/sandbox/queue.ts';
import { Sandbox } from '../../shared/sandbox/sandbox.ts';
import { seeded } from '../support/random.ts';
import { MemoryQueue } from './memory-queue.ts';
import { MemoryStore } from './memory-store.ts';
import { VirtualTime } from './time.ts';

export const SUNDAY = Date.parse('2026-12-20T03:00:00Z');

export class InjectedFault extends Error {}

/** Lets a client call the API with no socket between. */
export function transportTo(api: ReturnType<typeof createApi>): Transport {
  return async (url, { method, headers, body = '' }) => {
    const { pathname: path, searchParams } = new URL(url);
    const query = Object.fromEntries(searchParams);
    const response = await api({ method, path, query, headers, body: Buffer.from(body) });
    return { ...response, text: async () => response.body };
  };
}

export interface WorldOptions {
  seed?: number;
  /** The odds of a fault in each call to an adapter, and in each delivery. */
  faults?: number;
  limits?: Partial<Limits>;
  /** A request that waits for the matchers is told of their writes, and so takes no time. Otherwise it polls. */
  watch?: boolean;
}

export class World {
  readonly time = new VirtualTime(SUNDAY);
  readonly store = new MemoryStore();
  readonly queue: MemoryQueue;
  readonly machines: Machines;
  /** Every machine started, and the states that each auction's has been told of. */
  readonly started = new Map<string, MachineStart>();
  readonly finished = new Set<string>();
  readonly answers: string[] = [];
  readonly injected: Record<string, number> = {};
  /** Failures that were not injected. */
  readonly errors: unknown[] = [];
  readonly dead: { id: string; cause: string }[] = [];
  /** Called before each call to an adapter; what it throws, the caller gets. */
  before: (method: string, args) => void = () => {};
  private readonly random;
  private readonly processes = new Map<string, { sandbox: Sandbox; api; crashed: boolean }>();
  /** Faults pause while a message is near its last attempt: a long enough outage rightly ends a run. */
  private sheltered = 0;
  private ids = 0;

  constructor(private readonly options: WorldOptions = {}) {
    this.random = seeded(options.seed ?? 1);
    this.queue = new MemoryQueue(this.time.now, this.yield, (batch) => this.consume(batch));
    const late = (millis, signal) =>
      this.time.sleep(millis + (this.strikes('late timer', 5) ? this.random.between(1, 400_000) : 0), signal);
    const shelf = {
      unfinished: () => [],
      add: async (start) => !this.started.has(start.name) && Boolean(this.started.set(start.name, start)),
      finish: async (name) => void this.finished.add(name),
    };
    const time = { now: this.time.now, sleep: late };
    this.machines = new Machines({
      shelf,
      queue: this.queue,
      time,
      onError: (error) => this.errors.push(error),
    });
  }

  /** A client of a new key for `firm`. It does not retry by itself: see `surely`. */
  async client(firm: string) {
    const { key } = await createKey(this.store, firm);
    return new TickyardClient({ url: 'http://world', key, retries: 0, transport: this.transport });
  }

  /** Tries until the call gets an answer, with no wait between. */
  async surely<Result>(call: () => Promise<Result>): Promise<Result> {
    for (let tries = 1; ; tries++) {
      try {
        return await call();
      } catch (error) {
        if (!(error instanceof ApiError && error.transient) || this.errors.length > 0 || tries > 1000)
          throw error;
      }
    }
  }

  /** Zipped here, since the client would do it in real time. */
  zipped = (text: string) => gzipSync(text, { level: 1 });

  /** Ends every process, so that the next ones start cold. */
  restart() {
    this.processes.clear();
  }

  transport = transportTo(async (request) => {
    const process = this.process(`api ${this.options.faults && this.random.chance(0.15) ? 2 : 1}`);
    const response = await process.api(request);
    if (process.crashed || this.strikes('lost answer')) throw new InjectedFault('The connection was lost.');
    return response;
  });

  process(name: string) {
    const known = this.processes.get(name);
    if (known && !known.crashed) return known;
    const life = { crashed: false };
    const { store, queue, machines, time } = this;
    const guard = (target, ...methods) =>
      Object.fromEntries(
        methods.map((method) => [method, (...args) => this.call(life, target, method, args)]),
      );
    const sandbox = new Sandbox({
      store: { ...guard(store, 'get', 'list', 'put'), ...(this.options.watch && { watch: store.listen }) },
      queue: { laneFor: queue.laneFor, ...guard(queue, 'send') },
      clock: { now: time.now, sleep: time.sleep, ...guard(machines, 'startAuction', 'startTimer', 'answer') },
      limits: this.options.limits,
      newId: () => String(++this.ids).padStart(4, '0').padEnd(20, 'x'),
      onError: (error) => error instanceof InjectedFault || this.errors.push(error),
    });
    const process = Object.assign(life, { sandbox, api: createApi(sandbox) });
    this.processes.set(name, process);
    return process;
  }

  /** Lets other work that is due at this instant go first, or not. */
  private yield = () => this.time.sleep(0, undefined, this.random.next());

  private strikes(fault: string, weight = 1) {
    if (this.sheltered > 0 || !this.random.chance((this.options.faults ?? 0) * weight)) return false;
    this.injected[fault] = (this.injected[fault] ?? 0) + 1;
    return true;
  }

  private async call(life, target, method, args) {
    const writes = method !== 'get' && method !== 'list';
    if (this.options.faults && writes) await this.yield();
    this.before(method, args);
    if (writes && this.strikes('crash before a write')) life.crashed = true;
    if (life.crashed || this.strikes('throttling', writes ? 1 : 0.2)) throw new InjectedFault(method);
    if (method === 'answer') this.answers.push(args[1].state);
    const result = await target[method](...args);
    if (writes && this.strikes('crash after a write')) life.crashed = true;
    if (life.crashed) throw new InjectedFault(method);
    // An AWS client that hears nothing sends the same request again.
    return writes && this.strikes('lost reply') ? target[method](...args) : result;
  }

  private async consume(batch: Delivery[]) {
    const all = batch.map(({ id }) => id);
    const shelter = Number(batch[0]!.attempt > LAST_ATTEMPT - 4);
    this.sheltered += shelter;
    if (this.strikes('two matchers', 3)) void matchBatch(this.process('rival').sandbox, batch);
    const process = this.process(this.strikes('another matcher', 3) ? 'rival' : 'matcher');
    const { retry, dead } = await matchBatch(process.sandbox, batch);
    this.dead.push(...dead);
    const again = process.crashed || this.strikes('redelivery', 2);
    if (retry.length === 0 && this.strikes('late duplicate', 2)) {
      const { group, body } = this.random.pick(batch);
      void this.time.sleep(this.random.between(0, 600_000)).then(() => this.queue.push(group, body));
    }
    this.sheltered -= shelter;
    return again ? all : retry;
  }
}
