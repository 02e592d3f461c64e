import type { WireMessage } from '../protocols/wire/message.ts';
import { ApiError, TickyardClient, type Listening } from '../sandbox/client.ts';
import type { RunAddress } from './link.ts';
import type { Passed } from './recorder.ts';
import { nodeTransport } from './transport.ts';

/** What is beyond these is only counted, so that a flood of orders pays for little decoding. */
export const UPLOAD = { batch: 500, batchBytes: 500_000, waiting: 5000, itch: 5000 };
const PAUSE_MS = 500;
/** The pause when there are only counts to send, or the last request failed. */
const LONG_PAUSE_MS = 5000;
/** After a batch it rests at least this many times as long as the decoding took, which is time taken from orders. */
const REST = 100;
const FAREWELL_MS = 1000;
const RETRIES = 2;
/** The sandbox refuses this batch, and may take others. */
const BAD_BATCH = [400, 413];

/** Sends the sandbox a copy of the wire messages, for the console. Nothing waits for it, and no failure matters. */
export class Upload {
  private waiting: Passed[] = [];
  private dropped = 0;
  private itchCount = 0;
  private restMs = 0;
  /** The sandbox has no more room. */
  private full = false;
  private listening?: Listening | null;
  private announced = true;
  private to?: { client: TickyardClient; run: string };
  private timer?: NodeJS.Timeout;
  private sending?: Promise<void>;
  private closing = false;
  private readonly stopping = new AbortController();

  constructor(private readonly name: string) {}

  add(message: Passed): void {
    if (message.heartbeat) return;
    // The feed may not keep an order's messages waiting for more than a batch.
    const tooMuchFeed =
      message.protocol === 'itch' && (this.itchCount >= UPLOAD.itch || this.waiting.length >= UPLOAD.batch);
    if (this.full || tooMuchFeed || this.waiting.length >= UPLOAD.waiting) this.dropped++;
    else {
      this.waiting.push(message);
      if (message.protocol === 'itch') this.itchCount++;
    }
    this.schedule(this.full ? LONG_PAUSE_MS : PAUSE_MS);
  }

  announce(listening: Listening): void {
    this.listening = listening;
    this.announced = false;
    this.schedule(0);
  }

  start(address: RunAddress): void {
    this.to = {
      client: new TickyardClient({ ...address, transport: nodeTransport, retries: RETRIES }),
      run: address.run,
    };
    this.schedule(0);
  }

  /** Sends one last batch, if the sandbox takes it soon. */
  async close(): Promise<void> {
    this.closing = true;
    clearTimeout(this.timer);
    const limit = setTimeout(() => this.stopping.abort(), FAREWELL_MS);
    await this.sending;
    this.listening = null;
    this.announced = false;
    await this.send();
    clearTimeout(limit);
  }

  private schedule(millis: number): void {
    if (this.timer || this.sending || !this.to || this.closing) return;
    if (this.waiting.length === 0 && this.dropped === 0 && this.announced) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.sending = this.send().then((taken) => {
        this.sending = undefined;
        this.schedule(
          taken && !this.full ? Math.min(Math.max(PAUSE_MS, this.restMs), LONG_PAUSE_MS) : LONG_PAUSE_MS,
        );
      });
    }, millis).unref();
  }

  private takeBatch(): WireMessage[] {
    const messages: WireMessage[] = [];
    let bytes = 0;
    for (const passed of this.waiting) {
      const message = passed.decode();
      bytes += Buffer.byteLength(JSON.stringify(message));
      if (messages.length >= UPLOAD.batch || bytes > UPLOAD.batchBytes) break;
      messages.push(message);
    }
    this.waiting.splice(0, messages.length);
    return messages;
  }

  private dropWaiting(): void {
    this.dropped += this.waiting.length;
    this.waiting = [];
  }

  /** True if the sandbox took it. */
  private async send(): Promise<boolean> {
    const { to, name, listening = null, announced } = this;
    if (!to) return false;
    const start = performance.now();
    const messages = this.takeBatch();
    this.restMs = REST * (performance.now() - start);
    if (this.closing) this.dropWaiting();
    const { dropped } = this;
    this.dropped = 0;
    this.announced = true;
    try {
      const batch = { messages, dropped, gateway: announced ? undefined : { name, listening } };
      this.full = (await to.client.sendMessages(to.run, batch, { signal: this.stopping.signal })).full;
      if (this.full) this.dropWaiting();
      return true;
    } catch (error) {
      const status =
        error instanceof ApiError && error.problem && !error.transient ? error.status : undefined;
      // Such as a sandbox that has no such route.
      if (status !== undefined && !BAD_BATCH.includes(status)) this.to = undefined;
      if (status === undefined) this.announced &&= announced;
      this.dropped += dropped + messages.length;
      return false;
    }
  }
}
