import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, OptionError } from '../market/input.ts';
import { ApiError, TickyardClient } from '../sandbox/client.ts';
import { printable } from '../scenario/text.ts';
import { Gateway, type GatewayOptions } from './gateway.ts';
import type { RunAddress } from './link.ts';
import type { RunFacts } from './observed-run.ts';
import { GatewayStore } from './store.ts';

const FIRST_START_RETRIES = 3;

async function fetchFacts(address: RunAddress, retries: number): Promise<RunFacts> {
  const { firm, date, rules, ports, securities, speed, clock } = await new TickyardClient({
    ...address,
    retries,
  }).getRun(address.run);
  if (speed === null || clock === null)
    throw new InputError(
      `Run ${address.run} was played at once. The gateway needs a live run: start one with ?speed=N.`,
    );
  return { firm, date, rules, ports, securities, speed, clock };
}

async function refreshFacts(address: RunAddress, known: RunFacts | undefined): Promise<RunFacts> {
  try {
    return await fetchFacts(address, known ? 0 : FIRST_START_RETRIES);
  } catch (error) {
    if (known && error instanceof ApiError && (error.transient || !error.problem)) return known;
    throw error;
  }
}

/** A gateway with its sessions in `folder`. One that has met its run before can start during an outage. */
export async function openGateway(
  address: RunAddress,
  folder: string,
  options: GatewayOptions,
): Promise<Gateway> {
  const path = join(folder, `${address.run}.lmdb`);
  const first = existsSync(path) ? undefined : await fetchFacts(address, FIRST_START_RETRIES);
  const store = new GatewayStore(path);
  try {
    const saved = store.records('run').table<RunFacts>('facts');
    const known = saved.get('');
    const facts = first ?? (await refreshFacts(address, known));
    if (known && known.firm !== facts.firm)
      throw new OptionError(
        (option) =>
          `${printable(path)} holds the sessions of firm ${known.firm}. Give ${facts.firm} its own ${option('data')}.`,
      );
    saved.set('', facts);
    return new Gateway(store, facts, options);
  } catch (error) {
    await store.abandon();
    throw error;
  }
}
