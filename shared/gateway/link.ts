import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError, TickyardClient, type EventPage, type LiveStep, type Run } from '../sandbox/client.ts';
import { LIMITS } from '../sandbox/limits.ts';
import { nodeTransport } from './transport.ts';

export interface RunAddress {
  url: string;
  key: string;
  run: string;
}

const FIRST_RETRY_MS = 50;
const LAST_RETRY_MS = 2000;
const NOT_FOUND = 404;
const TOO_MANY_REQUESTS = 429;

/** The API of one run. Each call is tried until it is answered, so an outage only delays it. */
export class Link {
  /** Counts the outages that have ended. */
  recoveries = 0;
  private readonly client: TickyardClient;
  private readonly stopping = new AbortController();
  private poll?: AbortController;
  private down = false;

  constructor(
    private readonly address: RunAddress,
    private readonly log: (line: string) => void,
  ) {
    this.client = new TickyardClient({
      ...address,
      transport: nodeTransport,
      retries: Infinity,
      // The client waits out a rate limit, for as long as `Retry-After` asks. An outage is tried again sooner, here.
      onRetry: (error) => {
        if (error.status !== TOO_MANY_REQUESTS) throw error;
        this.lost(error);
      },
    });
  }

  get stopped(): boolean {
    return this.stopping.signal.aborted;
  }

  describe(): Promise<Run> {
    return this.persist((signal) => this.client.getRun(this.address.run, { signal }));
  }

  /** The next page, waited for if `wait`. Null if `hurry` has cut the wait short. */
  async events(cursor: string | undefined, wait: boolean): Promise<EventPage | null> {
    this.stopping.signal.throwIfAborted();
    const poll = (this.poll = wait ? new AbortController() : undefined);
    try {
      // After an outage the first call does not wait, so that the recovery is noticed at once.
      const seconds = () => (wait && !this.down ? LIMITS.waitSeconds : 0);
      return await this.persist(
        (signal) => this.client.events(this.address.run, { cursor, wait: seconds(), signal }),
        poll?.signal,
      );
    } catch (error) {
      if (poll?.signal.aborted && !this.stopped) return null;
      throw error;
    } finally {
      this.poll = undefined;
    }
  }

  hurry(): void {
    this.poll?.abort();
  }

  /** The gateway's number among its firm's in this run. Null if the sandbox gives none. */
  async number(session: string): Promise<number | null> {
    try {
      const { run } = this.address;
      return (
        await this.persist((signal) => this.client.numberGateway(run, { idempotencyKey: session, signal }))
      ).number;
    } catch (error) {
      if (error instanceof ApiError && error.status === NOT_FOUND) return null;
      throw error;
    }
  }

  send(steps: LiveStep[], idempotencyKey: string): Promise<unknown> {
    return this.persist((signal) =>
      this.client.sendSteps(this.address.run, steps, { idempotencyKey, signal }),
    );
  }

  stop(): void {
    this.stopping.abort();
    this.hurry();
  }

  private lost({ message }: ApiError): void {
    if (!this.down) this.log(`waiting for the API, with nothing lost: ${message}`);
    this.down = true;
  }

  private async persist<Result>(
    call: (signal: AbortSignal) => Promise<Result>,
    signal = this.stopping.signal,
  ): Promise<Result> {
    for (let delay = FIRST_RETRY_MS; ; delay = Math.min(2 * delay, LAST_RETRY_MS)) {
      try {
        const result = await call(signal);
        signal.throwIfAborted();
        if (this.down) {
          this.down = false;
          this.recoveries++;
          this.log('the API answers again');
        }
        return result;
      } catch (error) {
        // An answer that is no problem document comes from a proxy, not from the sandbox.
        if (!(error instanceof ApiError) || (!error.transient && error.problem)) throw error;
        this.lost(error);
        await sleep(delay, undefined, { signal });
      }
    }
  }
}
