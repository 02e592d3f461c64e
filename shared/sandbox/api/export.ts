import { z } from 'zod';
import { START_OF_DAY, type TradingDate } from '../../market/calendar.ts';
import { guestPorts } from '../../scenario/ports.ts';
import type { Step } from '../../scenario/types.ts';
import { ScenarioWriter } from '../../scenario/write.ts';
import type { Journal } from '../journal/journal.ts';
import { inParallel } from '../parallel.ts';
import { isOpen, type RunSetup, type StoredRun } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import { compareMoments, type Moment } from '../timeline.ts';
import { catchingUp, ending, ownRun } from './access.ts';
import type { Call } from './call.ts';
import { drain } from './drain.ts';
import type { ApiResponse } from './http.ts';
import { holdTo, Refusal, textResponse } from './problem.ts';

export const exportQuery = z.strictObject({
  format: z.enum(['json', 'yaml'], 'must be json or yaml').optional().describe('JSON by default.'),
});

/** No step is written in fewer bytes. */
const LEAST_STEP_BYTES = 12;

async function momentsOf(sandbox: Sandbox, { setup }: StoredRun): Promise<Moment[]> {
  const entries = await Promise.all(sandbox.journals(setup).map((journal) => journal.lastEntry()));
  return entries.map((entry) => entry?.at ?? { date: setup.date, time: 0 });
}

/** Brings the symbols from `moments`, earliest first, to the last of them. Gives a moment that all have reached. */
async function bringUp(sandbox: Sandbox, { id }: RunSetup, moments: Moment[]): Promise<Moment> {
  const furthest = moments.at(-1) as Moment;
  if (compareMoments(moments[0] as Moment, furthest) === 0) return furthest;
  const [slowest] = (await drain(sandbox, (await sandbox.runs.get(id)) as StoredRun, furthest)) ?? [];
  if (!slowest) throw catchingUp();
  return compareMoments(slowest, furthest) < 0 ? slowest : furthest;
}

/** Brings every symbol to the present, or to where the furthest one stopped, and gives that moment. */
async function bringTogether(call: Call, run: StoredRun): Promise<Moment> {
  const { sandbox } = call;
  const { setup } = run;
  if (isOpen(run)) {
    // Steps that have had their 202 may still be queued. The first round waits for them, and the second brings the
    // other symbols up to theirs.
    const first = await drain(sandbox, run);
    if (!first) throw catchingUp();
    return bringUp(sandbox, setup, first);
  }
  if (!(await ending(sandbox, setup.id))) throw catchingUp();
  const moments = (await momentsOf(sandbox, run)).sort(compareMoments);
  // Nothing moves a run that is in error, but up to its slowest symbol the record is whole.
  return run.state.status === 'error' ? (moments[0] as Moment) : bringUp(sandbox, setup, moments);
}

/** `phase` is odd for a circuit breaker, and even for the steps between two. */
type DatedStep = Step & Moment & { phase: number };

/** A day change sorts before all else on its new day. */
async function stepsUpTo(journal: Journal, end: Moment, count: () => void): Promise<DatedStep[]> {
  const steps: DatedStep[] = [];
  let date: TradingDate = journal.setup.date;
  let breakers = 0;
  for await (const { value } of journal.from(1)) {
    for (const command of value.commands ?? []) {
      if (command.action === 'nextDay') date = command.date;
      const step = {
        symbol: journal.symbol,
        command,
        date,
        time: command.action === 'nextDay' ? 0 : command.time,
        phase: command.action === 'circuitBreaker' ? 2 * ++breakers - 1 : 2 * breakers,
      };
      if (compareMoments(step, end) > 0) return steps;
      steps.push(step);
      // These are written once for all symbols.
      if (command.action !== 'nextDay' && command.action !== 'circuitBreaker') count();
    }
  }
  return steps;
}

/** A circuit breaker is one step of a scenario. One that has yet to reach some symbol is left out, with what follows. */
function merged(lists: DatedStep[][]): Step[] {
  const shared = Math.min(...lists.map((steps) => Math.ceil((steps.at(-1)?.phase ?? 0) / 2)));
  const steps = lists.flat().filter(({ phase }) => phase <= 2 * shared);
  return steps.sort((a, b) => compareMoments(a, b) || a.phase - b.phase);
}

export async function exportScenario(call: Call<z.infer<typeof exportQuery>>): Promise<ApiResponse> {
  const { sandbox, query } = call;
  const run = await ownRun(call, 'export it');
  const { setup } = run;
  if (!setup.live)
    throw new Refusal(409, 'Only a live run can be exported: this one played just what you sent.');
  const end = await bringTogether(call, run);

  let least = 0;
  const count = (): void => holdTo(sandbox.limits, 'answerBytes', (least += LEAST_STEP_BYTES));
  const steps = merged(
    await inParallel(sandbox.journals(setup), (journal) => stepsUpTo(journal, end, count)),
  );
  const securities = setup.symbols.map(({ security }) => security);
  const time = Math.max(end.time, START_OF_DAY);
  steps.push({ symbol: securities[0]?.symbol as string, command: { action: 'advance', time } });

  const { name, date, rules, seed, guests } = setup;
  const ports = [...setup.ports, ...guests.flatMap((guest) => guestPorts(guest, setup.ports))];
  const format = query.format ?? 'json';
  const writer = new ScenarioWriter({ name, date, rules, seed, securities, ports }, format);
  const text = writer.start() + steps.map((step) => writer.step(step)).join('') + writer.end();
  return textResponse(200, `application/${format}`, text);
}
