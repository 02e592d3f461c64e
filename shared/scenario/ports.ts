import { defaultPort, PROTOCOLS, type Port } from '../market/port.ts';
import { Fault } from './fault.ts';
import { LIMITS } from './limits.ts';
import type { CheckedScenario } from './schema.ts';
import { grouped, quoted } from './text.ts';
import { ID, readValue, Refusal } from './values.ts';

/** Ports by the key that steps call them. */
export type PortTable = Map<string, Port>;

const protocolNamed = (name: string) => PROTOCOLS.find((protocol) => protocol === name.toUpperCase());

/** The five ports that always exist, and those that the scenario declares. */
export function declarePorts(declared: CheckedScenario['ports'] = {}): PortTable {
  const entries = Object.entries(declared);
  if (entries.length > LIMITS.ports)
    throw new Fault(`a scenario may declare at most ${grouped(LIMITS.ports)} ports`, ['ports']);
  const table: PortTable = new Map(PROTOCOLS.map((protocol) => [protocol, defaultPort(protocol)]));
  const keys = new Set<string>();
  for (const [written, choices] of entries) {
    const name = readValue(ID, written);
    if (name instanceof Refusal) throw new Fault(name.problem, ['ports', written]);
    const protocol = protocolNamed(name);
    const key = protocol ?? name;
    if (keys.has(key)) throw new Fault(`the port ${key} is declared twice`, ['ports', written]);
    keys.add(key);
    table.set(key, { ...defaultPort(protocol ?? 'FIX'), name: key, ...withoutUndefined(choices ?? {}) });
  }
  const identities = new Set<string>();
  for (const [key, port] of table) {
    if (identities.has(identityOf(port)))
      throw new Fault(`the firm already has a port named ${quoted(port.name)}`, ['ports', key]);
    identities.add(identityOf(port));
  }
  return table;
}

export function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

/** A port is known by its firm and name together. */
export function identityOf(port: Port): string {
  return `${port.firm.length}:${port.firm}${port.name}`;
}

/** Gives each port a key: its name, or `FIRM/NAME` where an earlier port has that name. */
export function keyPorts(ports: Iterable<Port>): PortTable {
  const table: PortTable = new Map();
  const seen = new Set<string>();
  for (const port of ports) {
    if (seen.has(identityOf(port))) continue;
    seen.add(identityOf(port));
    let key = port.name;
    // A key such as `fix` would be read back as the port FIX.
    while (table.has(key) || (protocolNamed(key) ?? key) !== key) key = `${port.firm}/${key}`;
    table.set(key, port);
  }
  return table;
}

/** The ports that a guest may use: those that the scenario declares for its firm, and its own default five. */
export function guestPorts(firm: string, ports: readonly Port[]): Port[] {
  const defaults = PROTOCOLS.map((protocol) => defaultPort(protocol, firm));
  return [...keyPorts([...ports.filter((port) => port.firm === firm), ...defaults]).values()];
}
