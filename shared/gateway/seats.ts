import type { Port } from '../market/port.ts';

export type EntryProtocol = 'fix' | 'ouch42' | 'ouch50';

/** One login's place on a port. It has its own session, sequence numbers and orders. */
export interface Seat {
  protocol: EntryProtocol;
  port: Port;
  /** What steps call the port. */
  login: string;
  /** The client's CompID or username. Release 0.1.0 knew none but `login`. */
  client?: string;
  /** Starts the id of each of its orders. It has none until its first request. */
  idPrefix?: string;
}

/** Both OUCH versions may use one port, so their ids differ here. */
const separatorOf = (protocol: EntryProtocol): string => (protocol === 'ouch50' ? '#' : ':');

export function plainPrefixOf({ protocol, port }: Seat): string {
  return port.name + separatorOf(protocol);
}

/**
 * The first seat to send a request on a port has the port's own ids, as `FIX:`, so the order of logins changes
 * nothing. Each later one adds its client's name, as `FIX/ACME:`.
 */
export function prefixFor(seat: Seat, seats: readonly Seat[]): string {
  const plain = plainPrefixOf(seat);
  if (!seats.some(({ port, idPrefix }) => port.firm === seat.port.firm && idPrefix === plain)) return plain;
  // Or one client's prefix could start another's.
  const client = (seat.client ?? seat.login).replace(/[:#%]/g, encodeURIComponent);
  return `${seat.port.name}/${client}${separatorOf(seat.protocol)}`;
}
