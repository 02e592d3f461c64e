import { z } from 'zod';
import { formatPrice } from '../../market/price.ts';
import { formatTime } from '../../market/time.ts';
import { under } from '../records.ts';
import { isOpen, listingOf, portsOf, runningUntil, timelineOf, type StoredRun } from '../runs.ts';
import { currentRun, ending, firmPartition, forgottenAt, ownRun, stop, visibleRun } from './access.ts';
import type { Call } from './call.ts';
import type { ApiResponse } from './http.ts';
import { jsonResponse, Refusal } from './problem.ts';
import type { Book, Run, RunList, RunSummary } from './schemas.ts';

const RUNS_PER_PAGE = 100;

const instant = (millis: number | null): string | null =>
  millis === null ? null : new Date(millis).toISOString();

function summaryOf(run: StoredRun, firm: string): RunSummary {
  const { setup, state } = run;
  return {
    id: setup.id,
    name: setup.name,
    date: setup.date,
    status: state.status === 'running' && !isOpen(run) ? 'stopped' : state.status,
    role: firm === setup.owner ? 'owner' : 'guest',
    speed: setup.live?.speed ?? null,
    symbols: setup.symbols.map(({ security }) => security.symbol),
    createdAt: instant(setup.createdAt) as string,
    endedAt: instant(state.endedAt ?? state.stoppedAt),
  };
}

async function viewOf({ sandbox, firm }: Call, run: StoredRun): Promise<Run> {
  const { setup, state } = run;
  const owner = firm === setup.owner;
  const [progress, expectations] = await Promise.all([
    sandbox.runs.progress(setup),
    owner ? sandbox.runs.results(setup) : [],
  ]);
  const moment = timelineOf(run)?.momentAt(runningUntil(run, sandbox.clock.now()));
  return {
    ...summaryOf(run, firm),
    firm,
    rules: setup.rules,
    guests: owner ? setup.guests : [firm],
    securities: setup.symbols.map(({ security }) => ({
      ...security,
      previousClose: formatPrice(security.previousClose),
    })),
    ports: portsOf(setup, firm),
    clock: moment ? { date: moment.date, time: formatTime(moment.time) } : null,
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
  return jsonResponse(200, await viewOf(call, await visibleRun(call)));
}

export async function stopRun(call: Call): Promise<ApiResponse> {
  const run = await stop(call.sandbox, await ownRun(call, 'stop it'));
  return jsonResponse(200, await viewOf(call, (await ending(call.sandbox, run.setup.id)) ?? run));
}

export const listQuery = z.strictObject({
  cursor: z
    .string()
    .regex(/^\d{13}-[a-z0-9]{1,40}$/, 'must be a cursor from an earlier page')
    .optional()
    .describe('From the page before.'),
});

export async function listRuns({
  sandbox,
  firm,
  query,
}: Call<z.infer<typeof listQuery>>): Promise<ApiResponse> {
  const range = { ...under('run'), ...(query.cursor && { to: `run/${query.cursor}` }) };
  const items = await sandbox.store.list(firmPartition(firm), {
    ...range,
    descending: true,
    limit: RUNS_PER_PAGE + 1,
  });
  const runs = await Promise.all(
    items.slice(0, RUNS_PER_PAGE).map(async (item) => {
      const run = await currentRun(sandbox, (await sandbox.records.decode<string>(item)).value);
      return run ? [summaryOf(run, firm)] : [];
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
