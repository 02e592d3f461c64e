import { parse } from 'csv-parse/sync';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** The path of a file or folder of real market data. */
export function dataFile(path) {
  const full = resolve(process.env.TICKYARD_DATA, path);
  if (!existsSync(full)) throw new Error(`TICKYARD_DATA has no ${path}.`);
  return full;
}

/** The rows of a CSV file with a header, as objects. */
export function dataRows(path) {
  return parse(readFileSync(dataFile(path)), { columns: true, bom: true });
}
