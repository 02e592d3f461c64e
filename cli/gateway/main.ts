import type { RunAddress } from '../../shared/gateway/link.ts';
import { passwordFrom } from '../../shared/gateway/logins.ts';
import { openGateway } from '../../shared/gateway/open.ts';
import { printable } from '../../shared/scenario/text.ts';
import { CliError } from '../exit.ts';
import { keyFromEnvironment } from '../remote.ts';
import type { WireFlags } from './flags.ts';
import { directions, interrupted, optionsOf, asRefusal } from './setup.ts';
import { wireLogTo } from './wire-log.ts';

export interface GatewayFlags extends WireFlags {
  url: string;
  run: string;
  data: string;
}

function addressOf({ url, run }: GatewayFlags): RunAddress {
  const key = keyFromEnvironment();
  if (!key) throw new CliError("Put your firm's key in TICKYARD_KEY.");
  if (!URL.canParse(url) || !/^https?:\/\//i.test(url))
    throw new CliError('--url must start with http:// or https://.');
  if (!/^[\w-]{1,100}$/.test(run)) throw new CliError(`--run ${printable(run)} is not the id of a run.`);
  return { url, key, run };
}

async function serve(flags: GatewayFlags): Promise<void> {
  const address = addressOf(flags);
  const options = optionsOf(flags, passwordFrom(address.key, address.run));
  if (Object.keys(options.ports).length === 0)
    throw new CliError('Give at least one of --fix, --ouch42, --ouch50 and --itch.');
  // A gateway that starts again goes on with its sessions, and so with their log.
  options.onMessage = wireLogTo(flags.wireLog, { append: true });
  const gateway = await openGateway(address, flags.data, options);
  try {
    const stopped = interrupted();
    const ports = await gateway.listen();
    const ended = gateway.follow(address);
    console.log(
      `Gateway for run ${address.run}, session ${gateway.session}\n${directions(ports, gateway.facts, options, flags)}`,
    );
    const after = ended.then(() =>
      options.log('the run has ended; clients may still log in to read their messages'),
    );
    await Promise.race([stopped, after.then(() => stopped)]);
  } finally {
    await gateway.close();
  }
}

export function gateway(flags: GatewayFlags): Promise<void> {
  return serve(flags).catch(asRefusal);
}
