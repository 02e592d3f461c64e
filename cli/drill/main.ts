import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MarketEvent } from '../../shared/market/events.ts';
import { DEFAULT_FIRM } from '../../shared/market/port.ts';
import { SECOND, formatTime } from '../../shared/market/time.ts';
import { ApiError, TickyardClient, type Run } from '../../shared/sandbox/client.ts';
import { readScenarioFile } from '../../shared/scenario/files.ts';
import { counted, printable } from '../../shared/scenario/text.ts';
import type { Scenario } from '../../shared/scenario/types.ts';
import { writeScenario } from '../../shared/scenario/write.ts';
import { CliError, EXIT } from '../exit.ts';
import type { WireFlags } from '../gateway/flags.ts';
import { Gateway, type GatewayOptions, type LocalRefusal } from '../gateway/gateway.ts';
import { passwordFrom } from '../gateway/logins.ts';
import type { RunFacts } from '../gateway/market.ts';
import { directions, interrupted, optionsOf } from '../gateway/setup.ts';
import { GatewayStore } from '../gateway/store.ts';
import { packaged } from '../library/files.ts';
import { outputLook, print, printAll, wrap } from '../output.ts';
import { failureLines, placeOf } from '../run/outcome.ts';
import { startServer, type Server } from '../server/start.ts';
import { DrillReport } from './report.ts';
import { findDrill, listDrills } from './shipped.ts';

export interface DrillFlags extends WireFlags {
  speed: number;
  port: number;
}

/** With no port given, every protocol is served, where a client's settings can find it again. */
const USUAL_PORTS = { fix: 9880, ouch42: 9842, ouch50: 9850, itch: 9860 };
const POLL_MS = 100;
const TEXT_WIDTH = 100;

function factsOf({ date, rules, ports, securities, steps }: Scenario, speed: number): RunFacts {
  const time = formatTime(steps[0]?.command.time ?? 0);
  return { firm: DEFAULT_FIRM, date, rules, ports, securities, speed, clock: { date, time } };
}

function introduction(
  { name, description = '', securities, steps }: Scenario,
  { clock, speed }: RunFacts,
): string {
  const seconds = ((steps.at(-1)?.command.time ?? 0) - (steps[0]?.command.time ?? 0)) / SECOND / speed;
  const oneDay = !steps.some(({ command }) => command.action === 'nextDay');
  const lasts = oneDay ? `, and the drill lasts ${counted(Math.ceil(seconds), 'second')}` : '';
  const paragraphs = [
    name,
    description.replace(/\s+/g, ' '),
    `Trade ${securities.map(({ symbol }) => symbol).join(', ')}. The clock starts at ${clock.time.slice(0, 8)} on ` +
      `${clock.date} when your client logs in. It runs at ${speed} times real time${lasts}. Ctrl-C ends it early.`,
  ];
  return paragraphs
    .filter(Boolean)
    .map((text) => `${wrap(printable(text.trim()), TEXT_WIDTH).join('\n')}\n\n`)
    .join('');
}

/** Sets the exit status too. Each failure is placed in the user's file, not in what was sent to the server. */
async function printVerdict({ error, expectations }: Run, file: string, { steps }: Scenario): Promise<void> {
  if (error) throw new CliError(`The run failed: ${printable(error)}`, EXIT.serverRefused);
  const written = steps.flatMap(({ symbol, command }) =>
    command.action === 'expect' ? [{ symbol, ...command }] : [],
  );
  for (const result of expectations) {
    const index = written.findIndex(({ symbol }) => symbol === result.symbol);
    const { step, line } = written.splice(index, 1)[0] ?? result;
    if (result.passed) continue;
    await print(
      `\nFAILED: ${placeOf(file, { ...result, step, line })}\n${failureLines(result).join('\n')}\n`,
    );
    process.exitCode = EXIT.expectationFailed;
  }
}

async function play(
  file: string,
  scenario: Scenario,
  flags: DrillFlags,
  wire: GatewayOptions,
  folder: string,
) {
  const facts = factsOf(scenario, flags.speed);
  const refusals: LocalRefusal[] = [];
  let onLogin = (): void => {};
  const login = new Promise<boolean>((resolve) => (onLogin = () => resolve(true)));
  const options = { ...wire, onLogin, onRefusal: (refusal: LocalRefusal) => refusals.push(refusal) };

  const gateway = new Gateway(new GatewayStore(join(folder, 'gateway.lmdb')), facts, options);
  let server: Server | undefined;
  try {
    server = await startServer({
      port: flags.port,
      data: join(folder, 'server'),
      consoleFolder: packaged('dist/console'),
    });
    let stopping = false;
    const stopped = interrupted().then(() => void (stopping = true));
    const where = directions(await gateway.listen(), facts, options, flags);
    await print(`${introduction(scenario, facts)}${where}\n  Console   ${server.url}  key ${server.key}\n\n`);
    if (!(await Promise.race([login, stopped]))) return await print('No client logged in.\n');

    const client = new TickyardClient(server);
    const { id } = await client.createRun(writeScenario(scenario, 'json'), { speed: flags.speed });
    options.log(`the clock has started: run ${id}`);
    const followed = gateway.follow({ url: server.url, key: server.key, run: id });
    for (;;) {
      const { status, progress } = await client.getRun(id);
      if (stopping || status !== 'running' || progress.done === progress.total) break;
      await Promise.race([sleep(POLL_MS), followed]);
    }
    await client.stopRun(id);
    await followed;
    const report = new DrillReport((firm, order) => gateway.owns(firm, order));
    for await (const { events } of client.follow(id))
      for (const event of events) report.add(event as MarketEvent);
    for (const refusal of refusals) report.addRefusal(refusal);
    await printAll(report.lines(outputLook()));
    await printVerdict(await client.getRun(id), file, scenario);
  } finally {
    await gateway.close();
    await server?.close();
  }
}

export async function drill(wanted: string | undefined, flags: DrillFlags): Promise<void> {
  if (wanted === undefined) return print(listDrills());
  const file = findDrill(wanted);
  const scenario = readScenarioFile(file);
  const options = optionsOf(flags, passwordFrom(randomBytes(16).toString('hex'), ''));
  if (Object.keys(options.ports).length === 0) options.ports = USUAL_PORTS;
  const folder = mkdtempSync(join(tmpdir(), 'tickyard-drill-'));
  try {
    await play(file, scenario, flags, options, folder);
  } catch (error) {
    throw error instanceof ApiError ? new CliError(printable(error.message), EXIT.serverRefused) : error;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
