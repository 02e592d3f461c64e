import { InputError } from '../market/input.ts';
import { DAY } from '../market/time.ts';
import { RecordReader } from '../protocols/itch/file.ts';
import { itch, type ItchMessage } from '../protocols/itch/messages.ts';
import { showByte, WireError } from '../protocols/layout.ts';
import type { FlowRecord, Happening } from './flow.ts';

const OTHER: Happening = { kind: 'other' };

/** Whether a file starts with the length and type of an ITCH 5.0 message. */
export function looksLikeItch(head: Buffer): boolean {
  return head.length > 2 && itch.sizeOf(head.toString('latin1', 2, 3)) === head.readUInt16BE(0);
}

function sharesOf(message: { shares: number }): number {
  if (message.shares === 0) throw new WireError('the number of shares is zero');
  return message.shares;
}

function happening(message: ItchMessage): Happening {
  switch (message.type) {
    case 'A':
    case 'F': {
      const { side, price } = message;
      if (side !== 'B' && side !== 'S')
        throw new WireError(`the side is ${showByte(side.charCodeAt(0))}, not B or S`);
      return {
        kind: 'add',
        id: String(message.ref),
        side: side === 'B' ? 'buy' : 'sell',
        qty: sharesOf(message),
        price,
      };
    }
    case 'U':
      return {
        kind: 'replace',
        id: String(message.ref),
        newId: String(message.newRef),
        qty: sharesOf(message),
        price: message.price,
      };
    case 'X':
      return { kind: 'reduce', id: String(message.ref), qty: sharesOf(message) };
    case 'D':
      return { kind: 'delete', id: String(message.ref) };
    case 'E':
      return { kind: 'execute', id: String(message.ref), qty: sharesOf(message) };
    case 'C': {
      const fill = { id: String(message.ref), qty: sharesOf(message) };
      return message.printable === 'N'
        ? { kind: 'reduce', ...fill }
        : { kind: 'execute', ...fill, price: message.price };
    }
    case 'P':
      return { kind: 'hidden', qty: sharesOf(message), price: message.price };
    case 'Q':
      return message.shares === 0 ? OTHER : { kind: 'cross', qty: message.shares, price: message.price };
    case 'H':
      return { kind: message.state === 'T' ? 'resume' : 'halt' };
    case 'R':
      return { kind: 'listed', tier: message.luldTier === '1' ? 1 : 2 };
    case 'S':
      return message.event === 'O' ? { kind: 'new-day' } : OTHER;
    default:
      return OTHER;
  }
}

/** Reads an ITCH 5.0 file, in batches. With `only`, other stocks' messages are counted and no more. */
export async function* readItchFlow(
  chunks: AsyncIterable<Buffer>,
  file: string,
  only?: string,
): AsyncGenerator<FlowRecord[]> {
  const records = new RecordReader();
  /** A stock's symbol by its locate, or nothing if it is not wanted. */
  const symbols = new Map<number, string>();

  function toRecord(bytes: Buffer): FlowRecord {
    const row = records.count;
    // A day's file holds hundreds of millions of messages, so those of other stocks are not decoded.
    const whole = itch.sizeOf(String.fromCharCode(bytes[0] ?? 0)) === bytes.length;
    if (whole && symbols.get(bytes.readUInt16BE(1)) === '')
      return { row, time: bytes.readUIntBE(5, 6), symbol: '', what: OTHER };

    const message = itch.decode(bytes);
    const { locate, time } = message;
    if (time >= DAY) throw new WireError('the timestamp is past midnight');
    const what = happening(message);
    if (what.kind === 'new-day') symbols.clear();
    if (what.kind === 'new-day' || what.kind === 'other') return { row, time, symbol: '', what };
    if ('stock' in message && !symbols.has(locate)) {
      if (!/^[!-~][ -~]*$/.test(message.stock)) throw new WireError('the stock symbol is blank or not text');
      symbols.set(locate, only === undefined || only === message.stock ? message.stock : '');
    }
    const symbol = symbols.get(locate) ?? '';
    if ('stock' in message && symbol !== '' && symbol !== message.stock)
      throw new WireError(`stock locate ${locate} is ${symbol}'s, and this message names another stock`);
    return { row, time, symbol, what: symbol === '' ? OTHER : what };
  }

  try {
    for await (const chunk of chunks) yield Array.from(records.read(chunk), toRecord);
    records.end();
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    throw new InputError(`message ${records.count}, at byte ${records.offset}: ${error.message}`, { file });
  }
}
