import type { TradingDate } from '../market/calendar.ts';
import type { DeclineLevel, NextDayCommand } from '../market/commands.ts';
import type { Port } from '../market/port.ts';
import type { Security } from '../market/security.ts';
import type { MarketTime } from '../market/time.ts';
import { guestPorts } from '../scenario/ports.ts';
import type { ExpectationResult } from '../scenario/types.ts';
import { tallyOf, type Tally } from '../scenario/verdict.ts';
import type { Prompt, RunStatus } from './api/schemas.ts';
import { upgradeSetup, upgradeState, type SetupOfFormat1, type StateOfFormat1 } from './format-1.ts';
import type { Address } from './queue.ts';
import { Recent } from './recent.ts';
import { FORMAT, sortable, under, type Place, type Records } from './records.ts';
import {
  Timeline,
  versionOf,
  type Moment,
  type Reading,
  type Release,
  type Script,
  type Setting,
} from './timeline.ts';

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
  live: (Script & { first: Setting }) | null;
  /** How many are scripted. Format 1 did not count them. */
  expectations?: number;
  createdAt: number;
  /** When it is stopped, if it is still open. */
  closesAt: number;
  /** For all of its items, in seconds. */
  expires: number;
}

export interface DayChange {
  date: TradingDate;
  request: string;
  /** The symbols that have a dividend or a split. */
  actions: [symbol: string, command: NextDayCommand][];
}

/** A day that the owner began by sending a step. */
export interface SentDay extends DayChange {
  /** The setting of the clock that began it. */
  setting: Setting;
  /** The step's time on the day before, if the symbols gathered for it. */
  from?: MarketTime;
}

export interface Breaker {
  request: string;
  level: DeclineLevel;
}

/** A circuit breaker that the owner sent. */
export interface SentBreaker extends Breaker {
  at: Moment;
  /** The setting with which the clock went on. */
  setting: Setting;
}

/** A step that every symbol must have at one market time. See gathering.ts. */
export type JointStep = Breaker | DayChange;

/** An owner's move of the clock. `content` is the digest of the request's body. */
export interface Move {
  request: string;
  content: string;
  /** How many the run has had. */
  count: number;
  target: Moment;
}

export type OpenPrompt = Omit<Prompt, 'until'> & { until: number };

export interface RunState {
  /** Leaves `running` once every symbol has had its last event. */
  status: RunStatus;
  /** When it was told to stop. */
  stoppedAt: number | null;
  endedAt: number | null;
  error: string | null;
  days: SentDay[];
  breakers?: SentBreaker[];
  /** The step for which the symbols are gathering. */
  pending?: JointStep;
  /** The symbol whose matcher ended the last gathering, and must tell the others. */
  timedBy?: string;
  /** Absent until the clock leaves its first setting. */
  clock?: Setting;
  move?: Move;
  /** The `await` that holds the clock. */
  prompt?: OpenPrompt;
  /** Kept once the run has ended, so that a list of runs need not read their results. */
  tally?: Tally;
}

/** How far one symbol has come, as of its journal's entry number `entry`. */
export interface Progress {
  entry: number;
  played: number;
  failed: boolean;
  ended: boolean;
  /** In a live run: the version of the last setting that it has followed, and where that first took it. */
  setting?: number;
  at?: Moment;
}

export interface StoredRun {
  setup: RunSetup;
  state: RunState;
}

/** Their progress comes to less than one of DynamoDB's read units. */
const SAMPLE_SYMBOLS = 16;

const progressKey = (symbol: string): string => `progress/${encodeURIComponent(symbol)}`;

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
  return symbols.map(({ security, lane }) => ({ format: FORMAT, run: id, symbol: security.symbol, lane }));
}

export function timelineOf({ setup, state }: StoredRun): Timeline | null {
  return setup.live && new Timeline(setup.live, state.clock ?? setup.live.first);
}

/** `now`, or when the run's clock stopped. */
export function runningUntil({ setup, state }: StoredRun, now: number): number {
  return Math.min(now, state.stoppedAt ?? state.endedAt ?? now, setup.closesAt);
}

export function readingOf(run: StoredRun, now: number): Reading | undefined {
  const setting = timelineOf(run)?.setting;
  return setting && { setting, at: runningUntil(run, now) };
}

export function isOpen({ state }: StoredRun): boolean {
  return state.status === 'running' && state.stoppedAt === null;
}

/** Whether every symbol has followed the clock's last setting. Read `progress` before the run. */
export function isSettled({ setup, state }: StoredRun, progress: Progress[]): boolean {
  const { live } = setup;
  if (!live || state.status !== 'running') return true;
  if (state.pending) return false;
  const there = progress.filter(({ setting = -1 }) => setting >= versionOf(state.clock ?? live.first));
  return there.length === setup.symbols.length;
}

function stateOf(setup: RunSetup, stored: RunState, format?: number): RunState {
  return format === 1 ? upgradeState(setup, stored as unknown as StateOfFormat1) : stored;
}

/** What is stored of a run apart from its symbols' journals. */
export class Runs {
  readonly #setups = new Recent<RunSetup>(200);

  constructor(private readonly records: Records) {}

  /** A run exists once it has a state. Of two tries at creating one, the first stands. */
  async create(draft: RunSetup): Promise<StoredRun> {
    await this.records.claim(placeIn(draft, 'setup'), draft);
    const opening: RunState = { status: 'running', stoppedAt: null, endedAt: null, error: null, days: [] };
    await this.records.claim(placeIn(draft, 'state'), opening);
    return (await this.get(draft.id)) as StoredRun;
  }

  async get(id: string): Promise<StoredRun | null> {
    const state = await this.records.get<RunState>({ partition: runPartition(id), key: 'state' });
    const setup = state && (this.#setups.get(id) ?? (await this.#readSetup(id)));
    return setup && { setup, state: stateOf(setup, state.value, state.format) };
  }

  /** Changes the state of a run that has not ended. */
  async change(
    setup: RunSetup,
    change: (state: RunState) => Partial<RunState> | null | Promise<Partial<RunState> | null>,
  ): Promise<StoredRun> {
    let state!: RunState;
    await this.records.update<RunState>(placeIn(setup, 'state'), async (stored, format) => {
      state = stateOf(setup, stored as RunState, format);
      const changes = state.status === 'running' && (await change(state));
      return changes ? (state = { ...state, ...changes }) : null;
    });
    return { setup, state };
  }

  /** Lets the clock go on from an `await` that has ended, and shows the one that holds it now. Safe to repeat. */
  noteAwaits(setup: RunSetup, release?: Release, prompt?: OpenPrompt): Promise<StoredRun> {
    return this.change(setup, (state) => {
      const timeline = timelineOf({ setup, state }) as Timeline;
      const clock = release && timeline.released(release);
      const holds = prompt?.number === (clock ?? timeline.setting).awaited + 1;
      if (clock) return { clock, prompt: holds ? prompt : undefined };
      return holds && !state.prompt ? { prompt } : null;
    });
  }

  async fail(setup: RunSetup, error: string, now: number): Promise<void> {
    await this.change(setup, () => ({ status: 'error', error, endedAt: now }));
  }

  /** Notes a symbol's progress, and ends the run if that symbol was the last. */
  async report(setup: RunSetup, symbol: string, progress: Progress, now: number): Promise<void> {
    await this.records.update<Progress>(placeIn(setup, progressKey(symbol)), (before) =>
      before && before.entry >= progress.entry ? null : progress,
    );
    const ended = progress.ended && (await this.progressIfAll(setup, symbol, (each) => each.ended));
    if (!ended) return;
    const outcome = ended.some((each) => each.failed) ? 'failed' : 'passed';
    const { expectations } = setup;
    const tally = expectations === undefined ? undefined : tallyOf(await this.results(setup), expectations);
    const { state } = await this.change(setup, ({ stoppedAt }) => ({
      status: stoppedAt === null ? outcome : 'stopped',
      endedAt: stoppedAt ?? now,
      tally,
    }));
    // An export takes a stopped run's slower symbols on, and so may reach more of its expectations.
    if (tally && JSON.stringify(state.tally) !== JSON.stringify(tally))
      await this.records.update<RunState>(
        placeIn(setup, 'state'),
        (stored) => stored && { ...stored, tally },
      );
  }

  progress(setup: RunSetup): Promise<Progress[]> {
    return this.records.all(runPartition(setup.id), 'progress');
  }

  /** Every symbol's progress, if `test` holds of each. All of them ask, so each first tries a few beside itself. */
  async progressIfAll(
    setup: RunSetup,
    asker: string,
    test: (progress: Progress) => boolean,
  ): Promise<Progress[] | null> {
    const { records } = this;
    if (setup.symbols.length > SAMPLE_SYMBOLS) {
      const range = { ...under('progress'), from: progressKey(asker), limit: SAMPLE_SYMBOLS };
      for (const item of await records.store.list(runPartition(setup.id), range))
        if (!test((await records.decode<Progress>(item)).value)) return null;
    }
    const all = await this.progress(setup);
    return all.length === setup.symbols.length && all.every(test) ? all : null;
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

  async #readSetup(id: string): Promise<RunSetup | null> {
    const stored = await this.records.get<RunSetup>({ partition: runPartition(id), key: 'setup' });
    if (!stored) return null;
    const { format, value } = stored;
    const setup = format === 1 ? upgradeSetup(value as unknown as SetupOfFormat1) : value;
    this.#setups.set(id, setup);
    return setup;
  }
}
