import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { Port } from '../market/port.ts';
import { isPrintable, quoted } from '../protocols/session/text.ts';
import { keyPorts } from '../scenario/ports.ts';
import { printable } from '../scenario/text.ts';
import type { RunFacts } from './observed-run.ts';
import type { EntryProtocol, Seat } from './seats.ts';

const SOUP_PASSWORD_BYTES = 10;
const SOUP_USERNAME_BYTES = 6;
const LONGEST_LOGIN = 32;
const LETTERS = 'ABCDEFGHJKLMNPQRSTUVWXYZ23456789';

/** SoupBinTCP passwords take no notice of case, and FIX shares them. */
export function isPassword(given: string, password: string): boolean {
  const digest = (text: string) => createHash('sha256').update(text.toUpperCase()).digest();
  return timingSafeEqual(digest(given), digest(password));
}

/** A password that only the key's holder can know, and that is the same after a restart. */
export function passwordFrom(key: string, run: string): string {
  const digest = createHmac('sha256', key).update(run).digest();
  return Array.from(digest.subarray(0, SOUP_PASSWORD_BYTES), (byte) => LETTERS[byte % LETTERS.length]).join(
    '',
  );
}

/** The rules depend on a port's protocol, so FIX reaches only FIX ports, and OUCH only the others. */
function portsFor(protocol: EntryProtocol, { ports }: RunFacts): [key: string, port: Port][] {
  return [...keyPorts(ports)].filter(([key, port]) =>
    protocol === 'fix'
      ? port.protocol === 'FIX'
      : port.protocol !== 'FIX' && key.length <= SOUP_USERNAME_BYTES,
  );
}

export function loginsFor(protocol: EntryProtocol, facts: RunFacts): string[] {
  return portsFor(protocol, facts).map(([key]) => printable(key));
}

/**
 * The seat for a Soup username or a SenderCompID, or why there is none. With `anyLogin`, one that names no port gets
 * the protocol's default port.
 */
export function seatFor(
  name: string,
  protocol: EntryProtocol,
  facts: RunFacts,
  anyLogin = false,
): Seat | string {
  const ports = portsFor(protocol, facts);
  const client = protocol === 'fix' ? name : name.toUpperCase();
  const named =
    ports.find(([key]) => key === name) ??
    ports.find(([key]) => protocol !== 'fix' && key.toUpperCase() === client);
  if (named) return { protocol, login: named[0], port: named[1], client: named[0] };
  const usual = ports.find(([key]) => key === (protocol === 'fix' ? 'FIX' : 'OUCH')) ?? ports[0];
  if (!anyLogin || !usual) return `the run has no port ${quoted(name)} for this protocol`;
  if (!isPrintable(name) || name.length > LONGEST_LOGIN)
    return `a login is 1 to ${LONGEST_LOGIN} printable characters, not ${quoted(name)}`;
  return { protocol, login: usual[0], port: usual[1], client };
}
