import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { Port } from '../market/port.ts';
import { quoted } from '../protocols/session/text.ts';
import { keyPorts } from '../scenario/ports.ts';
import { printable } from '../scenario/text.ts';
import type { EntryProtocol } from './entrance.ts';
import type { RunFacts } from './observed-run.ts';

const SOUP_PASSWORD_BYTES = 10;
const SOUP_USERNAME_BYTES = 6;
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

/** The port that a Soup username or a SenderCompID names, with the key by which steps call it; or why there is none. */
export function portFor(
  login: string,
  protocol: EntryProtocol,
  facts: RunFacts,
): [key: string, port: Port] | string {
  const ports = portsFor(protocol, facts);
  return (
    ports.find(([key]) => key === login) ??
    ports.find(([key]) => protocol !== 'fix' && key.toUpperCase() === login.toUpperCase()) ??
    `the run has no port ${quoted(login)} for this protocol`
  );
}
