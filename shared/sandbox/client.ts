import type { Book, ClockMove, EventPage, Problem, Run, RunList } from './api/schemas.ts';
import type { MessageBatch, MessagePage } from './api/wire-schemas.ts';
import { realTime } from './clock.ts';

export type { Book, ClockMove, EventPage, Problem, Prompt } from './api/schemas.ts';
export type { Run, RunList, RunStatus, RunSummary } from './api/schemas.ts';
export type { Listening, MessageBatch, MessagePage } from './api/wire-schemas.ts';
export type { PublicEvent, RunEvent } from './public-events.ts';

/** A step as a scenario writes it, with no `at`: `{ symbol, order: { id, side, qty, price } }`. */
export type LiveStep = Record<string, unknown>;

type AnswerHeaders = Headers | Record<string, string>;

/** The part of `fetch` that the client uses. */
export type Transport = (
  url: string,
  init: { method: string; headers: Record<string, string>; body?: string | Uint8Array; signal?: AbortSignal },
) => Promise<{ status: number; headers?: AnswerHeaders; text(): Promise<string> }>;

export interface ClientOptions {
  /** The sandbox's address, with any path prefix. */
  url: string;
  key: string;
  /**
   * Further tries after a lost connection, a 5xx or a rate limit. 8 by default, which take about 15 seconds, or
   * longer if the server asks for it with `Retry-After`. May be `Infinity`.
   */
  retries?: number;
  onRetry?: (error: ApiError) => void;
  transport?: Transport;
}

export interface CallOptions {
  signal?: AbortSignal;
}

export interface WriteOptions extends CallOptions {
  /** By default each call makes its own, and uses it for all its tries. */
  idempotencyKey?: string;
}

/** The sandbox refused, or could not be reached: then `status` is 0. */
export class ApiError extends Error {
  override readonly name = 'ApiError';

  constructor(
    message: string,
    readonly status: number,
    readonly problem: Problem | null = null,
  ) {
    super(message);
  }

  /** Whether the same request may succeed later. */
  get transient(): boolean {
    return (
      this.status === 0 || this.status >= 500 || (this.status === 429 && this.problem?.limit !== 'openRuns')
    );
  }
}

interface Call extends CallOptions {
  query?: Record<string, string | number | boolean | undefined>;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
}

const GZIP_FROM_BYTES = 50_000;
const RETRY_MILLIS = { first: 50, longest: 5_000, longestAsked: 60_000 };
const TIMEOUT_MILLIS = 60_000;

const fetchTransport: Transport = (url, { signal, ...init }) => {
  const timeout = AbortSignal.timeout(TIMEOUT_MILLIS);
  return fetch(url, {
    ...(init as RequestInit),
    signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
  });
};

async function gzip(body: string | Uint8Array): Promise<Uint8Array> {
  const zipped = new Blob([body as string]).stream().pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(zipped).arrayBuffer());
}

// A page served over plain HTTP has no `randomUUID`.
function randomKey(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('-');
}

function refusal(status: number, text: string): ApiError {
  try {
    const problem = JSON.parse(text) as Problem;
    if (typeof problem.detail === 'string') return new ApiError(problem.detail, status, problem);
  } catch {
    // A proxy's own error page is no problem document.
  }
  return new ApiError(`The server answered ${status}, and not as a Tickyard sandbox does.`, status);
}

/** The wait that `Retry-After` asks for. The sandbox gives seconds, and never more than a minute. */
function askedMillis(headers?: AnswerHeaders): number {
  const seconds = Number(new Headers(headers).get('retry-after'));
  return seconds > 0 ? Math.min(1000 * seconds, RETRY_MILLIS.longestAsked) : 0;
}

const runPath = (id: string): string => `/v1/runs/${encodeURIComponent(id)}`;

/** The HTTP API, for Node and browsers. Every call is safe to retry, and is retried. */
export class TickyardClient {
  readonly #options: ClientOptions;
  readonly #url: string;

  constructor(options: ClientOptions) {
    this.#options = options;
    this.#url = options.url.replace(/\/+$/, '');
  }

  /** Starts a scenario: YAML or JSON text, its bytes, or an object. With `speed` the run is live. */
  async createRun(
    scenario: string | Uint8Array | object,
    { speed, guests, ...options }: WriteOptions & { speed?: number | 'max'; guests?: string[] } = {},
  ): Promise<{ id: string }> {
    const plain =
      typeof scenario === 'string' || ArrayBuffer.isView(scenario)
        ? (scenario as string | Uint8Array)
        : JSON.stringify(scenario);
    const zipped = plain[0] === 0x1f && plain[1] === 0x8b;
    const body = zipped || plain.length < GZIP_FROM_BYTES ? plain : await gzip(plain);
    const type = typeof body === 'string' ? 'application/yaml' : 'application/octet-stream';
    const query = { speed, guests: guests?.length ? guests.join(',') : undefined };
    return this.#post('/v1/runs', type, { ...options, query, body });
  }

  listRuns({ cursor, signal }: CallOptions & { cursor?: string } = {}): Promise<RunList> {
    return this.#json('GET', '/v1/runs', { query: { cursor }, signal });
  }

  getRun(id: string, options: CallOptions = {}): Promise<Run> {
    return this.#json('GET', runPath(id), options);
  }

  /** One page. With `wait`, the server holds an empty page back for up to that many seconds. */
  events(
    id: string,
    { cursor, wait, signal }: CallOptions & { cursor?: string; wait?: number } = {},
  ): Promise<EventPage> {
    return this.#json('GET', `${runPath(id)}/events`, { query: { cursor, wait }, signal });
  }

  /** Each page as it comes, until the run has ended. A page may be empty. */
  async *follow(id: string, options: CallOptions & { cursor?: string } = {}): AsyncGenerator<EventPage> {
    for (let { cursor } = options; ;) {
      const page = await this.events(id, { cursor, wait: 20, signal: options.signal });
      yield page;
      if (page.ended) return;
      cursor = page.cursor;
    }
  }

  book(
    id: string,
    symbol: string,
    { orders, signal }: CallOptions & { orders?: boolean } = {},
  ): Promise<Book> {
    return this.#json('GET', `${runPath(id)}/book/${encodeURIComponent(symbol)}`, {
      query: { orders },
      signal,
    });
  }

  /** Resolves once the steps are stored. To keep two calls in order, await the first. */
  sendSteps(id: string, steps: LiveStep[], options: WriteOptions = {}): Promise<{ steps: number }> {
    return this.#post(`${runPath(id)}/steps`, 'application/json', {
      ...options,
      body: JSON.stringify({ steps }),
    });
  }

  /**
   * Moves a live run's clock, or changes its speed. `arrived` is false if the run was not there when the server had
   * to answer; the move still goes on. With `untilPrompt`, it answers as soon as an `await` holds the clock.
   */
  async moveClock(
    id: string,
    move: ClockMove,
    { untilPrompt, ...options }: WriteOptions & { untilPrompt?: boolean } = {},
  ): Promise<Run & { arrived: boolean }> {
    const call = { ...options, query: { untilPrompt }, body: JSON.stringify(move) };
    return this.#post(`${runPath(id)}/clock`, 'application/json', call);
  }

  /** What has happened in a run, as the text of a scenario file. */
  async exportScenario(
    id: string,
    { format, signal }: CallOptions & { format?: 'json' | 'yaml' } = {},
  ): Promise<string> {
    return this.#text('GET', `${runPath(id)}/scenario`, { query: { format }, signal });
  }

  /** A page of what has passed between your firm's clients and its gateways. */
  messages(id: string, { cursor, signal }: CallOptions & { cursor?: string } = {}): Promise<MessagePage> {
    return this.#json('GET', `${runPath(id)}/messages`, { query: { cursor }, signal });
  }

  /** For a gateway. With `full`, later messages will only be counted. */
  sendMessages(id: string, batch: MessageBatch, options: WriteOptions = {}): Promise<{ full: boolean }> {
    return this.#post(`${runPath(id)}/messages`, 'application/json', {
      ...options,
      body: JSON.stringify(batch),
    });
  }

  /** For a gateway: the next number among your firm's in this run, or the one that this key was given. */
  numberGateway(id: string, options: WriteOptions = {}): Promise<{ number: number }> {
    return this.#post(`${runPath(id)}/gateways`, 'application/json', { ...options, body: '{}' });
  }

  stopRun(id: string, options: CallOptions = {}): Promise<Run> {
    return this.#json('DELETE', runPath(id), options);
  }

  #post<Result>(path: string, type: string, call: Call & WriteOptions): Promise<Result> {
    const headers = { 'content-type': type, 'idempotency-key': call.idempotencyKey ?? randomKey() };
    return this.#json('POST', path, { ...call, headers });
  }

  async #json<Result>(method: string, path: string, call: Call): Promise<Result> {
    const text = await this.#text(method, path, call);
    try {
      return JSON.parse(text) as Result;
    } catch {
      throw refusal(200, '');
    }
  }

  async #text(method: string, path: string, { query = {}, headers, body, signal }: Call): Promise<string> {
    const { key, retries = 8, onRetry, transport = fetchTransport } = this.#options;
    const given = Object.entries(query).filter(([, value]) => value !== undefined);
    const search = given.map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`).join('&');
    const url = this.#url + path + (search && `?${search}`);
    const init = { method, headers: { ...headers, authorization: `Bearer ${key}` }, body, signal };

    for (let retried = 0; ; retried++) {
      signal?.throwIfAborted();
      let error: ApiError;
      let asked = 0;
      try {
        const response = await transport(url, init);
        const text = await response.text();
        if (response.status < 300) return text;
        error = refusal(response.status, text);
        asked = askedMillis(response.headers);
      } catch (failure) {
        signal?.throwIfAborted();
        const { message, cause } = failure as Error & { cause?: Error };
        error = new ApiError(`Cannot reach ${this.#url}: ${cause?.message || message}`, 0);
      }
      if (!error.transient || retried >= retries) throw error;
      onRetry?.(error);
      // Clients that failed together come back apart.
      const pause = RETRY_MILLIS.first * 2 ** retried * (1 + Math.random());
      await realTime.sleep(asked + Math.min(pause, RETRY_MILLIS.longest), signal);
    }
  }
}
