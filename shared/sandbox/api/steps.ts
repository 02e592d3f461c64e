import { isUtf8 } from 'node:buffer';
import type { TradingDate } from '../../market/calendar.ts';
import { countExpectations } from '../../scenario/expect.ts';
import { readLooseSteps } from '../../scenario/loose.ts';
import { isMapping } from '../../scenario/syntax/yaml.ts';
import type { Step } from '../../scenario/types.ts';
import { settingAfter } from '../gathering.ts';
import { inParallel } from '../parallel.ts';
import type { Envelope } from '../queue.ts';
import { digest } from '../records.ts';
import {
  addressesOf,
  isOpen,
  portsOf,
  readingOf,
  timelineOf,
  type RunSetup,
  type StoredRun,
} from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import type { Reading, Timeline } from '../timeline.ts';
import { ending, requestsPartition, visibleRun } from './access.ts';
import { bodyOf, keyReused, requestNameOf, type Call } from './call.ts';
import type { ApiResponse } from './http.ts';
import { holdTo, jsonResponse, overLimit, Refusal, type NamedLimit } from './problem.ts';
import { beginDays, giveToAll, vetRunSteps } from './run-steps.ts';
import { partsOf, type Part } from './step-parts.ts';

/** What is kept of a request that has an Idempotency-Key. */
interface Receipt {
  content: string;
  /** The run's day at the first try, against which a `nextDay` is read at every try. */
  date: TradingDate;
  /** The run's clock at the first try. Format 1 had none. */
  reading?: Reading;
}

/** How long a request waits for symbols to gather. It may then have to wait for the run's end too. */
const GATHERING_MILLIS = 10_000;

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

function envelopesOf(
  { firm }: Call,
  { setup }: StoredRun,
  { request, steps: all }: Part,
  { date, reading }: Omit<Receipt, 'content'>,
): Envelope[] {
  const bySymbol = new Map<string, Step[]>();
  for (const step of all) if (!bySymbol.get(step.symbol)?.push(step)) bySymbol.set(step.symbol, [step]);
  return addressesOf(setup).flatMap((address, index) => {
    const steps = bySymbol.get(address.symbol);
    if (!steps) return [];
    const message = { kind: 'steps', ...address, request, date, reading, sender: firm, steps } as const;
    return [{ message, dedupId: `${address.run}-${index}-${request}` }];
  });
}

/** Stops short if the run ends. */
async function sendParts(call: Call, run: StoredRun, parts: Part[], receipt: Receipt): Promise<void> {
  const { sandbox } = call;
  const until = sandbox.clock.now() + GATHERING_MILLIS;
  let sent: Omit<Receipt, 'content'> = receipt;
  for (const part of parts) {
    if (part.days.length > 0 && !(await beginDays(sandbox, run.setup, part.days, until))) {
      if (part === parts[0]) throw runEnded();
      return;
    }
    if (part.steps.length > 0) await sandbox.queue.send(envelopesOf(call, run, part, sent));
    const setting = part.joint && (await giveToAll(sandbox, run.setup, part.joint, until));
    if (!setting) return;
    sent = { date: setting.date, reading: { setting, at: setting.startsAt } };
  }
}

/** For a run that is no longer open: a 202 stands only if the steps got in before the end. */
async function confirm({ sandbox }: Call, { setup }: StoredRun, parts: Part[]): Promise<void> {
  const ended = await ending(sandbox, setup.id);
  if (!ended)
    throw new Refusal(503, 'The run is stopping. Send the request again to learn whether it was applied.');
  const { state } = ended;
  const refusal = (what: string): Refusal =>
    new Refusal(409, `The run has ended (${state.status}); ${what}.`);
  const missed = new Set<string>();
  for (const { request, steps, joint } of parts) {
    await inParallel([...new Set(steps.map(({ symbol }) => symbol))], (symbol) =>
      sandbox.replicas.use(sandbox.journal(setup, symbol), ({ notes }) => {
        if (!notes.get(`request/${request}`)) missed.add(symbol);
      }),
    );
    if (!joint) continue;
    const name = 'level' in joint ? 'circuitBreaker' : 'nextDay';
    const timed = settingAfter(state, joint.request);
    // A symbol has each step that was given its time before it stops, unless a fault has ended the run.
    if (timed && state.status === 'error') throw refusal(`the ${name} may not have reached every symbol`);
    if (timed) continue;
    const before = missed.size > 0 ? `, nor those before it for ${[...missed].sort().join(', ')}` : '';
    throw refusal(`the ${name} was not applied, nor any step after it${before}`);
  }
  if (missed.size > 0) throw refusal(`the steps for ${[...missed].sort().join(', ')} were not applied`);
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
  const parts = partsOf(request, steps, setup.symbols.length);
  const forAll = parts.flatMap(({ days, joint }) => [...days, ...(joint ? [joint] : [])]);
  // Refused before it has a receipt, which would tie a later try to a day that the script has since left.
  if (forAll.some((step) => 'date' in step) && !timeline.hasPlayedBy(now))
    throw new Refusal(409, 'The day cannot change while scripted steps are still to come.');
  // The reader gives such a step once for each symbol.
  const count = steps.length - forAll.length * (setup.symbols.length - 1);
  holdTo(
    limits,
    'stepBytesPerRequest',
    Buffer.byteLength(JSON.stringify(parts.flatMap((part) => part.steps))),
  );

  if (isOpen(run)) {
    if (!earlier) {
      if (forAll.length > 0) vetRunSteps(limits, run.state, forAll);
      await spend(call, setup, 'liveStepsPerRun', count);
      await spend(call, setup, 'expectationsPerRun', countExpectations(steps));
    }
    const keepReceipt = async (): Promise<void> => {
      if (named === null || earlier) return;
      if ((await records.claim<Receipt>(place, receipt)).content !== content) throw keyReused();
    };
    if (sandbox.alone && forAll.length === 0) {
      // The lock keeps every rival from the receipt, so it can share a commit with the steps.
      await Promise.all([keepReceipt(), sendParts(call, run, parts, receipt)]);
    } else {
      // The matcher applies whichever steps reach it first under a key, so only the receipt's may be sent.
      await keepReceipt();
      await sendParts(call, run, parts, receipt);
    }
  }
  // A stop that began meanwhile may have got into a queue first.
  const after = await sandbox.runs.get(setup.id);
  if (after && !isOpen(after)) await confirm(call, after, parts);
  return jsonResponse(202, { steps: count });
}

export function sendSteps(call: Call): Promise<ApiResponse> {
  const named = requestNameOf(call);
  const take = (): Promise<ApiResponse> => takeSteps(call, named);
  return named === null ? take() : call.sandbox.requests.hold(`${call.path.id} ${named}`, take);
}
