import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { openEmbedded, type Embedded } from '../adapters/embedded/embedded.ts';
import { OptionError } from '../market/input.ts';
import { DEFAULT_FIRM } from '../market/port.ts';
import { createApi } from '../sandbox/api/api.ts';
import type { Clock } from '../sandbox/clock.ts';
import { createKey } from '../sandbox/keys.ts';
import { LIMITS, type Limits } from '../sandbox/limits.ts';
import { matchBatch } from '../sandbox/matcher/matcher.ts';
import { Sandbox } from '../sandbox/sandbox.ts';
import type { Store } from '../sandbox/store.ts';
import { createListener } from './http.ts';

export interface ServerOptions {
  /** 0 takes any free port. */
  port: number;
  host?: string;
  data: string;
  /** For the firm TEST. Without it, a new one is made. */
  key?: string;
  limits?: Partial<Limits>;
  /** Holds the built console. */
  consoleFolder?: string;
  time?: Pick<Clock, 'now' | 'sleep'>;
  /** Hears of the server's own faults. */
  onError?: (error: unknown, context?: object) => void;
}

export interface Server {
  url: string;
  key: string;
  /** The firm that `key` belongs to. */
  firm: string;
  store: Store;
  /** Resolves once all that has been queued so far has been applied. */
  idle(): Promise<void>;
  close(): Promise<void>;
}

/** Nothing here is billed by the request, or has to pass through Lambda. */
export const LOCAL_LIMITS: Partial<Limits> = {
  requestsPerMinute: 600_000,
  requestBytes: LIMITS.unzippedBytes,
  answerBytes: 250_000_000,
};
/** Longer than clients keep an idle connection, so that none is closed under a request. */
const KEEP_ALIVE_MILLIS = 120_000;

/** How long a closing server lets a change that is under way get its answer. */
const GRACE_MILLIS = 1_000;

async function serve(embedded: Embedded, options: ServerOptions): Promise<Server> {
  const { port, host = '127.0.0.1' } = options;
  const { store, queue, clock } = embedded;
  const { key, firm, revokedAt } = await createKey(store, DEFAULT_FIRM, options.key);
  if (revokedAt !== null)
    throw new OptionError(
      (option) => `The key in ${option('key')} has been revoked. Unset it to get a new one.`,
    );

  let closing = false;
  const onError: Sandbox['onError'] = (error, context) => closing || options.onError?.(error, context);
  const sandbox = new Sandbox({
    store,
    queue,
    clock,
    limits: { ...LOCAL_LIMITS, ...options.limits },
    alone: true,
    onError,
  });
  const listener = createListener(createApi(sandbox), sandbox.limits, options.consoleFolder);
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MILLIS }, listener);
  const changes = new Set<Promise<unknown>>();
  server.on('request', ({ method }: IncomingMessage, response: ServerResponse) => {
    if (method === 'GET') return;
    const answered: Promise<unknown> = new Promise((resolve) => response.once('close', resolve)).then(() =>
      changes.delete(answered),
    );
    changes.add(answered);
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new OptionError((option) => {
      const cause = code === 'EADDRINUSE' ? `it is in use; choose another with ${option('port')}` : message;
      return `Cannot listen on ${host}, port ${port}: ${cause}.`;
    });
  }
  queue.consume((deliveries) => matchBatch(sandbox, deliveries));

  const close = async (): Promise<void> => {
    const closed = once(server.close(), 'close');
    await Promise.race([Promise.all(changes), sleep(GRACE_MILLIS, null, { ref: false })]);
    closing = true;
    // Whatever has had its answer is stored, and whatever has not is safe to send again.
    server.closeAllConnections();
    await closed;
    await embedded.close();
  };
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  return { url, key, firm, store, idle: () => queue.idle(), close };
}

/** The whole sandbox in this process: the API, the matcher and the machines, over a data folder. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const embedded = await openEmbedded(options.data, options.onError ?? (() => {}), options.time);
  try {
    return await serve(embedded, options);
  } catch (error) {
    await embedded.close();
    throw error;
  }
}
