import { execFileSync } from 'node:child_process';
import { dataFile } from '../data/files.ts';

/** Saves LOBSTER's AAPL hour of 21 June 2012 as a scenario. */
export function saveAaplHour(bin, file) {
  if (!process.env.TICKYARD_DATA)
    throw new Error('Set TICKYARD_DATA to the folder of real market data (docs/internals/developing.md).');
  const messages = dataFile('lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv.gz');
  execFileSync(process.execPath, [bin, 'replay', messages, '--save', file], { stdio: 'pipe' });
}
