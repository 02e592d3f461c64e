import { Presets, SingleBar } from 'cli-progress';
import { basename } from 'node:path';
import { readDate } from '../../shared/scenario/read.ts';
import { grouped } from '../../shared/scenario/text.ts';
import { SYMBOL, TIME } from '../../shared/scenario/values.ts';
import { CliError } from '../exit.ts';
import { flagValue } from '../flag-value.ts';
import { play } from './play.ts';
import { Recording } from './recording.ts';
import { dateInName, openFlow, sizeOf } from './source.ts';

export interface ReplayOptions {
  book?: string;
  symbol?: string;
  date?: string;
  until?: string;
  save?: string;
  format: 'text' | 'json';
}

/** For a file whose name gives no date: an ordinary full day. */
const UNDATED = '2017-11-20';

/** It draws only on a terminal, and only for a file whose size is known. */
function progressBar(total: number): SingleBar {
  const format = 'Replaying {bar} {percentage}%  {eta_formatted} left';
  const bar = new SingleBar({ format, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  if (total > 0) bar.start(total, 0);
  return bar;
}

async function playFile(file: string, options: ReplayOptions) {
  const { book, save } = options;
  const symbol = flagValue('--symbol', SYMBOL, options.symbol);
  const until = flagValue('--until', TIME, options.until);
  const date = options.date === undefined ? (dateInName(file) ?? UNDATED) : readDate(options.date);
  const bar = progressBar(sizeOf(file));
  try {
    const flow = await openFlow(file, { book, symbol }, (bytes) => bar.update(bytes));
    const recording =
      save === undefined ? undefined : new Recording(save, book === undefined ? [file] : [file, book]);
    const { score, symbols } = await play(flow, { file, date, until, recording });
    if (symbol !== undefined && symbols.length === 0)
      throw new CliError(
        `${file} has no messages for ${symbol}${until === undefined ? '' : ' by that time'}`,
      );
    await recording?.write(`Replay of ${basename(file)}`, date);
    return { format: flow.format, date, symbols, score, saved: recording?.length };
  } finally {
    bar.stop();
  }
}

export async function replay(file: string, options: ReplayOptions): Promise<void> {
  const { format, date, symbols, score, saved } = await playFile(file, options);
  if (options.format === 'json') {
    console.log(JSON.stringify({ format, date, symbols, ...score }));
  } else {
    const stocks = symbols.length === 1 ? symbols[0] : `${grouped(symbols.length)} stocks`;
    console.log([`${stocks} on ${date}, from ${format}`, '', ...score.lines()].join('\n'));
    if (format === 'LOBSTER' && options.book === undefined && score.agreed < score.scored)
      console.log(
        '\nLOBSTER omits messages outside its levels. Pass its orderbook file with --book, if you have it.',
      );
  }
  if (saved !== undefined) console.error(`Saved ${grouped(saved)} steps to ${options.save}.`);
}
