import { Viewer } from '../run/viewer.ts';
import type { ReportHead, ReportLine } from './pack.ts';
import { linesOf, unzipped } from './unzip.ts';

export type ReportedRun = ReportHead & { viewer: Viewer };

/** Reads what `packReport` put into the page. */
export async function readRuns(): Promise<ReportedRun[]> {
  const runs: ReportedRun[] = [];
  for await (const text of linesOf(unzipped('runs'))) {
    const line = JSON.parse(text) as ReportLine;
    if ('head' in line) {
      const viewer = new Viewer([], line.head.guest, line.head.rules);
      viewer.expectations.value = line.head.expectations;
      viewer.unreached.value = line.head.unreached ?? [];
      viewer.warnings.value = line.head.warnings ?? [];
      viewer.droppedMessages.value = line.head.droppedMessages ?? 0;
      runs.push({ ...line.head, viewer });
    } else if ('events' in line) runs.at(-1)?.viewer.add(line.events);
    else runs.at(-1)?.viewer.addMessages(line.messages);
  }
  for (const { viewer } of runs) viewer.showFailure();
  return runs;
}
