import { z } from 'zod';
import { START_OF_DAY, type TradingDate } from '../../market/calendar.ts';
import { guestPorts } from '../../scenario/ports.ts';
import type { Step } from '../../scenario/types.ts';
import { ScenarioWriter } from '../../scenario/write.ts';
import type { Journal } from '../journal/journal.ts';
import { addressesOf, isOpen, timelineOf, type StoredRun } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import { compareMoments, type Moment, type Timeline } from '../timeline.ts';
import { catchingUp, ending, ownRun, PATIENCE_SECONDS } from './access.ts';
import type { Call } from './call.ts';
import type { ApiResponse } from './http.ts';
import { holdTo, Refusal, textResponse } from './problem.ts';
import { waitFor } from './watcher.ts';

export const exportQuery = z.strictObject({
  format: z.enum(['json', 'yaml'], 'must be json or yaml').optional().describe('JSON by default.'),
});

/** No step is written in fewer bytes. */
const LEAST_STEP_BYTES = 12;

async function momentsOf(sandbox: Sandbox, { setup }: StoredRun): Promise<Moment[]> {
  const entries = await Promise.all(sandbox.journals(setup).map((journal) => journal.lastEntry()));
  return entries.map((entry) => entry?.at ?? { date: setup.date, time: 0 });
}

/** Brings every symbol to the present, or to where the furthest one stopped, and gives that moment. */
async function bringTogether(call: Call, run: StoredRun): Promise<Moment> {
  const { sandbox } = call;
  const { setup } = run;
  if (!isOpen(run) && !(await ending(sandbox, setup.id))) throw catchingUp();
  const moments = (await momentsOf(sandbox, run)).sort(compareMoments);
  // Nothing moves a run that is in error, but up to its slowest symbol the record is whole.
  if (run.state.status === 'error') return moments[0] as Moment;
  const ahead = moments.at(-1) as Moment;
  if (!isOpen(run) && compareMoments(moments[0] as Moment, ahead) === 0) return ahead;

  const now = (timelineOf(run) as Timeline).momentAt(sandbox.clock.now());
  let moment = isOpen(run) && compareMoments(now, ahead) > 0 ? now : ahead;
  const partitions = sandbox.journals(setup).map(({ partition }) => partition);
  // Steps that have had their 202 may still be queued, and will get a later time. The first round waits for
  // them, and the second brings the other symbols up to theirs.
  for (let round = 0; round < 2; round++) {
    const mark = sandbox.newId();
    await sandbox.queue.send(
      addressesOf(setup).map((address, index) => ({
        message: { ...address, kind: 'sync', mark, ...moment },
        dedupId: `${mark}-${index}`,
      })),
    );
    const reached = await waitFor(sandbox, partitions, PATIENCE_SECONDS / 2, async () => {
      const found = await Promise.all(
        sandbox
          .journals(setup)
          .map((journal) =>
            sandbox.replicas.use(journal, ({ notes, committedAt }) =>
              notes.get(`request/${mark}`) ? committedAt : null,
            ),
          ),
      );
      return found.includes(null) ? null : (found as Moment[]).sort(compareMoments);
    });
    if (!reached) throw catchingUp();
    const furthest = reached.at(-1) as Moment;
    if (round === 1 || compareMoments(furthest, moment) === 0) break;
    moment = furthest;
  }
  return moment;
}

type DatedStep = Step & Moment;

/** A day change sorts before all else on its new day. */
async function stepsUpTo(journal: Journal, end: Moment, count: () => void): Promise<DatedStep[]> {
  const steps: DatedStep[] = [];
  let date: TradingDate = journal.setup.date;
  for await (const { value } of journal.from(1)) {
    for (const command of value.commands ?? []) {
      if (command.action === 'nextDay') date = command.date;
      const step = {
        symbol: journal.symbol,
        command,
        date,
        time: command.action === 'nextDay' ? 0 : command.time,
      };
      if (compareMoments(step, end) > 0) return steps;
      steps.push(step);
      count();
    }
  }
  return steps;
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
  const lists: DatedStep[][] = [];
  for (const journal of sandbox.journals(setup)) lists.push(await stepsUpTo(journal, end, count));
  const securities = setup.symbols.map(({ security }) => security);
  const time = Math.max(end.time, START_OF_DAY);
  const steps: Step[] = lists.flat().sort(compareMoments);
  steps.push({ symbol: securities[0]?.symbol as string, command: { action: 'advance', time } });

  const { name, date, rules, seed, guests } = setup;
  const ports = [...setup.ports, ...guests.flatMap((guest) => guestPorts(guest, setup.ports))];
  const format = query.format ?? 'json';
  const writer = new ScenarioWriter({ name, date, rules, seed, securities, ports }, format);
  const text = writer.start() + steps.map((step) => writer.step(step)).join('') + writer.end();
  return textResponse(200, `application/${format}`, text);
}
