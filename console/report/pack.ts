// Both the command and the console write reports, so this uses only what Node and browsers share.
import { InputError } from '../../shared/market/input.ts';
import type { WireMessage } from '../../shared/protocols/wire/message.ts';
import type { RunEvent } from '../../shared/sandbox/public-events.ts';
import { grouped } from '../../shared/scenario/text.ts';
import type { ScenarioResult } from '../../shared/scenario/types.ts';
import type { Unreached } from '../../shared/scenario/unreached.ts';
import { tallyOf, verdictOf, type Tally, type Verdict } from '../../shared/scenario/verdict.ts';

/** A browser tab holds every event of a report in memory. */
export const MAX_REPORT_EVENTS = 2_000_000;
export const REPORT_SLOT = '<script id="runs" type="application/gzip">';
const ITEMS_PER_LINE = 2_000;
/** A multiple of 3, so that the pieces' base 64 joins with no padding between. */
const BYTES_PER_PIECE = 3 * 8_192;

export interface ReportRun extends Pick<ScenarioResult, 'name' | 'rules' | 'expectations'> {
  events: RunEvent[];
  /** Without these, the expectations here are taken to be all that the run has. */
  tally?: Tally;
  verdict?: Verdict;
  /** The expectations that the run ended before, where the scenario is at hand to tell. */
  unreached?: Unreached[];
  warnings?: string[];
  messages?: WireMessage[];
  /** How many messages the wire log did not keep. */
  droppedMessages?: number;
  /** It is a guest's view, which has no expectations and no other firm's orders. */
  guest?: boolean;
}

export type ReportHead = Omit<ReportRun, 'events' | 'messages'> & { tally: Tally; verdict: Verdict };

/** A run's head comes first, and its events and messages follow in as many lines as they need. */
export type ReportLine = { head: ReportHead } | { events: RunEvent[] } | { messages: WireMessage[] };

function* slices<Item>(items: Item[]): Generator<Item[]> {
  for (let start = 0; start < items.length; start += ITEMS_PER_LINE)
    yield items.slice(start, start + ITEMS_PER_LINE);
}

function* linesOf(runs: ReportRun[]): Generator<ReportLine, void> {
  for (const run of runs) {
    const { name, rules, expectations, unreached, warnings, droppedMessages, guest } = run;
    const { tally = tallyOf(expectations), verdict = verdictOf(tally) } = run;
    yield {
      head: { name, rules, verdict, tally, warnings, expectations, unreached, droppedMessages, guest },
    };
    for (const events of slices(run.events)) yield { events };
    for (const messages of slices(run.messages ?? [])) yield { messages };
  }
}

async function zip(lines: Generator<ReportLine, void>): Promise<Uint8Array> {
  const encoder = new TextEncoder();
  const text = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull(stream) {
      const line = lines.next();
      if (line.done) stream.close();
      else stream.enqueue(encoder.encode(JSON.stringify(line.value) + '\n'));
    },
  });
  return new Uint8Array(await new Response(text.pipeThrough(new CompressionStream('gzip'))).arrayBuffer());
}

/** Puts runs into the empty report page, and gives the result in pieces. The same runs give the same bytes. */
export async function packReport(runs: ReportRun[], emptyPage: () => Promise<string>): Promise<string[]> {
  const count = runs.reduce((sum, run) => sum + run.events.length, 0);
  if (count > MAX_REPORT_EVENTS)
    throw new InputError(
      `a report holds at most ${grouped(MAX_REPORT_EVENTS)} events, and this would have ${grouped(count)}`,
    );
  const [page, bytes] = await Promise.all([emptyPage(), zip(linesOf(runs))]);
  // As base 64, no text of a user's can end the element that holds it.
  const data: string[] = [];
  for (let start = 0; start < bytes.length; start += BYTES_PER_PIECE)
    data.push(btoa(String.fromCharCode(...bytes.subarray(start, start + BYTES_PER_PIECE))));
  const slot = page.lastIndexOf(REPORT_SLOT) + REPORT_SLOT.length;
  return [page.slice(0, slot), ...data, page.slice(slot)];
}
