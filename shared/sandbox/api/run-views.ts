import { z } from 'zod';
import { formatPrice } from '../../market/price.ts';
import { formatTime } from '../../market/time.ts';
import type { ExpectationResult } from '../../scenario/types.ts';
import { tallyOf, verdictOf, type Tally } from '../../scenario/verdict.ts';
import { under } from '../records.ts';
import { isOpen, isSettled, listingOf, portsOf, runningUntil, timelineOf } from '../runs.ts';
import type { RunSetup, StoredRun } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import {
  currentRun,
  ending,
  finishMove,
  firmPartition,
  forgottenAt,
  ownRun,
  stop,
  visibleRun,
} from './access.ts';
import type { Call } from './call.ts';
import { comeToRest, isHeld } from './drain.ts';
import type { ApiResponse } from './http.ts';
import { jsonResponse, Refusal } from './problem.ts';
import type { Book, Run, RunList, RunSummary } from './schemas.ts';

const RUNS_PER_PAGE = 100;

const instant = (millis: number | null): string | null =>
  millis === null ? null : new Date(millis).toISOString();

/** A run of format 1 has its expectations only in its scripts. */
async function countExpectations(sandbox: Sandbox, setup: RunSetup): Promise<number> {
  let count = 0;
  for (const { security, steps } of setup.symbols) {
    const journal = sandbox.journal(setup, security.symbol);
    for (let page = 0; page * setup.pageSteps < steps; page++)
      count += (await journal.script(page)).filter(({ action }) => action === 'expect').length;
  }
  return count;
}

async function tallyIn(sandbox: Sandbox, run: StoredRun, results?: ExpectationResult[]): Promise<Tally> {
  const { setup, state } = run;
  if (state.tally && !results) return state.tally;
  const finished = state.status === 'passed' || state.status === 'failed';
  const scripted = setup.expectations ?? (finished ? 0 : await countExpectations(sandbox, setup));
  return tallyOf(results ?? (await sandbox.runs.results(setup)), scripted);
}

async function summaryOf(
  { sandbox, firm }: Call,
  run: StoredRun,
  results?: ExpectationResult[],
): Promise<RunSummary> {
  const { setup, state } = run;
  const tally = firm === setup.owner ? await tallyIn(sandbox, run, results) : null;
  const verdict = tally && verdictOf(tally);
  return {
    id: setup.id,
    name: setup.name,
    date: setup.date,
    status: state.status === 'running' && !isOpen(run) ? 'stopped' : state.status,
    // A run that a fault cut short has not passed, whatever it had checked by then.
    verdict: verdict && verdict !== 'failed' && state.status === 'error' ? 'incomplete' : verdict,
    tally,
    role: firm === setup.owner ? 'owner' : 'guest',
    speed: timelineOf(run)?.setting.speed ?? null,
    symbols: setup.symbols.map(({ security }) => security.symbol),
    createdAt: instant(setup.createdAt) as string,
    endedAt: instant(state.endedAt ?? state.stoppedAt),
  };
}

export async function viewOf(call: Call, setup: RunSetup): Promise<Run> {
  const { sandbox, firm } = call;
  const owner = firm === setup.owner;
  // Read in the reverse of the order written, so that no part is behind what an earlier one says is done.
  let progress = await sandbox.runs.progress(setup);
  const run = (await sandbox.runs.get(setup.id)) as StoredRun;
  if (run.state.status !== 'running') progress = await sandbox.runs.progress(setup);
  const expectations = owner ? await sandbox.runs.results(setup) : [];
  await finishMove(sandbox, run, progress);
  const { state } = run;
  const prompt = isOpen(run) ? state.prompt : undefined;
  const moment = timelineOf(run)?.momentAt(runningUntil(run, sandbox.clock.now()));
  return {
    ...(await summaryOf(call, run, expectations)),
    firm,
    rules: setup.rules,
    guests: owner ? setup.guests : [firm],
    securities: setup.symbols.map(({ security }) => ({
      ...security,
      previousClose: formatPrice(security.previousClose),
    })),
    ports: portsOf(setup, firm),
    clock: moment ? { date: moment.date, time: formatTime(moment.time) } : null,
    prompt: prompt
      ? { ...prompt, wanted: owner ? prompt.wanted : [], until: instant(prompt.until) as string }
      : null,
    settled: isSettled(run, progress),
    progress: {
      done: progress.reduce((sum, { played }) => sum + played, 0),
      total: setup.symbols.reduce((sum, { steps }) => sum + steps, 0),
    },
    expectations,
    // The cause may name another firm's order.
    error:
      owner || state.error === null
        ? state.error
        : 'The run has ended on a fault. Its owner can see the cause.',
    expiresAt: instant(forgottenAt(sandbox, run)),
  };
}

export async function getRun(call: Call): Promise<ApiResponse> {
  return jsonResponse(200, await viewOf(call, (await visibleRun(call)).setup));
}

export async function stopRun(call: Call): Promise<ApiResponse> {
  const open = await ownRun(call, 'stop it');
  // A queued step may meet the `await`, and every symbol should then stop after the jump.
  if (isHeld(call.sandbox, open)) await comeToRest(call.sandbox, open);
  const run = await stop(call.sandbox, open);
  await ending(call.sandbox, run.setup.id);
  return jsonResponse(200, await viewOf(call, run.setup));
}

export const listQuery = z.strictObject({
  cursor: z
    .string()
    .regex(/^\d{13}-[a-z0-9]{1,40}$/, 'must be a cursor from an earlier page')
    .optional()
    .describe('From the page before.'),
});

export async function listRuns(call: Call<z.infer<typeof listQuery>>): Promise<ApiResponse> {
  const { sandbox, firm, query } = call;
  const range = { ...under('run'), ...(query.cursor && { to: `run/${query.cursor}` }) };
  const items = await sandbox.store.list(firmPartition(firm), {
    ...range,
    descending: true,
    limit: RUNS_PER_PAGE + 1,
  });
  const runs = await Promise.all(
    items.slice(0, RUNS_PER_PAGE).map(async (item) => {
      const run = await currentRun(sandbox, (await sandbox.records.decode<string>(item)).value);
      return run ? [await summaryOf(call, run)] : [];
    }),
  );
  const cursor = items[RUNS_PER_PAGE]?.key.slice('run/'.length) ?? null;
  return jsonResponse(200, { firm, runs: runs.flat(), cursor } satisfies RunList);
}

export const bookQuery = z.strictObject({
  orders: z.enum(['true', 'false'], 'must be true or false').optional().describe('Adds the open orders.'),
});

export async function getBook(call: Call<z.infer<typeof bookQuery>>): Promise<ApiResponse> {
  const { sandbox, firm, query } = call;
  const { setup } = await visibleRun(call);
  const symbol = call.path.symbol.toUpperCase();
  if (!listingOf(setup, symbol)) throw new Refusal(404, 'The run has no such symbol.');
  const book = await sandbox.replicas.use(sandbox.journal(setup, symbol), ({ engine }): Book => {
    const view = { ...engine.market(), seq: engine.seq };
    if (query.orders !== 'true') return view;
    const orders = engine.openOrders().filter((order) => firm === setup.owner || order.firm === firm);
    return { ...view, orders };
  });
  return jsonResponse(200, book);
}
