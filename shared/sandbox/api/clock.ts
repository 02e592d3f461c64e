import { z } from 'zod';
import { shortTime } from '../../scenario/spellings.ts';
import { announce } from '../announce.ts';
import { momentOf } from '../matcher/script.ts';
import { digest, type Place } from '../records.ts';
import { isOpen, runningUntil, runPartition, timelineOf } from '../runs.ts';
import type { Move, RunSetup, RunState, StoredRun } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import { compareMoments, END_OF_CLOCK, later, versionOf, type Moment, type Timeline } from '../timeline.ts';
import { catchingUp, ownRun, PATIENCE_SECONDS, requestsPartition } from './access.ts';
import { bodyOf, keyReused, requestNameOf, type Call } from './call.ts';
import { readMove, type WantedMove } from './clock-move.ts';
import { comeToRest, ifSettled, isHeld } from './drain.ts';
import type { ApiResponse } from './http.ts';
import { holdTo, jsonResponse, Refusal } from './problem.ts';
import { changeInTurn } from './run-steps.ts';
import { viewOf } from './run-views.ts';
import { waitFor } from './watcher.ts';

export const clockQuery = z.strictObject({
  untilPrompt: z
    .enum(['true', 'false'], 'must be true or false')
    .optional()
    .describe('Answers 202 as soon as an `await` holds the clock on its way.'),
});

const ended = (): Refusal => new Refusal(409, 'The run has ended, and its clock cannot move.');

const receiptPlace = (setup: RunSetup, request: string): Place => ({
  partition: requestsPartition(setup),
  key: `move/${request}`,
  expires: setup.expires,
});

/** The state has the last move, and each earlier one was given a receipt before it was replaced. */
async function moveMade(
  { records }: Sandbox,
  { setup, state }: StoredRun,
  request: string,
): Promise<Move | null> {
  if (state.move?.request === request) return state.move;
  return (await records.get<Move>(receiptPlace(setup, request)))?.value ?? null;
}

/** The earliest deadline or scripted step of any symbol. */
async function nextMoment(sandbox: Sandbox, setup: RunSetup): Promise<Moment | undefined> {
  const lists = sandbox.journals(setup).map((journal) =>
    sandbox.replicas.use(journal, async (replica) => {
      const { engine, notes } = replica;
      const step = await replica.scriptStep(notes.get('progress')?.played ?? 0);
      const deadline = engine.nextDeadline();
      return [step && momentOf(step, engine.date), deadline && { date: engine.date, time: deadline.time }];
    }),
  );
  return (await Promise.all(lists))
    .flat()
    .filter((moment) => moment !== null)
    .sort(compareMoments)[0];
}

function targetOf({ to, by = 0 }: WantedMove, timeline: Timeline, now: number, next?: Moment): Moment {
  const present = timeline.momentAt(now);
  let from = present;
  if (to === 'next') {
    if (timeline.isHeldAt(now))
      throw new Refusal(409, 'An await holds the clock until its events have come.');
    if (!next) throw new Refusal(409, 'Nothing more is due today. Send a nextDay step to go on.');
    from = later(next, present);
  } else if (to !== undefined) {
    if (to < present.time)
      throw new Refusal(
        409,
        `The clock reads ${shortTime(present.time)}, and cannot go back to ${shortTime(to)}.`,
      );
    from = { date: present.date, time: to };
  }
  const target = timeline.after(from, by);
  if (by > 0 && target.time >= END_OF_CLOCK)
    throw new Refusal(409, 'This would pass midnight. Send a nextDay step to go on.');
  return target;
}

/** Sets the run's clock, once for each `request`. */
async function setClock(
  sandbox: Sandbox,
  run: StoredRun,
  wanted: WantedMove,
  { request, content }: Pick<Move, 'request' | 'content'>,
): Promise<StoredRun> {
  const { records, limits, clock } = sandbox;
  const { setup } = run;
  const until = clock.now() + PATIENCE_SECONDS * 1000;
  if (await moveMade(sandbox, run, request)) return run;
  // A step that is still queued may set a deadline, or meet the `await` and so change where the move starts.
  const unsure = isOpen(run) && (wanted.to === 'next' || isHeld(sandbox, run));
  if (unsure && !(await comeToRest(sandbox, run))) throw catchingUp();
  const next = wanted.to === 'next' ? await nextMoment(sandbox, setup) : undefined;
  const made = async (state: RunState): Promise<boolean> =>
    (await moveMade(sandbox, { setup, state }, request)) !== null;
  return changeInTurn(sandbox, setup, until, made, async (state) => {
    const count = (state.move?.count ?? 0) + 1;
    holdTo(limits, 'movesPerRun', count);
    if (state.move) await records.put(receiptPlace(setup, state.move.request), state.move);
    const [timeline, now] = [timelineOf({ setup, state }) as Timeline, clock.now()];
    const jumps = wanted.to !== undefined || wanted.by !== undefined;
    const target = jumps ? targetOf(wanted, timeline, now, next) : timeline.momentAt(now);
    return { clock: timeline.movedTo(target, now, wanted.speed), move: { request, content, count, target } };
  });
}

/** A symbol may have gone on at the old speed while the clock was being stopped. The clock then joins it. */
async function joinFurthest(sandbox: Sandbox, run: StoredRun, reached: Moment[]): Promise<boolean> {
  const [timeline, now] = [timelineOf(run) as Timeline, sandbox.clock.now()];
  const present = timeline.momentAt(now);
  const furthest = reached.reduce(later, present);
  if (timeline.rateAt(now) > 0 || compareMoments(furthest, present) === 0) return false;
  const joined = await sandbox.runs.change(run.setup, (state) =>
    state.clock && versionOf(state.clock) === versionOf(timeline.setting)
      ? { clock: timeline.movedTo(furthest, now) }
      : null,
  );
  await announce(sandbox, joined);
  return true;
}

/** Whether every symbol is at the move's target, or null while it is worth waiting to see. */
async function arrival(
  sandbox: Sandbox,
  setup: RunSetup,
  { request, target }: Move,
  untilPrompt: boolean,
): Promise<boolean | null> {
  const found = await ifSettled(sandbox, setup);
  if (!found) return null;
  const [run, progress] = found;
  const reached = progress.flatMap(({ at }) => at ?? []);
  if (isOpen(run) && (await joinFurthest(sandbox, run, reached))) return null;
  const present = (timelineOf(run) as Timeline).momentAt(runningUntil(run, sandbox.clock.now()));
  const arrived = compareMoments(present, target) >= 0 && run.state.status !== 'error';
  if (!arrived && run.state.status !== 'running') throw ended();
  if (!arrived && run.state.move?.request !== request)
    throw new Refusal(409, 'A later move took the place of this one before it arrived.');
  return arrived || (untilPrompt && run.state.prompt) ? arrived : null;
}

export async function moveClock(call: Call<z.infer<typeof clockQuery>>): Promise<ApiResponse> {
  const { sandbox, query } = call;
  const run = await ownRun(call, 'move its clock');
  const { setup } = run;
  if (!setup.live) throw new Refusal(409, 'Only a live run has a clock: start one with ?speed=0.');
  const body = bodyOf(call.request, sandbox.limits);
  const wanted = readMove(body, sandbox.limits);
  const [request, content] = [requestNameOf(call) ?? sandbox.newId(), digest(body)];

  const began = sandbox.clock.now();
  const set = await setClock(sandbox, run, wanted, { request, content });
  const move = await moveMade(sandbox, set, request);
  if (!move) throw ended();
  if (move.content !== content) throw keyReused();
  if (isOpen(set)) await announce(sandbox, set);
  const seconds = PATIENCE_SECONDS - (sandbox.clock.now() - began) / 1000;
  const arrived = await waitFor(sandbox, [runPartition(setup.id)], seconds, () =>
    arrival(sandbox, setup, move, query.untilPrompt === 'true'),
  );
  return jsonResponse(arrived ? 200 : 202, { ...(await viewOf(call, setup)), arrived: arrived ?? false });
}
