import type { MarketEvent } from '../../shared/market/events.ts';
import { isEvent, type Played, type Scenario } from '../../shared/scenario/types.ts';
import { CliError } from '../exit.ts';
import { outputLook, print, printAll } from '../output.ts';
import { Timeline } from './timeline.ts';

export interface Loaded {
  file: string;
  scenario: Scenario;
}

/** A run in pieces, so that waiting for the next costs nothing per event. */
export type Batches = AsyncIterable<Iterable<Played>>;

/** Prints a run as it is played. */
export type Printer = (loaded: Loaded, batches: Batches) => Promise<void>;

function* eventsOf(played: Iterable<Played>): Generator<MarketEvent> {
  for (const item of played) if (isEvent(item)) yield item;
}

function* jsonLines(played: Iterable<Played>): Generator<string> {
  for (const item of played) if (isEvent(item)) yield `${JSON.stringify(item)}\n`;
}

export const printTimeline: Printer = async ({ file, scenario }, batches) => {
  const timeline = new Timeline(file, scenario, outputLook());
  for await (const batch of batches) await printAll(timeline.lines(batch));
  await print(`${timeline.end()}\n`);
};

export const printJsonLines: Printer = async (_, batches) => {
  for await (const batch of batches) await printAll(jsonLines(batch));
};

export const printNothing: Printer = async (_, batches) => {
  for await (const batch of batches) for (const item of batch) void item;
};

export const printItch: Printer = async ({ scenario }, batches) => {
  const { itchFile } = await import('../../shared/protocols/itch/file.ts');
  // A local run is one lazy batch, so only a server's events are ever held here.
  const all: Iterable<Played>[] = [];
  for await (const batch of batches) all.push(batch);
  function* events(): Generator<MarketEvent> {
    for (const batch of all) yield* eventsOf(batch);
  }
  const { securities, rules, steps } = scenario;
  await printAll(itchFile(securities, events(), rules, steps.at(-1)?.command.time));
};

export function checkItch(loaded: Loaded[]): void {
  if (loaded.length > 1) throw new CliError('--format itch takes one scenario');
  if (process.stdout.isTTY) throw new CliError('--format itch is binary: send it to a file or a pipe');
  const long = loaded[0]?.scenario.securities.find(({ symbol }) => symbol.length > 8);
  if (long) throw new CliError(`ITCH has room for 8 characters in a symbol, and ${long.symbol} has more`);
}
