import { randomBytes } from 'node:crypto';
import { passwordFrom } from '../../shared/gateway/logins.ts';
import type { RunFacts } from '../../shared/gateway/observed-run.ts';
import { runDrill, type DrillResult } from '../../shared/local/drill.ts';
import { SECOND } from '../../shared/market/time.ts';
import { readScenarioFile } from '../../shared/scenario/files.ts';
import { counted, printable } from '../../shared/scenario/text.ts';
import type { Scenario } from '../../shared/scenario/types.ts';
import { CliError, EXIT } from '../exit.ts';
import type { WireFlags } from '../gateway/flags.ts';
import { directions, interrupted, optionsOf, asRefusal } from '../gateway/setup.ts';
import { packaged } from '../library/files.ts';
import { outputLook, print, printAll, wrap, logFault } from '../output.ts';
import { failureLines, placeOf } from '../run/outcome.ts';
import { reportLines } from './report.ts';
import { findDrill, listDrills } from './shipped.ts';

export interface DrillFlags extends WireFlags {
  speed: number;
  port: number;
}

/** With no port given, every protocol is served, where a client's settings can find it again. */
const USUAL_PORTS = { fix: 9880, ouch42: 9842, ouch50: 9850, itch: 9860 };
const TEXT_WIDTH = 100;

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

/** Sets the exit status too. */
async function printResult(file: string, { stories, error, expectations }: DrillResult): Promise<void> {
  await printAll(reportLines(stories, outputLook()));
  if (error) throw new CliError(`The run failed: ${printable(error)}`, EXIT.serverRefused);
  for (const result of expectations.filter(({ passed }) => !passed)) {
    await print(`\nFAILED: ${placeOf(file, result)}\n${failureLines(result).join('\n')}\n`);
    process.exitCode = EXIT.expectationFailed;
  }
}

export async function drill(wanted: string | undefined, flags: DrillFlags): Promise<void> {
  if (wanted === undefined) return print(listDrills());
  const file = findDrill(wanted);
  const scenario = readScenarioFile(file);
  const gateway = optionsOf(flags, passwordFrom(randomBytes(16).toString('hex'), ''));
  if (Object.keys(gateway.ports).length === 0) gateway.ports = USUAL_PORTS;
  const stopping = new AbortController();
  void interrupted().then(() => stopping.abort());

  const result = await runDrill(scenario, {
    speed: flags.speed,
    server: { port: flags.port, consoleFolder: packaged('dist/console'), onError: logFault },
    gateway,
    signal: stopping.signal,
    onReady({ url, key, ports, facts }) {
      const where = directions(ports, facts, gateway, flags);
      return print(`${introduction(scenario, facts)}${where}\n  Console   ${url}  key ${key}\n\n`);
    },
  }).catch(asRefusal);
  await (result ? printResult(file, result) : print('No client logged in.\n'));
}
