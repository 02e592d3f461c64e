import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { closureOn, FIRST_DATE, isDate, type TradingDate } from '../market/calendar.ts';
import { encodingOf, InputError, OptionError } from '../market/input.ts';
import type { FlowRecord } from './flow.ts';
import { looksLikeItch, readItchFlow } from './itch.ts';
import { readLobsterFlow } from './lobster/recorded.ts';

const HEAD_LENGTH = 64;
const GZIP = '1f8b';
/** Files that people may mistake for what they hold, by their first bytes. */
const CONTAINERS: [signature: RegExp, problem: string][] = [
  [/^504b0304/, 'it is a zip archive or a workbook; unpack it, or save it as CSV'],
  [/^7b/, 'it is JSON; a scenario is played with "tickyard run"'],
  [/^d0cf11e0/, 'it is a workbook; save it as CSV'],
  [/^(377abcaf|fd377a58|425a68|28b52ffd)/, 'it is compressed, and not with gzip; unpack it first'],
  [
    /^(d4c3b2a1|4d3cb2a1|a1b2c3d4|0a0d0d0a)/,
    'it is a packet capture; ITCH must be as Nasdaq files it, each message after its length',
  ],
];
const READ_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission to read it is denied',
  Z_BUF_ERROR: 'the gzip data ends too soon; the file was cut short',
  Z_DATA_ERROR: 'the gzip data is damaged',
};
/** The symbol of a LOBSTER file whose name doesn't give one: Nasdaq's test symbol. */
const UNNAMED = 'ZVZZT';

/** Reads a stream's first bytes, and gives it back whole. */
async function peek(stream: AsyncIterable<Buffer>): Promise<[head: Buffer, whole: AsyncIterable<Buffer>]> {
  const rest = stream[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_LENGTH) {
    const next = await rest.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return [head.subarray(0, HEAD_LENGTH), whole()];
}

/** A file's bytes, unzipped if need be. `onRead` hears how far into the file on disk they have come. */
async function* contentOf(file: string, onRead?: (bytes: number) => void): AsyncGenerator<Buffer> {
  try {
    const stream = createReadStream(file);
    const [head, stored] = await peek(stream);
    // The last stream of a pipeline is destroyed with the error of any, so the loop below hears of it.
    const content = head.toString('hex', 0, 2) === GZIP ? pipeline(stored, createGunzip(), () => {}) : stored;
    for await (const chunk of content as AsyncIterable<Buffer>) {
      yield chunk;
      onRead?.(stream.bytesRead);
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(READ_FAULTS[code] ?? message, { file });
  }
}

async function open(name: string, onRead?: (bytes: number) => void) {
  const [head, chunks] = await peek(contentOf(name, onRead));
  if (looksLikeItch(head)) return { name, chunks, itch: true };
  const container = CONTAINERS.find(([signature]) => signature.test(head.toString('hex')));
  if (container) throw new InputError(container[1], { file: name });
  if (head.length === 0) throw new InputError('it is empty', { file: name });
  if (/[^\P{Cc}\s]/u.test(new TextDecoder(encodingOf(head)).decode(head).replace('\x1a', '')))
    throw new InputError(
      'it is neither LOBSTER text nor ITCH 5.0 with a two-byte length before each message',
      { file: name },
    );
  return { name, chunks, itch: false };
}

/** The trading day in a name such as `AAPL_2012-06-21_...`, `01302020.NASDAQ_ITCH50` or `S013020-v50.txt`. */
export function dateInName(file: string): TradingDate | undefined {
  const name = basename(file);
  const spellings = [
    /(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)/,
    /^(?<month>\d\d)(?<day>\d\d)(?<year>\d{4})\./,
    /^S(?<month>\d\d)(?<day>\d\d)(?<year>\d\d)-/,
  ];
  const parts = spellings.map((spelling) => spelling.exec(name)?.groups).find(Boolean);
  const date = `${parts?.year?.padStart(4, '20')}-${parts?.month}-${parts?.day}`;
  return isDate(date) && date >= FIRST_DATE && closureOn(date) === null ? date : undefined;
}

/** Zero for a pipe, or for a file that `openFlow` will refuse. */
export function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    return 0;
  }
}

export interface Flow {
  format: 'ITCH 5.0' | 'LOBSTER';
  batches: AsyncIterable<FlowRecord[]>;
}

/** Tells the format from the content, never from the name. */
export async function openFlow(
  file: string,
  { book, symbol }: { book?: string; symbol?: string },
  onRead?: (bytes: number) => void,
): Promise<Flow> {
  const messages = await open(file, onRead);
  if (messages.itch) {
    if (book !== undefined)
      throw new OptionError(
        (option) => `${option('book')} goes with a LOBSTER file, and ${file} is ITCH 5.0`,
      );
    return { format: 'ITCH 5.0', batches: readItchFlow(messages.chunks, file, symbol) };
  }
  const orderbook = book === undefined ? undefined : await open(book);
  if (orderbook?.itch)
    throw new InputError('it is ITCH 5.0, not a LOBSTER orderbook', { file: orderbook.name });
  const named = /^([A-Z][A-Z.]{0,7})_\d{4}-/.exec(basename(file))?.[1];
  return { format: 'LOBSTER', batches: readLobsterFlow(messages, symbol ?? named ?? UNNAMED, orderbook) };
}
