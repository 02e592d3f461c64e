import type { WireMessage } from '../protocols/wire/message.ts';
import type { Listening, MessageBatch } from './api/wire-schemas.ts';
import type { Limits } from './limits.ts';
import { digest, sortable, type Place, type Records } from './records.ts';
import type { RunSetup } from './runs.ts';

/** One request's messages, with the totals up to and including them. */
interface Batch {
  number: number;
  messages: WireMessage[];
  count: number;
  bytes: number;
  /** How many of its request's messages did not fit. No batch follows one that has any. */
  over: number;
  requests: string[];
}

/** What is known besides the messages. */
interface Summary {
  dropped: number;
  gateways: [name: string, listening: Listening][];
  requests: string[];
}

/** A retry comes soon after its first try, so only the latest requests are remembered. */
const REMEMBERED_REQUESTS = 20;
const LISTED_GATEWAYS = 20;
const PAGE = { messages: 1000, bytes: 1_000_000 };

const NO_BATCH: Batch = { number: 0, messages: [], count: 0, bytes: 0, over: 0, requests: [] };
const NO_SUMMARY: Summary = { dropped: 0, gateways: [], requests: [] };

const remembering = (requests: string[], request: string): string[] =>
  [...requests, request].slice(-REMEMBERED_REQUESTS);

/** What one firm's gateways have told the sandbox in one run. */
export class WireLog {
  constructor(
    private readonly records: Records,
    private readonly limits: Limits,
    private readonly setup: RunSetup,
    private readonly firm: string,
  ) {}

  /** The place of `request` among those that have asked, from 1. Null beyond the limit. */
  async numberGateway(request: string): Promise<number | null> {
    const requests = await this.records.update<string[]>(this.#place('numbers'), (known) => {
      const earlier = known ?? [];
      return earlier.includes(request) || earlier.length >= this.limits.gatewaysPerRun
        ? null
        : [...earlier, request];
    });
    return (requests?.indexOf(request) ?? -1) + 1 || null;
  }

  /** Keeps what fits, and counts the rest. True if the log is full. */
  async add(request: string, { messages, dropped = 0, gateway }: MessageBatch): Promise<boolean> {
    const last = await this.#append(request, messages);
    const over = last.requests.at(-1) === request ? last.over : 0;
    const lost = dropped + (last.requests.includes(request) ? over : messages.length);
    if (lost > 0 || gateway) {
      await this.records.update<Summary>(this.#place('summary'), (known) => {
        const summary = known ?? NO_SUMMARY;
        if (summary.requests.includes(request)) return null;
        const gateways = summary.gateways.filter(([name]) => name !== gateway?.name);
        if (gateway?.listening) gateways.push([gateway.name, gateway.listening]);
        return {
          dropped: Math.min(summary.dropped + lost, Number.MAX_SAFE_INTEGER),
          gateways: gateways.slice(-LISTED_GATEWAYS),
          requests: remembering(summary.requests, request),
        };
      });
    }
    return last.over > 0;
  }

  /** Whole batches from the one after `after`, and the number of the last of them. */
  async read(after: number): Promise<{ messages: WireMessage[]; last: number; more: boolean }> {
    const range = { from: `batch/${sortable(after + 1)}`, to: 'batch/~' };
    const page = { messages: [] as WireMessage[], last: after, more: false };
    let bytes = 0;
    for await (const { value } of this.records.scan<Batch>(this.#place('').partition, range)) {
      bytes += Buffer.byteLength(JSON.stringify(value.messages));
      if (page.last > after && (page.messages.length >= PAGE.messages || bytes > PAGE.bytes))
        return { ...page, more: true };
      page.messages.push(...value.messages);
      page.last = value.number;
    }
    return page;
  }

  async summary(): Promise<{ dropped: number; gateways: Listening[] }> {
    const { dropped, gateways } =
      (await this.records.get<Summary>(this.#place('summary')))?.value ?? NO_SUMMARY;
    return { dropped, gateways: gateways.map(([, listening]) => listening) };
  }

  /** Gives the last batch, which remembers `request` unless there was no room for it. */
  async #append(request: string, all: WireMessage[]): Promise<Batch> {
    const { records, limits } = this;
    for (;;) {
      const last = (await records.last<Batch>(this.#place('').partition, 'batch'))?.value ?? NO_BATCH;
      if (all.length === 0 || last.over > 0 || last.requests.includes(request)) return last;
      const batch = { ...last, number: last.number + 1, messages: [] as WireMessage[] };
      for (const message of all) {
        const bytes = batch.bytes + Buffer.byteLength(JSON.stringify(message));
        if (batch.count >= limits.messagesPerRun || bytes > limits.messageBytesPerRun) break;
        batch.messages.push(message);
        batch.count++;
        batch.bytes = bytes;
      }
      batch.over = all.length - batch.messages.length;
      batch.requests = remembering(last.requests, request);
      if ((await records.put(this.#place(`batch/${sortable(batch.number)}`), batch, 0)) !== null)
        return batch;
    }
  }

  #place(key: string): Place {
    return { partition: `wire/${this.setup.id}/${digest(this.firm)}`, key, expires: this.setup.expires };
  }
}
