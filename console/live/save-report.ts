import type { Run } from '../../shared/sandbox/client.ts';
import { packReport } from '../report/pack.ts';
import { linesOf, unzipped } from '../report/unzip.ts';
import type { Viewer } from '../run/viewer.ts';
import { download } from '../shell/download.ts';
import { verdictOfRun } from '../shell/verdict.tsx';

/** The build keeps the empty report inside this page, which may ask for no other file. */
async function emptyPage(): Promise<string> {
  let page = '';
  for await (const line of linesOf(unzipped('empty-report'))) page += `${line}\n`;
  return page;
}

/** Downloads the page that `run --report` writes. */
export async function saveReport(run: Run, viewer: Viewer): Promise<void> {
  const reported = {
    name: run.name,
    rules: run.rules,
    verdict: verdictOfRun(run) ?? undefined,
    tally: run.tally ?? undefined,
    warnings: [...(run.error ? [`the run ended in an error: ${run.error}`] : []), ...viewer.warnings.peek()],
    expectations: run.expectations,
    events: viewer.events(),
    messages: viewer.wire.messages,
    droppedMessages: viewer.droppedMessages.peek(),
    guest: viewer.guest,
  };
  download(run.name, 'html', await packReport([reported], emptyPage));
}
