import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ApiError, TickyardClient } from '../../shared/sandbox/client.ts';
import { printable } from '../../shared/scenario/text.ts';
import { CliError, EXIT } from '../exit.ts';
import { keyFromEnvironment } from '../remote.ts';
import type { WireFlags } from './flags.ts';
import { Gateway } from './gateway.ts';
import type { RunAddress } from './link.ts';
import { passwordFrom } from './logins.ts';
import type { RunFacts } from './market.ts';
import { directions, interrupted, optionsOf } from './setup.ts';
import { GatewayStore } from './store.ts';

export interface GatewayFlags extends WireFlags {
  url: string;
  run: string;
  data: string;
}

const FIRST_START_RETRIES = 3;

function addressOf({ url, run }: GatewayFlags): RunAddress {
  const key = keyFromEnvironment();
  if (!key) throw new CliError("Put your firm's key in TICKYARD_KEY.");
  if (!URL.canParse(url) || !/^https?:\/\//i.test(url))
    throw new CliError('--url must start with http:// or https://.');
  if (!/^[\w-]{1,100}$/.test(run)) throw new CliError(`--run ${printable(run)} is not the id of a run.`);
  return { url, key, run };
}

async function fetchFacts(address: RunAddress, retries: number): Promise<RunFacts> {
  const { firm, date, rules, ports, securities, speed, clock } = await new TickyardClient({
    ...address,
    retries,
  }).getRun(address.run);
  if (speed === null || clock === null)
    throw new CliError(
      `Run ${address.run} was played at once. The gateway needs a live run: start one with ?speed=N.`,
    );
  return { firm, date, rules, ports, securities, speed, clock };
}

/** A gateway that has met its run before can start during an outage. */
async function open(address: RunAddress, folder: string): Promise<[GatewayStore, RunFacts]> {
  const path = join(folder, `${address.run}.lmdb`);
  const first = existsSync(path) ? undefined : await fetchFacts(address, FIRST_START_RETRIES);
  const store = new GatewayStore(path);
  const saved = store.records('run').table<RunFacts>('facts');
  const known = saved.get('');
  const facts =
    first ??
    (await fetchFacts(address, known ? 0 : FIRST_START_RETRIES).catch((error: unknown) => {
      if (known && error instanceof ApiError && (error.transient || !error.problem)) return known;
      throw error;
    }));
  if (known && known.firm !== facts.firm)
    throw new CliError(
      `${printable(path)} holds the sessions of firm ${known.firm}. Give ${facts.firm} its own --data.`,
    );
  saved.set('', facts);
  return [store, facts];
}

async function serve(flags: GatewayFlags): Promise<void> {
  const address = addressOf(flags);
  const options = optionsOf(flags, passwordFrom(address.key, address.run));
  if (Object.keys(options.ports).length === 0)
    throw new CliError('Give at least one of --fix, --ouch42, --ouch50 and --itch.');
  const [store, facts] = await open(address, flags.data);
  const gateway = new Gateway(store, facts, options);
  try {
    const stopped = interrupted();
    const ports = await gateway.listen();
    const ended = gateway.follow(address);
    console.log(
      `Gateway for run ${address.run}, session ${gateway.session}\n${directions(ports, facts, options, flags)}`,
    );
    const after = ended.then(() =>
      options.log('the run has ended; clients may still log in to read their messages'),
    );
    await Promise.race([stopped, after.then(() => stopped)]);
  } finally {
    await gateway.close();
  }
}

export async function gateway(flags: GatewayFlags): Promise<void> {
  try {
    await serve(flags);
  } catch (error) {
    throw error instanceof ApiError ? new CliError(printable(error.message), EXIT.serverRefused) : error;
  }
}
