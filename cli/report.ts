import { readFile, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { grouped } from '../shared/scenario/text.ts';
import type { ScenarioResult } from '../shared/scenario/types.ts';
import { CliError } from './exit.ts';

/** A browser tab holds every event of a report in memory. */
export const MAX_REPORT_EVENTS = 2_000_000;
const EVENTS_PER_LINE = 2_000;
const SLOT = '<script id="runs" type="application/gzip">';

/** For each run, a line with its name and results, then lines that each hold a list of its events. */
function* linesOf(runs: ScenarioResult[]): Generator<string> {
  for (const { name, rules, passed, expectations, events } of runs) {
    yield JSON.stringify({ name, rules, passed, expectations }) + '\n';
    for (let start = 0; start < events.length; start += EVENTS_PER_LINE)
      yield JSON.stringify(events.slice(start, start + EVENTS_PER_LINE)) + '\n';
  }
}

/** Writes the console's view of these runs as one page that needs no network. The same runs give the same bytes. */
export async function writeReport(file: string, runs: ScenarioResult[]): Promise<void> {
  const count = runs.reduce((sum, run) => sum + run.events.length, 0);
  if (count > MAX_REPORT_EVENTS)
    throw new CliError(
      `${file}: a report holds at most ${grouped(MAX_REPORT_EVENTS)} events, and this would have ${grouped(count)}`,
    );
  // The command is bundled into the folder that holds the built console.
  const page = await readFile(new URL('./console/report.html', import.meta.url), 'utf8');
  // As base 64, no text of a user's can end the element that holds it.
  const data = (await buffer(Readable.from(linesOf(runs)).pipe(createGzip()))).toString('base64');
  const slot = page.lastIndexOf(SLOT) + SLOT.length;
  try {
    await writeFile(file, [page.slice(0, slot), data, page.slice(slot)]);
  } catch (error) {
    throw new CliError(`${file}: cannot write the report: ${(error as Error).message}`);
  }
}
