import { Presets, SingleBar } from 'cli-progress';
import { replayFile, type Replayed } from '../../shared/replay/replay.ts';
import { sizeOf } from '../../shared/replay/source.ts';
import { readDate } from '../../shared/scenario/read.ts';
import { grouped } from '../../shared/scenario/text.ts';
import { SYMBOL, TIME } from '../../shared/scenario/values.ts';
import { flagValue } from '../flag-value.ts';
import { scoreLines } from './score.ts';

export interface ReplayFlags {
  book?: string;
  symbol?: string;
  date?: string;
  until?: string;
  save?: string;
  format: 'text' | 'json';
}

/** It draws only on a terminal, and only for a file whose size is known. */
function progressBar(total: number): SingleBar {
  const format = 'Replaying {bar} {percentage}%  {eta_formatted} left';
  const bar = new SingleBar({ format, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  if (total > 0) bar.start(total, 0);
  return bar;
}

async function playFile(file: string, flags: ReplayFlags): Promise<Replayed> {
  const { book, save } = flags;
  const symbol = flagValue('--symbol', SYMBOL, flags.symbol);
  const until = flagValue('--until', TIME, flags.until);
  const date = flags.date === undefined ? undefined : readDate(flags.date);
  const bar = progressBar(sizeOf(file));
  try {
    return await replayFile(file, { book, symbol, date, until, save, onRead: (bytes) => bar.update(bytes) });
  } finally {
    bar.stop();
  }
}

export async function replay(file: string, flags: ReplayFlags): Promise<void> {
  const { format, date, symbols, score, saved } = await playFile(file, flags);
  if (flags.format === 'json') {
    console.log(JSON.stringify({ format, date, symbols, ...score }));
  } else {
    const stocks = symbols.length === 1 ? symbols[0] : `${grouped(symbols.length)} stocks`;
    console.log([`${stocks} on ${date}, from ${format}`, '', ...scoreLines(score)].join('\n'));
    if (format === 'LOBSTER' && flags.book === undefined && score.agreed < score.scored)
      console.log(
        '\nLOBSTER omits messages outside its levels. Pass its orderbook file with --book, if you have it.',
      );
  }
  if (saved !== undefined) console.error(`Saved ${grouped(saved)} steps to ${flags.save}.`);
}
