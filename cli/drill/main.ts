import { lstatSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { runDrill, type DrillResult } from '../../shared/local/drill.ts';
import { newPassword } from '../../shared/local/exchange.ts';
import type { Speed } from '../../shared/sandbox/timeline.ts';
import { readScenarioFile } from '../../shared/scenario/files.ts';
import { printable } from '../../shared/scenario/text.ts';
import type { Scenario } from '../../shared/scenario/types.ts';
import { CALENDAR_DATE, TRADING_DATE } from '../../shared/scenario/values.ts';
import { CliError, EXIT } from '../exit.ts';
import { flagValue } from '../flag-value.ts';
import type { WireFlags } from '../gateway/flags.ts';
import { asRefusal, interrupted, optionsOf } from '../gateway/setup.ts';
import { wireLogTo } from '../gateway/wire-log.ts';
import { packaged } from '../library/files.ts';
import { vetOutput, vetReport } from '../output-files.ts';
import { logFault, outliveReader, print } from '../output.ts';
import { junitXml } from '../run/junit.ts';
import { fails, outcomeOf, warningTexts, type Outcome } from '../run/outcome.ts';
import { jsonLinesFormat, textFormat } from './formats.ts';
import { findDrill, listDrills } from './shipped.ts';

export interface DrillFlags extends WireFlags {
  speed: Speed;
  port: number;
  format: 'text' | 'jsonl';
  date?: string;
  rules?: string;
  junit?: string;
  report?: string;
  strict?: boolean;
  failFast?: boolean;
}

/** With no port given, every protocol is served, where a client's settings can find it again. */
const USUAL_PORTS = { fix: 9880, ouch42: 9842, ouch50: 9850, itch: 9860 };

function load(file: string, flags: DrillFlags): Scenario {
  return readScenarioFile(file, {
    date: flagValue('--date', TRADING_DATE, flags.date),
    rules: flagValue('--rules', CALENDAR_DATE, flags.rules),
    warn: (message) => console.error(`tickyard: ${printable(file)}: ${message}`),
  });
}

function judge(file: string, scenario: Scenario, result: DrillResult, { strict }: DrillFlags): Outcome {
  const { error } = result;
  const outcome = outcomeOf(file, scenario, result, { strict });
  if (error === null) return outcome;
  const failures = [...outcome.failures, `the run ended on a fault: ${error}`];
  return { ...outcome, failures, verdict: outcome.verdict === 'failed' ? 'failed' : 'incomplete' };
}

/** A pipe or a link is written once, and never removed. */
const isPlainFile = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false })?.isFile() !== false;

async function writeJunit(file: string | undefined, outcome: Outcome): Promise<void> {
  if (file === undefined) return;
  await writeFile(file, junitXml([outcome])).catch((error: unknown) => {
    throw new CliError(printable(`--junit ${file}: ${(error as Error).message}`));
  });
}

export async function drill(wanted: string | undefined, flags: DrillFlags): Promise<void> {
  if (wanted === undefined) return print(listDrills());
  const file = findDrill(wanted);
  const { junit, report, wireLog } = flags;
  if (junit !== undefined) vetOutput('--junit', junit, [file]);
  if (report !== undefined) vetReport(report, [file, junit ?? file]);
  if (wireLog !== undefined) vetOutput('--wire-log', wireLog, [file, junit ?? file, report ?? file]);
  const scenario = load(file, flags);
  const gateway = { ...optionsOf(flags, newPassword()), anyLogin: true };
  if (Object.keys(gateway.ports).length === 0) gateway.ports = USUAL_PORTS;
  const format = (flags.format === 'jsonl' ? jsonLinesFormat : textFormat)(scenario, gateway, flags);

  outliveReader();
  // A drill that is killed must not leave an earlier drill's results.
  if (report !== undefined && isPlainFile(report)) rmSync(report, { force: true });
  const unplayed = outcomeOf(file, scenario, { expectations: [], warnings: [] }, flags);
  if (junit !== undefined && isPlainFile(junit))
    await writeJunit(junit, { ...unplayed, failures: ['the drill did not end'] });

  const stopping = new AbortController();
  void interrupted().then(() => stopping.abort());
  const result = await runDrill(scenario, {
    ...format,
    speed: flags.speed,
    server: { port: flags.port, consoleFolder: packaged('dist/console'), onError: logFault },
    gateway: { ...gateway, onMessage: wireLogTo(wireLog) },
    keepEvents: report !== undefined,
    failFast: flags.failFast,
    signal: stopping.signal,
  }).catch(asRefusal);

  const outcome = judge(file, scenario, result, flags);
  process.exitCode = fails(outcome) ? EXIT.expectationFailed : EXIT.held;
  // The files come first, so that whoever reads the verdict finds them.
  try {
    await writeJunit(junit, outcome);
    if (report !== undefined) {
      const [{ name, rules }, { events, messages, droppedMessages }] = [scenario, result];
      const { writeReport } = await import('../report.ts');
      const warnings = [...outcome.failures, ...outcome.warnings];
      await writeReport(report, [{ ...outcome, name, rules, events, warnings, messages, droppedMessages }]);
    }
  } finally {
    process.stderr.write(warningTexts(outcome).join(''));
    await format.onEnd(result, outcome);
  }
}
