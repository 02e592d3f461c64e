import { z } from 'zod';
import { formatTime } from '../../market/time.ts';
import { EventReader, mergeEvents, type Position } from '../journal/event-reader.ts';
import { seenByGuest } from '../public-events.ts';
import { addressesOf, isOpen, runningUntil, runPartition, timelineOf, type StoredRun } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import { versionOf } from '../timeline.ts';
import { finishMove, visibleRun } from './access.ts';
import type { Call } from './call.ts';
import type { ApiResponse } from './http.ts';
import { jsonResponse, Refusal } from './problem.ts';
import type { EventPage } from './schemas.ts';
import { Watcher } from './watcher.ts';

const WAIT_RULE = 'must be a number of seconds';
export const eventsQuery = z.strictObject({
  cursor: z.string().optional().describe('From the page before. With none, the first events are given.'),
  wait: z.coerce
    .number(WAIT_RULE)
    .min(0, WAIT_RULE)
    .optional()
    .describe('How many seconds to wait for an event.'),
});

const NUDGE_MILLIS = 1000;
const RUN_MARK_LENGTH = 6;

/** Changes whenever a live run's clock is set, or an `await` takes hold of it. */
function clockMarkOf({ state }: StoredRun): string {
  const count = 2 * (state.clock ? versionOf(state.clock) : 0) + Number(state.prompt !== undefined);
  return count > 0 ? `_${count.toString(36)}` : '';
}

function clockOf(sandbox: Sandbox, run: StoredRun): EventPage['clock'] {
  const [timeline, now] = [timelineOf(run), runningUntil(run, sandbox.clock.now())];
  if (!timeline) return undefined;
  const { date, time } = timeline.momentAt(now);
  return {
    date,
    time: formatTime(time),
    rate: isOpen(run) ? timeline.rateAt(now) : 0,
    awaits: timeline.awaitsLeft,
  };
}

/** A cursor is the start of the run's id, then each symbol's position, then the clock's mark. */
function writeCursor({ setup }: StoredRun, positions: Position[]): string {
  const places = positions.map((position) => position.map((number) => number.toString(36)).join('.'));
  return [setup.id.slice(0, RUN_MARK_LENGTH), ...places].join('-');
}

function readCursor(run: StoredRun, given = ''): { positions: Position[]; clockMark: string } {
  const clockMark = /_[0-9a-z]{1,10}$/.exec(given)?.[0] ?? '';
  const cursor = given.slice(0, given.length - clockMark.length);
  const written = cursor.split('-');
  const positions = run.setup.symbols.map((_, symbol): Position => {
    const [entry = 1, index = 0] =
      written[symbol + 1]?.split('.').map((digits) => parseInt(digits, 36)) ?? [];
    return [entry, index];
  });
  const sound = positions.every(([entry, index]) => entry >= 1 && entry < 1e12 && index >= 0 && index < 1e12);
  if (!given || (sound && writeCursor(run, positions) === cursor)) return { positions, clockMark };
  throw new Refusal(400, "cursor: must be a cursor from a page of this run's events.");
}

/**
 * Imbalance messages come as often as every second, too often for a timer. A reader who has caught up wakes the
 * matcher when one is due, so they cost nothing while no one looks. Gives the time of the next.
 */
async function nudge(sandbox: Sandbox, { setup }: StoredRun, positions: Position[]): Promise<number> {
  const now = sandbox.clock.now();
  const dueAts = await Promise.all(
    sandbox.journals(setup).map(async (journal, index) => {
      const last = (positions[index] as Position)[0] - 1;
      return (last > 0 && (await journal.entry(last))?.indicatorAt) || Infinity;
    }),
  );
  const envelopes = addressesOf(setup).flatMap((address, index) => {
    const dedupId = `${setup.id}-${index}-nudge-${positions[index]?.[0]}-${Math.floor(now / NUDGE_MILLIS)}`;
    return (dueAts[index] as number) <= now
      ? [{ message: { ...address, kind: 'wake' } as const, dedupId }]
      : [];
  });
  if (envelopes.length > 0) await sandbox.queue.send(envelopes);
  return Math.min(...dueAts.map((dueAt) => (dueAt <= now ? now + NUDGE_MILLIS : dueAt)));
}

type EventsCall = Call<z.infer<typeof eventsQuery>>;

interface Page {
  response: ApiResponse;
  positions: Position[];
  /** It is empty, and more may come. */
  idle: boolean;
}

/** `run` must be read before the events: if it says that the run has ended, they are all there. */
async function readPage(call: EventsCall, run: StoredRun, from: Position[], limit: number): Promise<Page> {
  const { sandbox, firm } = call;
  const finished = run.state.status !== 'running';
  const readers = await Promise.all(
    sandbox.journals(run.setup).map((journal, index) => EventReader.open(journal, from[index] as Position)),
  );
  const { events: all, more } = await mergeEvents(readers, limit, !finished && !run.setup.live);
  const events = firm === run.setup.owner ? all : all.flatMap((event) => seenByGuest(event, firm) ?? []);
  const positions = readers.map(({ position }) => position);
  const cursor = writeCursor(run, positions) + clockMarkOf(run);
  const page: EventPage = { events, cursor, more, ended: finished && !more, clock: clockOf(sandbox, run) };
  const response = jsonResponse(200, page);
  if (all.length > 1 && Buffer.byteLength(response.body) > sandbox.limits.answerBytes)
    return readPage(call, run, from, all.length >> 1);
  return { response, positions, idle: events.length === 0 && !more && !finished };
}

export async function getEvents(call: EventsCall): Promise<ApiResponse> {
  const { sandbox, query, request } = call;
  const { eventsPerPage, waitSeconds } = sandbox.limits;
  const first = await visibleRun(call);
  const { setup } = first;
  const cursor = readCursor(first, query.cursor);
  // While the clock stands for a gathering, steps may keep a reader from ever waiting in vain.
  if (first.state.pending) await finishMove(sandbox, first);
  let from = cursor.positions;
  const partitions = [runPartition(setup.id), ...sandbox.journals(setup).map(({ partition }) => partition)];
  const watcher = new Watcher(sandbox, partitions, Math.min(query.wait ?? 0, waitSeconds), request.signal);
  try {
    for (;;) {
      const run = await visibleRun(call);
      const { response, positions, idle } = await readPage(call, run, from, eventsPerPage);
      if (!idle || clockMarkOf(run) !== cursor.clockMark) return response;
      const nextNudge = setup.live && isOpen(run) ? await nudge(sandbox, run, positions) : Infinity;
      from = positions;
      if (await watcher.next(nextNudge)) continue;
      await finishMove(sandbox, run);
      return response;
    }
  } finally {
    watcher.close();
  }
}
