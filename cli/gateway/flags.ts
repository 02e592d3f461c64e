import { InvalidArgumentError, Option, type Command } from 'commander';
import { LIMITS } from '../../shared/protocols/session/limits.ts';

/** The flags that `gateway` and `drill` share. */
export interface WireFlags {
  fix?: number;
  ouch42?: number;
  ouch50?: number;
  itch?: number;
  host: string;
  password?: string;
  requireFixPassword?: boolean;
  cancelOnDisconnect?: boolean;
  mpid?: string[];
  wireLog?: string;
  loginTimeout: number;
  silenceTimeout: number;
  maxBacklog: number;
}

export function numberIn(least: number, most: number, whole = true): (text: string) => number {
  return (text) => {
    const value = (whole ? /^\d+$/ : /^\d*\.?\d+$/).test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
}

export const tcpPort = numberIn(0, 65_535);

function mpids(text: string): string[] {
  const names = text.split(',').map((name) => name.trim().toUpperCase());
  if (names.every((name) => /^[A-Z0-9]{1,4}$/.test(name))) return names;
  throw new InvalidArgumentError('Each must be 1 to 4 letters or digits.');
}

export function addWireFlags(command: Command): Command {
  const seconds = numberIn(0.1, 86_400, false);
  return command
    .option('--fix <port>', 'TCP port for FIX 4.2; 0 picks a free one', tcpPort)
    .option('--ouch42 <port>', 'TCP port for OUCH 4.2', tcpPort)
    .option('--ouch50 <port>', 'TCP port for OUCH 5.0', tcpPort)
    .option('--itch <port>', 'TCP port for ITCH 5.0', tcpPort)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .addOption(
      new Option('--password <text>', 'up to 10 characters; without it, one is made and printed').env(
        'TICKYARD_GATEWAY_PASSWORD',
      ),
    )
    .option('--require-fix-password', 'demand the password in a FIX Logon even on loopback')
    .option('--cancel-on-disconnect', "cancel a port's open orders when its client goes")
    .option('--mpid <list>', "MPIDs that orders may name besides the port's firm, with commas", mpids)
    .option('--wire-log <file>', 'write every message in and out to this file, as JSON lines')
    .option('--login-timeout <seconds>', 'how long a client may take to log in', seconds, LIMITS.loginSeconds)
    .option(
      '--silence-timeout <seconds>',
      'how long a SoupBinTCP client may send nothing',
      seconds,
      LIMITS.silenceSeconds,
    )
    .option('--max-backlog <messages>', 'how far a client may fall behind', numberIn(1, 1e9), LIMITS.backlog);
}
