import { basename } from 'node:path';
import type { TradingDate } from '../market/calendar.ts';
import { InputError } from '../market/input.ts';
import type { MarketTime } from '../market/time.ts';
import { play } from './play.ts';
import { Recording } from './recording.ts';
import type { Score } from './score.ts';
import { dateInName, openFlow, type Flow } from './source.ts';

export interface ReplayOptions {
  /** A LOBSTER message file's orderbook file. */
  book?: string;
  symbol?: string;
  date?: TradingDate;
  until?: MarketTime;
  /** Where to write the flow as a scenario. */
  save?: string;
  /** Hears how many of the file's bytes have been read. */
  onRead?: (bytes: number) => void;
}

export interface Replayed {
  format: Flow['format'];
  date: TradingDate;
  symbols: string[];
  score: Score;
  /** How many steps were saved. */
  saved?: number;
}

/** For a file whose name gives no date: an ordinary full day. */
const UNDATED = '2017-11-20';

/** Plays a file of recorded order flow through the engine, and scores the engine's choice of order. */
export async function replayFile(file: string, options: ReplayOptions = {}): Promise<Replayed> {
  const { book, symbol, until, save, date = dateInName(file) ?? UNDATED } = options;
  const flow = await openFlow(file, { book, symbol }, options.onRead);
  const recording =
    save === undefined ? undefined : new Recording(save, book === undefined ? [file] : [file, book]);
  const { score, symbols } = await play(flow, { file, date, until, recording });
  if (symbol !== undefined && symbols.length === 0)
    throw new InputError(
      `${file} has no messages for ${symbol}${until === undefined ? '' : ' by that time'}`,
    );
  await recording?.write(`Replay of ${basename(file)}`, date);
  return { format: flow.format, date, symbols, score, saved: recording?.length };
}
