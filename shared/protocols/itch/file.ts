import type { TradingDate } from '../../market/calendar.ts';
import { timeOf, type MarketTime } from '../../market/time.ts';
import { WireError } from '../layout.ts';
import { ItchFeed } from './feed.ts';
import { itch, type ItchMessage } from './messages.ts';
import type { FeedEvent, ListedStock } from './stock.ts';

// Nasdaq's BinaryFILE: each message follows its length, in two bytes.
const PREFIX = 2;

export function toRecords(messages: ItchMessage[]): Buffer {
  return Buffer.concat(
    messages.flatMap((message) => {
      const bytes = itch.encode(message);
      return [Buffer.of(bytes.length >> 8, bytes.length & 0xff), bytes];
    }),
  );
}

const MESSAGES_PER_CHUNK = 2000;

function* wholeFeed(feed: ItchFeed, events: Iterable<FeedEvent>, end: MarketTime): Generator<ItchMessage> {
  for (const event of events) {
    yield* feed.reach(timeOf(event.time) - 1, event.date);
    yield* feed.translate(event);
  }
  yield* feed.reach(end);
  yield* feed.finish();
}

/** A run's feed as a file, in chunks. `events` are in the order of time, and the last day is played until `end`. */
export function* itchFile(
  stocks: readonly ListedStock[],
  events: Iterable<FeedEvent>,
  rules?: TradingDate,
  end: MarketTime = 0,
): Generator<Buffer> {
  const messages: ItchMessage[] = [];
  for (const message of wholeFeed(new ItchFeed(stocks, rules), events, end))
    if (messages.push(message) === MESSAGES_PER_CHUNK) yield toRecords(messages.splice(0));
  yield toRecords(messages);
}

/** Cuts a file into its messages, however its chunks are split. */
export class RecordReader {
  /** How many records have been given, and the byte at which the last of them, or the faulty one, starts. */
  count = 0;
  offset = 0;
  private consumed = 0;
  private rest: Buffer = Buffer.alloc(0);

  *read(chunk: Buffer): Generator<Buffer> {
    const bytes = this.rest.length === 0 ? chunk : Buffer.concat([this.rest, chunk]);
    let at = 0;
    while (at + PREFIX <= bytes.length) {
      const end = at + PREFIX + bytes.readUInt16BE(at);
      if (end > bytes.length) break;
      // A record of no length marks the end of a session.
      if (end > at + PREFIX) {
        this.count++;
        this.offset = this.consumed + at;
        yield bytes.subarray(at + PREFIX, end);
      }
      at = end;
    }
    this.consumed += at;
    this.rest = bytes.subarray(at);
  }

  end(): void {
    if (this.rest.length === 0) return;
    this.count++;
    this.offset = this.consumed;
    throw new WireError('the file ends in the middle of this message');
  }
}
