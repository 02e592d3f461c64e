import type { TradingDate } from '../market/calendar.ts';
import type { Port } from '../market/port.ts';
import type { Security } from '../market/security.ts';
import { guestPorts } from '../scenario/ports.ts';
import type { ExpectationResult } from '../scenario/types.ts';
import type { RunStatus } from './api/schemas.ts';
import type { Address } from './queue.ts';
import { Recent } from './recent.ts';
import { sortable, type Place, type Records } from './records.ts';
import { Timeline, type Script, type SentDay } from './timeline.ts';

/** What never changes in a run. Times are in milliseconds since 1970. */
export interface RunSetup {
  id: string;
  owner: string;
  guests: string[];
  name: string;
  date: TradingDate;
  rules?: TradingDate;
  seed: number;
  symbols: { security: Security; lane: string; steps: number }[];
  ports: Port[];
  /** How many steps a page of a symbol's script holds. */
  pageSteps: number;
  /** Null for a run played at once. */
  live: (Script & { speed: number }) | null;
  createdAt: number;
  /** When it is stopped, if it is still open. */
  closesAt: number;
  /** For all of its items, in seconds. */
  expires: number;
}

export interface RunState {
  /** Leaves `running` once every symbol has had its last event. */
  status: RunStatus;
  /** When it was told to stop. */
  stoppedAt: number | null;
  endedAt: number | null;
  error: string | null;
  days: SentDay[];
}

/** How far one symbol has come, as of its journal's entry number `entry`. */
export interface Progress {
  entry: number;
  played: number;
  failed: boolean;
  ended: boolean;
}

export interface StoredRun {
  setup: RunSetup;
  state: RunState;
}

export const runPartition = (id: string): string => `run/${id}`;

export function placeIn(setup: RunSetup, key: string): Place {
  return { partition: runPartition(setup.id), key, expires: setup.expires };
}

export function listingOf(setup: RunSetup, symbol: string): RunSetup['symbols'][number] | undefined {
  return setup.symbols.find(({ security }) => security.symbol === symbol);
}

/** The owner has every port of the scenario but those that it declares for a guest. */
export function portsOf({ owner, guests, ports }: RunSetup, firm: string): Port[] {
  return firm === owner ? ports.filter((port) => !guests.includes(port.firm)) : guestPorts(firm, ports);
}

export function addressesOf({ id, symbols }: RunSetup): Address[] {
  return symbols.map(({ security, lane }) => ({ format: 1, run: id, symbol: security.symbol, lane }));
}

export function timelineOf({ setup, state }: StoredRun): Timeline | null {
  return setup.live && new Timeline([...setup.live.days, ...state.days], setup.live.speed);
}

/** `now`, or when the run's clock stopped. */
export function runningUntil({ setup, state }: StoredRun, now: number): number {
  return Math.min(now, state.stoppedAt ?? state.endedAt ?? now, setup.closesAt);
}

export function isOpen({ state }: StoredRun): boolean {
  return state.status === 'running' && state.stoppedAt === null;
}

/** What is stored of a run apart from its symbols' journals. */
export class Runs {
  readonly #setups = new Recent<RunSetup>(200);

  constructor(private readonly records: Records) {}

  /** A run exists once it has a state. Of two tries at creating one, the first stands. */
  async create(draft: RunSetup): Promise<StoredRun> {
    const setup = await this.records.claim(placeIn(draft, 'setup'), draft);
    const opening: RunState = { status: 'running', stoppedAt: null, endedAt: null, error: null, days: [] };
    return { setup, state: await this.records.claim(placeIn(setup, 'state'), opening) };
  }

  async get(id: string): Promise<StoredRun | null> {
    const partition = runPartition(id);
    const state = await this.records.get<RunState>({ partition, key: 'state' });
    if (!state) return null;
    const setup =
      this.#setups.get(id) ?? (await this.records.get<RunSetup>({ partition, key: 'setup' }))?.value;
    if (!setup) return null;
    this.#setups.set(id, setup);
    return { setup, state: state.value };
  }

  /** Changes the state of a run that has not ended. */
  async change(setup: RunSetup, change: (state: RunState) => Partial<RunState> | null): Promise<StoredRun> {
    const state = await this.records.update<RunState>(placeIn(setup, 'state'), (before) => {
      const changes = before?.status === 'running' && change(before);
      return changes ? { ...before, ...changes } : null;
    });
    return { setup, state: state as RunState };
  }

  async fail(setup: RunSetup, error: string, now: number): Promise<void> {
    await this.change(setup, () => ({ status: 'error', error, endedAt: now }));
  }

  /** Notes a symbol's progress, and ends the run if that symbol was the last. */
  async report(setup: RunSetup, symbol: string, progress: Progress, now: number): Promise<void> {
    const place = placeIn(setup, `progress/${encodeURIComponent(symbol)}`);
    await this.records.update<Progress>(place, (before) =>
      before && before.entry >= progress.entry ? null : progress,
    );
    if (!progress.ended) return;
    const ended = (await this.progress(setup)).filter((each) => each.ended);
    if (ended.length < setup.symbols.length) return;
    const verdict = ended.some((each) => each.failed) ? 'failed' : 'passed';
    await this.change(setup, ({ stoppedAt }) => ({
      status: stoppedAt === null ? verdict : 'stopped',
      endedAt: stoppedAt ?? now,
    }));
  }

  progress(setup: RunSetup): Promise<Progress[]> {
    return this.records.all(runPartition(setup.id), 'progress');
  }

  async addResults(
    setup: RunSetup,
    symbol: string,
    entry: number,
    results: ExpectationResult[],
  ): Promise<void> {
    await this.records.put(
      placeIn(setup, `results/${encodeURIComponent(symbol)}/${sortable(entry)}`),
      results,
    );
  }

  async results(setup: RunSetup): Promise<ExpectationResult[]> {
    const lists = await this.records.all<ExpectationResult[]>(runPartition(setup.id), 'results');
    return lists
      .flat()
      .sort((a, b) => a.date.localeCompare(b.date) || a.time.localeCompare(b.time) || a.step - b.step);
  }
}
