import { WireError } from '../layout.ts';
import { quoted } from '../session/text.ts';
import { TAG, type FieldName } from './tags.ts';

const SOH = '\x01';
const SOUP_BYTES_BEFORE_PASSWORD = 9;
const START = `8=FIX.4.2${SOH}9=`;
const TRAILER_BYTES = '10=000\x01'.length;
const ZERO = '0'.charCodeAt(0);
const MAX_LENGTH_DIGITS = 10;
const TAG_AND_SIGN = /[1-9]\d{0,8}=/y;

/** Each field that may hold any byte, the delimiter too, by the tag before it that gives its length. */
const DATA_AFTER = new Map([
  [90, 91],
  [93, 89],
  [95, 96],
  [212, 213],
  [348, 349],
  [350, 351],
  [354, 355],
]);

export type Pair = readonly [tag: number, value: string];
/** Fields by name, in the order given. Those that are undefined are left out. */
export type Body = Partial<Record<FieldName, string | number>>;

/** The fields of one message, from MsgType up to the checksum. */
export class FixMessage {
  constructor(readonly pairs: readonly Pair[]) {}

  get type(): string {
    return this.get('MsgType') ?? '';
  }

  get(name: FieldName): string | undefined {
    const wanted = TAG[name];
    for (const pair of this.pairs) if (pair[0] === wanted) return pair[1];
    return undefined;
  }

  /** Undefined if the field is absent, or is no whole number. */
  count(name: FieldName): number | undefined {
    const text = this.get(name) ?? '';
    return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
  }
}

export function pairsOf(body: Body): Pair[] {
  const pairs: Pair[] = [];
  for (const name of Object.keys(body) as FieldName[]) {
    const value = body[name];
    if (value !== undefined && value !== '') pairs.push([TAG[name], String(value)]);
  }
  return pairs;
}

function checksum(bytes: Buffer, end: number): string {
  let sum = 0;
  for (let at = 0; at < end; at++) sum += bytes[at] as number;
  return `10=${String(sum % 256).padStart(3, '0')}${SOH}`;
}

export function encodeFix(pairs: readonly Pair[]): Buffer {
  let body = '';
  for (const pair of pairs) body += `${pair[0]}=${pair[1]}${SOH}`;
  const head = START + body.length + SOH + body;
  const bytes = Buffer.allocUnsafe(head.length + TRAILER_BYTES);
  bytes.write(head, 'latin1');
  bytes.write(checksum(bytes, head.length), head.length, 'latin1');
  return bytes;
}

/** The size of the message that `bytes` start with. Undefined until its BodyLength has arrived. */
export function sizeOf(bytes: Buffer): number | undefined {
  // Every message passes here several times, so no text is made unless something is wrong.
  const head = () => bytes.toString('latin1', 0, START.length + MAX_LENGTH_DIGITS + 1);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    const digits = at - START.length;
    if (digits < 0) {
      // Any more would show the password of a SoupBinTCP login that came to the wrong port.
      if (byte !== START.charCodeAt(at))
        throw new WireError(
          `a message must start with 8=FIX.4.2 and tag 9, not ${quoted(head().slice(0, SOUP_BYTES_BEFORE_PASSWORD))}`,
        );
    } else if (byte === SOH.charCodeAt(0) && digits > 0) return at + 1 + length + TRAILER_BYTES;
    else if (byte >= ZERO && byte <= ZERO + 9 && digits < MAX_LENGTH_DIGITS)
      length = 10 * length + byte - ZERO;
    else
      throw new WireError(
        `BodyLength ${quoted(head().slice(START.length).split(SOH)[0] ?? '')} is not a number`,
      );
  }
  return undefined;
}

/** Reads one whole message. */
export function decodeFix(bytes: Buffer): FixMessage {
  const end = bytes.length - TRAILER_BYTES;
  const text = bytes.toString('latin1');
  if (sizeOf(bytes) !== bytes.length || !text.startsWith(`${SOH}10=`, end - 1))
    throw new WireError('BodyLength does not lead to the checksum');
  const wanted = checksum(bytes, end);
  if (!text.endsWith(wanted))
    throw new WireError(
      `the checksum is ${quoted(text.slice(end + 3, -1))}, and should be ${wanted.slice(3, -1)}`,
    );
  return fieldsIn(text);
}

/** Reads a message that `decodeFix` has already passed. */
export function rereadFix(bytes: Buffer): FixMessage {
  return fieldsIn(bytes.toString('latin1'));
}

function fieldsIn(text: string): FixMessage {
  const end = text.length - TRAILER_BYTES;
  const pairs: Pair[] = [];
  let dataTag: number | undefined;
  for (let at = text.indexOf(SOH, START.length) + 1; at < end;) {
    TAG_AND_SIGN.lastIndex = at;
    if (!TAG_AND_SIGN.test(text))
      throw new WireError(`${quoted(text.slice(at, text.indexOf(SOH, at)))} is not tag=value`);
    const from = TAG_AND_SIGN.lastIndex;
    let tag = 0;
    for (let digit = at; digit < from - 1; digit++) tag = 10 * tag + text.charCodeAt(digit) - ZERO;
    const to = tag === dataTag ? from + Number(pairs.at(-1)?.[1]) : text.indexOf(SOH, from);
    dataTag = DATA_AFTER.get(tag);
    if (!(to >= from && to < end && text[to] === SOH))
      throw new WireError(`tag ${tag} does not have its stated length`);
    pairs.push([tag, text.slice(from, to)]);
    at = to + 1;
  }
  if (pairs[0]?.[0] !== TAG.MsgType) throw new WireError('the third field must be MsgType');
  return new FixMessage(pairs);
}

/** Finds the messages in bytes that TCP has split or merged. */
export class MessageReader {
  private rest: Buffer = Buffer.alloc(0);

  constructor(private readonly maxBytes = Infinity) {}

  *read(bytes: Buffer): Generator<Buffer> {
    this.rest = this.rest.length === 0 ? bytes : Buffer.concat([this.rest, bytes]);
    for (let size = sizeOf(this.rest); size !== undefined; size = sizeOf(this.rest)) {
      if (size > this.maxBytes)
        throw new WireError(`a message of ${size} bytes passes the limit of ${this.maxBytes}`);
      if (this.rest.length < size) return;
      const message = this.rest.subarray(0, size);
      this.rest = this.rest.subarray(size);
      yield message;
    }
  }
}
