import { SingleBar } from 'cli-progress';
import { setTimeout } from 'node:timers/promises';
import type { MarketEvent } from '../shared/market/events.ts';
import { ApiError, TickyardClient, type Run } from '../shared/sandbox/client.ts';
import { asWritten } from '../shared/scenario/merge.ts';
import { printable } from '../shared/scenario/text.ts';
import type { ExpectationResult, Scenario } from '../shared/scenario/types.ts';
import { writeScenario } from '../shared/scenario/write.ts';
import { CliError, EXIT } from './exit.ts';

const POLL_MILLIS = { first: 10, longest: 500 };
/** About a minute and a quarter: enough to outlast a server's restart. */
const RETRIES = 20;
/** A server that has never answered is more likely mistyped than restarting. */
const FIRST_RETRIES = 3;
const REPORT_MILLIS = 5_000;

export function keyFromEnvironment(): string | undefined {
  const key = process.env.TICKYARD_KEY?.trim() || undefined;
  if (key === undefined || /^[!-~]{1,512}$/.test(key)) return key;
  throw new CliError('TICKYARD_KEY is not a key: a key is at most 512 ASCII characters, with no spaces.');
}

async function connect(url: string): Promise<TickyardClient> {
  if (!URL.canParse(url) || !/^https?:\/\/[^?#]+$/.test(url))
    throw new CliError(
      `--url takes a sandbox's address, such as http://127.0.0.1:4770, not ${JSON.stringify(url)}.`,
    );
  const key = keyFromEnvironment();
  if (key === undefined)
    throw new CliError('Put your key in TICKYARD_KEY. "tickyard serve" prints one as it starts.');
  const onRetry = ({ message }: ApiError): void =>
    console.error(`tickyard: trying again: ${printable(message)}`);
  const onFirstRetry = (error: ApiError): void => {
    if (error.status !== 0) onRetry(error);
  };
  const first = new TickyardClient({ url, key, retries: FIRST_RETRIES, onRetry: onFirstRetry });
  await first.listRuns().catch((error: unknown) => {
    if (!(error instanceof ApiError && error.transient && error.status !== 0)) throw error;
  });
  return new TickyardClient({ url, key, retries: RETRIES, onRetry });
}

/** A terminal gets a bar, and a log a line every few seconds. */
async function ending(client: TickyardClient, id: string): Promise<Run> {
  const format = `Run ${id} [{bar}] {value} of {total} steps`;
  const bar = new SingleBar({
    format,
    clearOnComplete: true,
    noTTYOutput: true,
    notTTYSchedule: REPORT_MILLIS,
  });
  const started = Date.now();
  try {
    for (let pause = POLL_MILLIS.first; ; pause = Math.min(POLL_MILLIS.longest, pause * 1.5)) {
      const run = await client.getRun(id);
      if (run.status !== 'running') return run;
      if (bar.isActive) bar.update(run.progress.done);
      else if (process.stderr.isTTY || Date.now() > started + REPORT_MILLIS)
        bar.start(run.progress.total, run.progress.done);
      await setTimeout(pause);
    }
  } finally {
    bar.stop();
  }
}

/** The results by symbol, last first. */
function resultsBySymbol(scenario: Scenario, results: ExpectationResult[]): Map<string, ExpectationResult[]> {
  const bySymbol = new Map(
    scenario.securities.map(({ symbol }): [string, ExpectationResult[]] => [symbol, []]),
  );
  for (const result of asWritten(scenario, results)) bySymbol.get(result.symbol)?.unshift(result);
  return bySymbol;
}

/** Plays a scenario on a server. Each result comes straight after the last event that it saw. */
export async function* playRemote(
  scenario: Scenario,
  url: string,
): AsyncGenerator<MarketEvent | ExpectationResult> {
  try {
    const client = await connect(url);
    const { id } = await client.createRun(writeScenario(scenario, 'json'));
    const { status, error, expectations } = await ending(client, id);
    if (status !== 'passed' && status !== 'failed')
      throw new CliError(
        `Run ${id} did not finish: ${printable(error ?? 'it was stopped.')}`,
        EXIT.serverRefused,
      );
    const results = resultsBySymbol(scenario, expectations);
    for await (const { events } of client.follow(id)) {
      for (const event of events as MarketEvent[]) {
        yield event;
        const waiting = results.get(event.symbol) ?? [];
        while ((waiting.at(-1)?.seq ?? Infinity) <= event.seq) yield waiting.pop() as ExpectationResult;
      }
    }
    for (const waiting of results.values()) yield* waiting.reverse();
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const refused = error.status === 0 ? '' : `${url} refused (${error.status}): `;
    throw new CliError(printable(refused + error.message), EXIT.serverRefused);
  }
}
