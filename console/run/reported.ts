import type { MarketEvent } from '../../shared/market/events.ts';
import type { ScenarioResult } from '../../shared/scenario/types.ts';
import { Viewer } from './viewer.ts';

export interface ReportedRun {
  name: string;
  passed: boolean;
  viewer: Viewer;
}

async function* linesOf(base64: string): AsyncGenerator<string> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream('gzip'))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = rest + (lines[0] ?? '');
    rest = lines.pop() ?? '';
    yield* lines;
  }
}

/** Reads what `writeReport` put into the page. */
export async function readRuns(base64: string): Promise<ReportedRun[]> {
  const runs: ReportedRun[] = [];
  for await (const line of linesOf(base64)) {
    const part = JSON.parse(line) as Omit<ScenarioResult, 'events'> | MarketEvent[];
    if (Array.isArray(part)) {
      runs.at(-1)?.viewer.add(part);
    } else {
      const viewer = new Viewer([], false, part.rules);
      viewer.expectations.value = part.expectations;
      runs.push({ name: part.name, passed: part.passed, viewer });
    }
  }
  for (const { viewer } of runs) viewer.showFailure();
  return runs;
}
