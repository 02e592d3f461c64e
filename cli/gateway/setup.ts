// What `gateway` and `drill` both do around a Gateway.
import { isIPv4 } from 'node:net';
import { WIRE_PROTOCOLS, type GatewayOptions, type TcpPorts } from '../../shared/gateway/gateway.ts';
import { loginsFor } from '../../shared/gateway/logins.ts';
import type { RunFacts } from '../../shared/gateway/observed-run.ts';
import { EXCHANGE_COMP_ID } from '../../shared/protocols/fix/channel.ts';
import { LIMITS } from '../../shared/protocols/session/limits.ts';
import { ApiError } from '../../shared/sandbox/client.ts';
import { printable } from '../../shared/scenario/text.ts';
import { CliError, EXIT } from '../exit.ts';
import type { WireFlags } from './flags.ts';

const NAMES = { fix: 'FIX 4.2', ouch42: 'OUCH 4.2', ouch50: 'OUCH 5.0', itch: 'ITCH 5.0' };

function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));
}

export function portsOf(flags: WireFlags): TcpPorts {
  return Object.fromEntries(
    WIRE_PROTOCOLS.flatMap((name) => (flags[name] === undefined ? [] : [[name, flags[name]]])),
  );
}

export function optionsOf(flags: WireFlags, madePassword: string): GatewayOptions {
  const { host, password = madePassword } = flags;
  if (!/^[!-~]{1,10}$/.test(password))
    throw new CliError('The password must be 1 to 10 ASCII characters with no space, as SoupBinTCP allows.');
  // Node would take an empty host to mean every address.
  if (host.trim() === '') throw new CliError('--host needs an address.');
  return {
    host,
    ports: portsOf(flags),
    password,
    fixNeedsPassword: Boolean(flags.requireFixPassword) || !isLoopback(host),
    cancelOnDisconnect: Boolean(flags.cancelOnDisconnect),
    mpids: flags.mpid ?? [],
    limits: {
      ...LIMITS,
      loginSeconds: flags.loginTimeout,
      silenceSeconds: flags.silenceTimeout,
      backlog: flags.maxBacklog,
    },
    log: (line) => console.error(`${new Date().toISOString()} ${line}`),
  };
}

/** How to connect. A password that the user chose is not repeated. */
export function directions(
  ports: TcpPorts,
  facts: RunFacts,
  options: GatewayOptions,
  flags: WireFlags,
): string {
  const host = options.host.includes(':') ? `[${options.host}]` : options.host;
  const lines = WIRE_PROTOCOLS.flatMap((protocol) => {
    if (ports[protocol] === undefined) return [];
    const logins =
      protocol === 'itch' ? 'any' : options.anyLogin ? 'your own' : loginsFor(protocol, facts).join(' or ');
    const fixPassword = options.fixNeedsPassword ? 'password in tag 554 or 96' : 'no password needed';
    const how =
      protocol === 'fix'
        ? `SenderCompID ${logins}; TargetCompID ${EXCHANGE_COMP_ID}; ${fixPassword}`
        : `SoupBinTCP; username ${logins}`;
    return [`  ${NAMES[protocol].padEnd(8)}  ${`${host}:${ports[protocol]}`.padEnd(15)}  ${how}`];
  });
  return [
    ...lines,
    ...(options.anyLogin ? ['  MPID      your own'] : []),
    `  Password  ${flags.password === undefined ? options.password : '(as you gave it)'}`,
  ].join('\n');
}

/** Resolves at the first Ctrl-C or SIGTERM. A second one ends the process at once. */
export function interrupted(): Promise<void> {
  return new Promise((resolve) => {
    const stop = () => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}

/** Throws `error` again, with the status of a refusal if it is the API's. */
export function asRefusal(error: unknown): never {
  throw error instanceof ApiError ? new CliError(printable(error.message), EXIT.serverRefused) : error;
}
