import { readFile, writeFile } from 'node:fs/promises';
import { packReport, type ReportRun } from '../console/report/pack.ts';
import { InputError } from '../shared/market/input.ts';
import { CliError } from './exit.ts';

export { MAX_REPORT_EVENTS, type ReportRun } from '../console/report/pack.ts';

// The command is bundled into the folder that holds the built console.
const emptyPage = (): Promise<string> => readFile(new URL('./console/report.html', import.meta.url), 'utf8');

/** Writes the console's view of these runs as one page that needs no network. */
export async function writeReport(file: string, runs: ReportRun[]): Promise<void> {
  const page = await packReport(runs, emptyPage).catch((error: unknown) => {
    throw error instanceof InputError ? new CliError(`${file}: ${error.problem}`) : error;
  });
  try {
    await writeFile(file, page);
  } catch (error) {
    throw new CliError(`${file}: cannot write the report: ${(error as Error).message}`);
  }
}
