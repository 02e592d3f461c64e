import { isUtf8 } from 'node:buffer';
import { START_OF_DAY, type TradingDate } from '../../market/calendar.ts';
import type { NextDayCommand } from '../../market/commands.ts';
import { countExpectations } from '../../scenario/expect.ts';
import { readLooseSteps } from '../../scenario/loose.ts';
import { isMapping } from '../../scenario/syntax/yaml.ts';
import type { Step } from '../../scenario/types.ts';
import type { Envelope } from '../queue.ts';
import { digest } from '../records.ts';
import {
  addressesOf,
  isOpen,
  portsOf,
  readingOf,
  timelineOf,
  type RunSetup,
  type RunState,
  type SentDay,
  type StoredRun,
} from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import type { Reading, Timeline } from '../timeline.ts';
import { ending, requestsPartition, visibleRun } from './access.ts';
import { bodyOf, keyReused, requestNameOf, type Call } from './call.ts';
import type { ApiResponse } from './http.ts';
import { holdTo, jsonResponse, overLimit, Refusal, type NamedLimit } from './problem.ts';

/** What is kept of a request that has an Idempotency-Key. */
interface Receipt {
  content: string;
  /** The run's day at the first try, against which a `nextDay` is read at every try. */
  date: TradingDate;
  /** The run's clock at the first try. Format 1 had none. */
  reading?: Reading;
}

const runEnded = (): Refusal => new Refusal(409, 'The run has ended, and takes no more steps.');

/**
 * The events that end an `await` can be read a moment before the run is told. A step that answers them must find the
 * clock gone on, in another symbol too.
 */
async function withAwaitEnded(sandbox: Sandbox, run: StoredRun): Promise<StoredRun> {
  const { setup } = run;
  const timeline = setup.symbols.length > 1 && isOpen(run) ? timelineOf(run) : null;
  if (!timeline?.hold || !timeline.isHeldAt(sandbox.clock.now())) return run;
  const release = (await sandbox.journal(setup, timeline.hold.symbol).lastEntry())?.effects.release;
  return sandbox.runs.noteAwaits(setup, release);
}

function readSteps(call: Call, { setup }: StoredRun, body: Uint8Array, date: TradingDate): Step[] {
  const { firm, sandbox } = call;
  const securities = setup.symbols.map(({ security }) => security);
  const guest = firm === setup.owner ? undefined : firm;
  const vetCount = (count: number): void => holdTo(sandbox.limits, 'stepsPerRequest', count);
  const context = { date, securities, ports: portsOf(setup, firm), guest, vetCount };
  try {
    // JSON that prints back as it came has lost no digit and no doubled key, and needs no slow YAML parser.
    const text = Buffer.from(body).toString();
    const value: unknown = JSON.parse(text);
    if (isMapping(value) && JSON.stringify(value) === text && isUtf8(body))
      return readLooseSteps(value, context);
  } catch {
    // Reading the text gives the fault a line and column.
  }
  return readLooseSteps(body, context);
}

async function spend({ sandbox }: Call, setup: RunSetup, limit: NamedLimit, amount: number): Promise<void> {
  const { allowances, limits } = sandbox;
  const place = { partition: requestsPartition(setup), key: `count/${limit}`, expires: setup.expires };
  if (!(await allowances.take(place, 0, amount, limits[limit]))) throw overLimit(limits, limit);
}

/** A day change is the whole run's, so it goes on the run's clock before any symbol hears of it. */
async function beginDays(
  { sandbox }: Call,
  { setup }: StoredRun,
  request: string,
  steps: Step[],
): Promise<void> {
  const days = new Map<TradingDate, Omit<SentDay, 'setting'>>();
  for (const { symbol, command } of steps) {
    const { date, dividend, split } = command as NextDayCommand;
    if (!days.has(date)) days.set(date, { date, request, actions: [] });
    if (dividend !== undefined || split) days.get(date)?.actions.push([symbol, command as NextDayCommand]);
  }
  const begun = (state: RunState): boolean => state.days.some((day) => day.request === request);
  const after = await sandbox.runs.change(setup, (state) => {
    if (state.stoppedAt !== null || begun(state)) return null;
    const [first = ''] = days.keys();
    if (state.days.some(({ date }) => date >= first))
      throw new Refusal(409, 'Another request has just changed the day.');
    holdTo(sandbox.limits, 'daysPerRun', state.days.length + days.size);
    const [timeline, now] = [timelineOf({ setup, state }) as Timeline, sandbox.clock.now()];
    // Each day has a setting of its own, so that a symbol is behind until it has begun the last.
    const sent = [...days.values()].map((day, index) => {
      const setting = timeline.movedTo({ date: day.date, time: START_OF_DAY }, now);
      return { ...day, setting: { ...setting, number: setting.number + index } };
    });
    return { days: [...state.days, ...sent], clock: sent.at(-1)?.setting };
  });
  if (!begun(after.state)) throw runEnded();
}

function envelopesOf(
  { sandbox, firm }: Call,
  run: StoredRun,
  request: string,
  { date, reading }: Receipt,
  all: Step[],
): Envelope[] {
  let bytes = 0;
  return addressesOf(run.setup).flatMap((address, index) => {
    const steps = all.filter(({ symbol }) => symbol === address.symbol);
    if (steps.length === 0) return [];
    holdTo(sandbox.limits, 'stepBytesPerRequest', (bytes += Buffer.byteLength(JSON.stringify(steps))));
    const message = { kind: 'steps', ...address, request, date, reading, sender: firm, steps } as const;
    return [{ message, dedupId: `${address.run}-${index}-${request}` }];
  });
}

/** For a run that is no longer open: a 202 stands only if the steps got in before the end. */
async function confirm(
  { sandbox }: Call,
  { setup }: StoredRun,
  request: string,
  envelopes: Envelope[],
): Promise<void> {
  const ended = await ending(sandbox, setup.id);
  if (!ended)
    throw new Refusal(503, 'The run is stopping. Send the request again to learn whether it was applied.');
  const missed: string[] = [];
  for (const { message } of envelopes) {
    const journal = sandbox.journal(setup, message.symbol);
    if (!(await sandbox.replicas.use(journal, ({ notes }) => notes.get(`request/${request}`))))
      missed.push(message.symbol);
  }
  if (missed.length > 0)
    throw new Refusal(
      409,
      `The run has ended (${ended.state.status}); the steps for ${missed.join(', ')} were not applied.`,
    );
}

async function takeSteps(call: Call, named: string | null): Promise<ApiResponse> {
  const { sandbox } = call;
  const { records, limits, clock } = sandbox;
  const run = await withAwaitEnded(sandbox, await visibleRun(call));
  const { setup } = run;
  if (!setup.live) throw new Refusal(409, 'Steps can be sent only into a live run: start one with ?speed=1.');

  const body = bodyOf(call.request, limits);
  holdTo(limits, 'stepBytesPerRequest', body.length);
  const request = named ?? sandbox.newId();
  const place = { partition: requestsPartition(setup), key: `request/${request}`, expires: setup.expires };
  const earlier = named === null ? undefined : (await records.get<Receipt>(place))?.value;
  const content = digest(body);
  if (earlier && earlier.content !== content) throw keyReused();
  if (!earlier && !isOpen(run)) throw runEnded();

  const now = clock.now();
  const timeline = timelineOf(run) as Timeline;
  const receipt = earlier ?? { content, date: timeline.momentAt(now).date, reading: readingOf(run, now) };
  const steps = readSteps(call, run, body, receipt.date);
  const dayChanges = steps.filter(({ command }) => command.action === 'nextDay');
  // Refused before it has a receipt, which would tie a later try to a day that the script has since left.
  if (dayChanges.length > 0 && !timeline.hasPlayedBy(now))
    throw new Refusal(409, 'The day cannot change while scripted steps are still to come.');
  // The reader gives a day change once for each symbol.
  const count = steps.length - dayChanges.length + dayChanges.length / setup.symbols.length;
  const envelopes = envelopesOf(call, run, request, receipt, steps);

  if (isOpen(run)) {
    if (!earlier) {
      await spend(call, setup, 'liveStepsPerRun', count);
      await spend(call, setup, 'expectationsPerRun', countExpectations(steps));
    }
    const keepReceipt = async (): Promise<void> => {
      if (named === null || earlier) return;
      if ((await records.claim<Receipt>(place, receipt)).content !== content) throw keyReused();
    };
    if (sandbox.alone && dayChanges.length === 0) {
      // The lock keeps every rival from the receipt, so it can share a commit with the steps.
      await Promise.all([keepReceipt(), sandbox.queue.send(envelopes)]);
    } else {
      // The matcher applies whichever steps reach it first under a key, so only the receipt's may be sent.
      await keepReceipt();
      if (dayChanges.length > 0) await beginDays(call, run, request, dayChanges);
      await sandbox.queue.send(envelopes);
    }
  }
  // A stop that began meanwhile may have got into a queue first.
  const after = await sandbox.runs.get(setup.id);
  if (after && !isOpen(after)) await confirm(call, after, request, envelopes);
  return jsonResponse(202, { steps: count });
}

export function sendSteps(call: Call): Promise<ApiResponse> {
  const named = requestNameOf(call);
  const take = (): Promise<ApiResponse> => takeSteps(call, named);
  return named === null ? take() : call.sandbox.requests.hold(`${call.path.id} ${named}`, take);
}
