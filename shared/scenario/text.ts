import { encodingOf } from '../market/input.ts';

const [CR, LF] = [13, 10];

/** The same text with LF for each CRLF or CR. A `replace` on a string needs far more heap than the text. */
export function withPlainLineEnds(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(CR)) return bytes;
  const encoding = encodingOf(bytes);
  const plain = new Uint8Array(bytes);
  const width = encoding === 'utf-8' ? 1 : 2;
  const units = width === 1 ? plain : new Uint16Array(plain.buffer, 0, plain.length >> 1);
  const unitOf = (code: number): number =>
    width === 1
      ? code
      : (new Uint16Array(
          Uint8Array.from(encoding === 'utf-16le' ? [code, 0] : [0, code]).buffer,
        )[0] as number);
  const [cr, lf] = [unitOf(CR), unitOf(LF)];
  let length = 0;
  for (let at = 0; at < units.length; at++) {
    const unit = units[at] as number;
    if (unit === cr && units[at + 1] === lf) at++;
    units[length++] = unit === cr ? lf : unit;
  }
  // Half a unit at the end stays, to be decoded as a fault.
  const odd = plain.length % width;
  return plain.copyWithin(length * width, plain.length - odd).subarray(0, length * width + odd);
}

/** A user's file as text with plain line ends. Bytes that are not of its encoding become U+FFFD. */
export function decodeText(source: string | Uint8Array): string {
  const text =
    typeof source === 'string'
      ? source
      : new TextDecoder(encodingOf(source)).decode(withPlainLineEnds(source));
  // DOS tools end a file with Ctrl-Z.
  const bare = text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
  return bare.includes('\r') ? bare.replace(/\r\n?/g, '\n') : bare;
}

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufffe\uffff]/gu;

/** Escapes whatever would move a terminal's cursor, reorder a line or break an XML file. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A user's value, short and safe enough for a message. */
export function quoted(value: unknown): string {
  if (value === null || value === undefined) return 'nothing';
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'a mapping';
  const text = String(value);
  return `"${printable(text.length > 60 ? `${text.slice(0, 60)}...` : text)}"`;
}

/** 1234567 as 1,234,567. `toLocaleString` would load locale data, which takes longer than a small run. */
export function grouped(count: number): string {
  return count < 1000 ? String(count) : String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}
