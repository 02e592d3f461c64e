import type { WireProtocol } from './message.ts';

const hidden = (text: string): string => '*'.repeat(text.length);

/** Password, RawData, NewPassword and SecureData. */
export const SECRET_TAGS = [554, 96, 925, 91];

/** Where a SoupBinTCP Login Request has its password, counting its length. */
const SOUP_PASSWORD = { from: 9, to: 19 };
/** A length and a type, or the start of `8=FIX`. */
const HARMLESS_BYTES = 3;

export function maskSoupLogin(packet: Buffer): Buffer {
  return Buffer.from(packet).fill('*', SOUP_PASSWORD.from, SOUP_PASSWORD.to);
}

/** Masks `password` wherever it stands in free text. */
export function maskText(text: string, password: string): string {
  return text.replace(new RegExp(password.replace(/\W/g, '\\$&'), 'gi'), hidden);
}

/** Bytes that are no message have no known places, so all that may be a password is masked. */
export function maskMalformed(
  bytes: Buffer,
  protocol: WireProtocol,
  loggedIn: boolean,
  password: string,
): Buffer {
  let text = bytes.toString('latin1');
  const isFix = protocol === 'fix' && text.startsWith('8=');
  if (!isFix && (!loggedIn || text[2] === 'L'))
    text = text.slice(0, HARMLESS_BYTES) + hidden(text.slice(HARMLESS_BYTES));
  // A data field may hold the delimiter, so it is masked to the end.
  // eslint-disable-next-line no-control-regex
  text = text.replace(/(?<=\D(?:554|925)=)[^\x01]*|(?<=\D(?:96|91)=)[^]*/g, hidden);
  return Buffer.from(maskText(text, password), 'latin1');
}
