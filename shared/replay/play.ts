import { START_OF_DAY, type TradingDate } from '../market/calendar.ts';
import { InputError, OptionError } from '../market/input.ts';
import type { MarketTime } from '../market/time.ts';
import { grouped } from '../scenario/text.ts';
import type { FlowRecord } from './flow.ts';
import type { Recording } from './recording.ts';
import { Score } from './score.ts';
import type { Flow } from './source.ts';
import { StockReplay } from './stock-replay.ts';

/** Of all stocks together. It holds memory to about a gigabyte. */
export const MAX_RESTING_ORDERS = 1_000_000;

export interface PlayOptions {
  file: string;
  date: TradingDate;
  until?: MarketTime;
  recording?: Recording;
}

/** Adds its place to a message that contradicts those before it, or passes a limit. */
function placed(error: InputError, file: string, { line, row }: FlowRecord): InputError {
  const where = line === undefined ? `message ${row}: ` : '';
  return error instanceof OptionError
    ? new OptionError((option) => where + error.wording(option), { file, line })
    : new InputError(where + error.problem, { file, line });
}

/** Plays a file's records, each stock's through an engine of its own. */
export async function play(flow: Flow, options: PlayOptions): Promise<{ score: Score; symbols: string[] }> {
  const { file, date, until = Infinity, recording } = options;
  const score = new Score();
  const stocks = new Map<string, StockReplay>();
  const symbols = new Set<string>();
  let time = START_OF_DAY;
  let resting = 0;

  function start(symbol: string): StockReplay {
    const keep = recording?.keep.bind(recording, symbol);
    const stock = new StockReplay({ symbol, date, partial: flow.format === 'LOBSTER', score, keep });
    stocks.set(symbol, stock);
    symbols.add(symbol);
    return stock;
  }

  function playOne(record: FlowRecord): void {
    const { symbol, what } = record;
    if (what.kind === 'new-day') {
      recording?.newDay();
      stocks.clear();
      [time, resting] = [START_OF_DAY, 0];
    }
    if (symbol === '') return;
    if (what.kind === 'listed') recording?.list(symbol, what.tier);
    // Nasdaq's stocks are matched on several machines, whose clocks may differ a little.
    time = Math.max(time, record.time);
    const stock = stocks.get(symbol) ?? start(symbol);
    resting -= stock.book.size;
    stock.play(record, time);
    resting += stock.book.size;
    if (resting > MAX_RESTING_ORDERS)
      throw new OptionError(
        (option) =>
          `at most ${grouped(MAX_RESTING_ORDERS)} orders may rest at once; choose one stock with ${option('symbol')}`,
      );
  }

  batches: for await (const batch of flow.batches) {
    for (const record of batch) {
      if (record.time > until) break batches;
      score.messages = record.row;
      try {
        playOne(record);
      } catch (error) {
        throw error instanceof InputError ? placed(error, file, record) : error;
      }
    }
  }
  return { score, symbols: [...symbols] };
}
