import type { Duplex } from 'node:stream';
import { WireError } from '../layout.ts';
import type { Tap } from '../wire/tap.ts';
import type { Limits } from './limits.ts';
import type { Stream } from './records.ts';

const TICK_MS = 100;
/** How long a closing line waits for its client to read the rest. */
const LINGER_MS = 5000;
/** The same when the gateway is stopping, and the system already has all that is to be sent. */
const LAST_LINGER_MS = 250;
const MESSAGES_PER_WRITE = 500;
const MAX_REPLAYS = 100;

/** The protocol that speaks on a line. */
export interface Speaker {
  /** Throws a WireError, or calls `close`, to end the line. */
  receive(bytes: Buffer): void;
  /** Called often after login, with the milliseconds since bytes were last sent and last received. */
  tick(sinceSent: number, sinceHeard: number): void;
  /** While true, nothing more is read. */
  busy(): boolean;
  /** Called once, as the line starts to close. What it gives is sent last. */
  closing(reason: string, cause: Cause): Buffer | undefined;
}

/** `done`: the session is over for good. `dropped`: nothing more can be sent. */
export type Cause = 'fault' | 'logout' | 'stopping' | 'done' | 'dropped';

interface Outflow {
  stream: Stream;
  /** The number of the next message to send. */
  next: number;
  /** The stream's length at login. Older messages are a replay, not a backlog. */
  history: number;
  pack(messages: Buffer[]): Buffer;
}

/** One client's connection: it sends a stored stream at the client's pace, and holds the client to the limits. */
export class Line {
  name: string;
  readonly closed: Promise<void>;
  tap?: Tap;
  onLogin?: () => void;
  /** Hears why a malformed message is about to end the line. */
  onMalformed?: (why: string) => void;
  private speaker?: Speaker;
  private outflow?: Outflow;
  private readonly replays: { after: number; chunks: Iterator<Buffer> }[] = [];
  private ending?: { last: number; farewell: Buffer | undefined; at: number };
  private stopping = false;
  private readonly opened = performance.now();
  private lastSent = this.opened;
  private lastHeard = this.opened;

  constructor(
    private readonly socket: Duplex,
    address: string,
    readonly limits: Limits,
    private readonly print: (line: string) => void,
  ) {
    this.name = address;
    const timer = setInterval(() => this.tick(), TICK_MS);
    this.closed = new Promise((resolve) => socket.once('close', resolve));
    socket.on('data', (bytes: Buffer) => this.receive(bytes));
    socket.on('drain', () => this.pump());
    socket.on('error', (error) => this.close(`the connection failed: ${error.message}`, 'dropped'));
    socket.on('close', () => {
      clearInterval(timer);
      this.tap?.closed();
      this.close('the client closed the connection', 'dropped');
    });
  }

  get open(): boolean {
    return !this.ending;
  }

  /** Nothing is waiting to be sent. */
  get caughtUp(): boolean {
    return this.outflow !== undefined && this.outflow.next > this.outflow.stream.length;
  }

  /** It has stored messages to write, and its client has room for them. */
  get sending(): boolean {
    const { outflow, ending, socket } = this;
    if (!outflow || !socket.writable || socket.writableNeedDrain) return false;
    return outflow.next <= Math.min(outflow.stream.stored, ending?.last ?? Infinity);
  }

  attach(speaker: Speaker): void {
    this.speaker = speaker;
  }

  log(text: string): void {
    this.print(`${this.name}: ${text}`);
  }

  /** Sends bytes that are in no stream. */
  write(bytes: Buffer): void {
    this.lastSent = performance.now();
    if (!this.socket.writable) return;
    this.socket.write(bytes);
    this.tap?.sent(bytes);
  }

  /** Marks the login, and sends the stream from message `next` on. */
  follow(stream: Stream, next: number, pack: Outflow['pack']): void {
    this.outflow = { stream, next, history: stream.length, pack };
    this.onLogin?.();
    this.socket.once(
      'close',
      stream.watch(() => this.pump()),
    );
    this.pump();
  }

  /** Sends `chunks` after the stream's message `after`, and before the next. */
  replay(after: number, chunks: Iterator<Buffer>): void {
    if (this.replays.push({ after, chunks }) > MAX_REPLAYS)
      return this.close(`more than ${MAX_REPLAYS} resends are waiting`, 'dropped');
    this.pump();
  }

  /** Stops reading, sends what the stream holds so far, and hangs up. */
  close(reason: string, cause: Cause = 'fault'): void {
    if (cause === 'dropped') this.socket.destroy();
    this.stopping ||= cause === 'stopping';
    if (this.ending) return;
    this.ending = { last: Infinity, farewell: undefined, at: performance.now() };
    this.log(`closed: ${reason}`);
    this.ending.farewell = this.speaker?.closing(reason, cause);
    this.ending.last = this.outflow?.stream.length ?? 0;
    // Unread bytes would turn the close into a reset, and the client would lose the last messages.
    this.socket.resume();
    this.pump();
  }

  private receive(bytes: Buffer): void {
    this.tap?.heard(bytes);
    if (this.ending) return;
    this.lastHeard = performance.now();
    try {
      this.speaker?.receive(bytes);
    } catch (error) {
      if (!(error instanceof WireError)) throw error;
      this.onMalformed?.(error.message);
      this.close(`malformed message: ${error.message}`);
    }
    if (this.open && this.speaker?.busy()) this.socket.pause();
  }

  private tick(): void {
    const now = performance.now();
    if (this.ending) {
      const linger = this.stopping && this.socket.writableFinished ? LAST_LINGER_MS : LINGER_MS;
      if (now - Math.max(this.ending.at, this.lastSent) > linger) this.socket.destroy();
    } else if (!this.outflow) {
      if (now - this.opened > this.limits.loginSeconds * 1000)
        this.close(`no login within ${this.limits.loginSeconds} s`);
    } else {
      this.readAgain();
      this.speaker?.tick(now - this.lastSent, now - this.lastHeard);
    }
  }

  private readAgain(): void {
    if (!this.socket.isPaused()) return;
    // The silence is ours, not the client's.
    this.lastHeard = performance.now();
    if (!this.speaker?.busy()) this.socket.resume();
  }

  private pump(): void {
    const { outflow, ending, socket } = this;
    if (!socket.writable) return;
    this.readAgain();
    if (outflow && socket.writableNeedDrain) {
      if (outflow.stream.stored - Math.max(outflow.next - 1, outflow.history) > this.limits.backlog)
        this.close(`the client is more than ${this.limits.backlog} messages behind`, 'dropped');
    } else if (outflow && this.sendSome(outflow)) {
      setImmediate(() => this.pump());
    } else if (ending && (outflow?.next ?? 1) > ending.last) {
      if (ending.farewell) this.write(ending.farewell);
      socket.end();
    }
  }

  /** Makes one write. True if there may be more to send. */
  private sendSome(outflow: Outflow): boolean {
    const [replay] = this.replays;
    if (replay && outflow.next > replay.after) {
      const chunk = replay.chunks.next();
      if (chunk.done) this.replays.shift();
      else this.write(chunk.value);
      return true;
    }
    const ready = Math.min(outflow.stream.stored, replay?.after ?? Infinity, this.ending?.last ?? Infinity);
    if (outflow.next > ready) return false;
    const last = Math.min(ready, outflow.next + MESSAGES_PER_WRITE - 1);
    this.write(outflow.pack(outflow.stream.read(outflow.next, last)));
    outflow.next = last + 1;
    return last < ready || replay !== undefined;
  }
}
