import { z } from 'zod';
import { DEFAULT_FIRM } from '../../market/port.ts';
import { countExpectations } from '../../scenario/expect.ts';
import { readScenario } from '../../scenario/read.ts';
import type { Scenario } from '../../scenario/types.ts';
import { announce } from '../announce.ts';
import type { ScriptStep } from '../journal/journal.ts';
import { FIRM_NAME, FIRM_NAME_RULE } from '../keys.ts';
import { inParallel } from '../parallel.ts';
import { digest, sortable } from '../records.ts';
import { isOpen, type RunSetup, type StoredRun } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import { firstSetting, scriptOf, type Speed } from '../timeline.ts';
import { currentRun, DAY_MILLIS, firmPartition } from './access.ts';
import { bodyOf, keyReused, requestNameOf, type Call } from './call.ts';
import { holdSpeed, SPEED } from './clock-move.ts';
import type { ApiResponse } from './http.ts';
import { holdTo, jsonResponse, overLimit, Refusal } from './problem.ts';

export const createQuery = z.strictObject({
  speed: z
    .string()
    .refine((written) => SPEED.read(written) !== undefined, `must be ${SPEED.what}`)
    .transform((written) => SPEED.read(written) as Speed)
    .optional()
    .describe(
      'Makes the run live, with a clock that goes at this many times real time. It may be 0, or `max`.',
    ),
  guests: z
    .string()
    .optional()
    .describe('The firms that may see the run and trade in it, with commas between.'),
});
type CreateCall = Call<z.infer<typeof createQuery>>;

/** Pages and entries hold about this many steps across all symbols, since a reader opens one of each. */
const STEPS_IN_HAND = 2_000;
const LEAST_PAGE_STEPS = 100;
/** A run that does not exist this long after it took a place was never finished. */
const CREATION_MILLIS = 60_000;

function guestsOf({ query, firm, sandbox }: CreateCall): string[] {
  const named = (query.guests ?? '').split(',').map((name) => name.trim());
  const guests = [...new Set(named)].filter((name) => name !== '' && name !== firm);
  holdTo(sandbox.limits, 'guestsPerRun', guests.length);
  if (!guests.every((name) => FIRM_NAME.test(name))) throw new Refusal(400, `guests: ${FIRM_NAME_RULE}.`);
  if (guests.includes(DEFAULT_FIRM)) {
    const why = "a scenario's orders belong to that firm by default, so it would see yours as its own";
    throw new Refusal(400, `guests: ${DEFAULT_FIRM} cannot be a guest: ${why}.`);
  }
  return guests;
}

/** Each symbol's steps. Its first after an `await` is marked, since that may be another symbol's. */
function scriptsOf({ securities, steps }: Scenario): Map<string, ScriptStep[]> {
  const scripts = new Map(securities.map(({ symbol }): [string, ScriptStep[]] => [symbol, []]));
  const marked = new Map<string, number>();
  let awaits = 0;
  for (const { symbol, command } of steps) {
    scripts.get(symbol)?.push(awaits > (marked.get(symbol) ?? 0) ? { ...command, awaits } : command);
    marked.set(symbol, awaits);
    if (command.action === 'expect' && command.wait) awaits++;
  }
  return scripts;
}

function checkSize({ sandbox: { limits }, query }: CreateCall, scenario: Scenario): void {
  const { securities, steps } = scenario;
  holdTo(limits, query.speed === undefined ? 'symbolsPerRun' : 'symbolsPerLiveRun', securities.length);
  // The reader ends each symbol with a step of its own.
  holdTo(limits, 'stepsPerRun', steps.length - securities.length);
  holdTo(limits, 'expectationsPerRun', countExpectations(scenario.steps));
}

/** Takes one of the firm's places for open runs. Those of ended runs are freed only when one is needed. */
async function takePlace({ sandbox, firm }: CreateCall, id: string): Promise<void> {
  const { records, limits, clock } = sandbox;
  await records.update<[id: string, at: number][]>(
    { partition: firmPartition(firm), key: 'open' },
    async (stored) => {
      let places = stored ?? [];
      if (places.some(([each]) => each === id)) return null;
      if (places.length >= limits.openRuns) {
        const runs = await Promise.all(places.map(([each]) => currentRun(sandbox, each)));
        places = places.filter(([, at], index) => {
          const run = runs[index];
          return run ? isOpen(run) : clock.now() < at + CREATION_MILLIS;
        });
      }
      if (places.length >= limits.openRuns) throw overLimit(limits, 'openRuns');
      return [...places, [id, clock.now()]];
    },
  );
}

function lifeFrom(
  { limits }: Sandbox,
  createdAt: number,
): Pick<RunSetup, 'createdAt' | 'closesAt' | 'expires'> {
  const closesAt = createdAt + limits.openDays * DAY_MILLIS;
  return { createdAt, closesAt, expires: Math.ceil((closesAt + limits.keptDays * DAY_MILLIS) / 1000) };
}

async function storeRun(
  call: CreateCall,
  id: string,
  scenario: Scenario,
  guests: string[],
): Promise<StoredRun> {
  const { sandbox, firm, query } = call;
  const { name, date, rules, seed, ports, securities } = scenario;
  const scripts = scriptsOf(scenario);
  const symbols = securities.map((security) => ({
    security,
    lane: sandbox.queue.laneFor(security.symbol),
    steps: scripts.get(security.symbol)?.length ?? 0,
  }));
  const pageSteps = Math.max(LEAST_PAGE_STEPS, Math.ceil(STEPS_IN_HAND / symbols.length));
  const life = lifeFrom(sandbox, sandbox.clock.now());
  const draft: RunSetup = {
    id,
    owner: firm,
    guests,
    name,
    date,
    rules,
    seed,
    symbols,
    ports,
    pageSteps,
    live: null,
    expectations: countExpectations(scenario.steps),
    ...life,
  };

  await inParallel(
    [...scripts].flatMap(([symbol, commands]) =>
      Array.from({ length: Math.ceil(commands.length / pageSteps) }, (_, page) => {
        const part = commands.slice(page * pageSteps, (page + 1) * pageSteps);
        return () => sandbox.journal(draft, symbol).putScript(page, part);
      }),
    ),
    (write) => write(),
  );
  // A live run's clock starts only now, so that storing a long script takes none of its time.
  if (query.speed === undefined) return sandbox.runs.create(draft);
  const script = scriptOf(scenario);
  const first = firstSetting(script, query.speed, sandbox.clock.now());
  return sandbox.runs.create({ ...draft, live: { ...script, first } });
}

/** A key stands for its first run, until that run is forgotten. */
async function idFor({ sandbox, firm }: CreateCall, request: string, content: string): Promise<string> {
  const { expires } = lifeFrom(sandbox, sandbox.clock.now());
  const place = { partition: firmPartition(firm), key: `request/${request}`, expires };
  const first = await sandbox.records.update<{ id: string; content: string }>(place, async (stored) => {
    const forgotten =
      stored && (await sandbox.runs.get(stored.id)) && !(await currentRun(sandbox, stored.id));
    return stored && !forgotten ? null : { id: sandbox.newId(), content };
  });
  if (first?.content !== content) throw keyReused();
  return first.id;
}

/** A retry with the same key goes through it all again, and so finishes what a crash cut short. */
export async function createRun(call: CreateCall): Promise<ApiResponse> {
  const { sandbox, firm, query } = call;
  holdSpeed(sandbox.limits, query.speed);
  const guests = guestsOf(call);
  const request = requestNameOf(call);
  const body = bodyOf(call.request, sandbox.limits);
  const scenario = readScenario(body, { vetCount: (count) => holdTo(sandbox.limits, 'stepsPerRun', count) });
  checkSize(call, scenario);

  const content = digest(body, JSON.stringify([query.speed, guests]));
  const id = request === null ? sandbox.newId() : await idFor(call, request, content);
  let run = await sandbox.runs.get(id);
  if (!run) {
    await takePlace(call, id);
    run = await storeRun(call, id, scenario, guests);
  }
  const { setup } = run;
  // Listed before it starts, so that one left unstarted by a crash can be seen and stopped.
  const listing = { key: `run/${sortable(setup.createdAt)}-${id}`, expires: setup.expires };
  await Promise.all(
    [firm, ...guests].map((each) => sandbox.records.put({ partition: firmPartition(each), ...listing }, id)),
  );
  await announce(sandbox, run);
  return jsonResponse(202, { id });
}
