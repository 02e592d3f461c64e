import { sizeOf } from '../fix/message.ts';
import { WireError } from '../layout.ts';
import type { WireMessage, WireProtocol } from './message.ts';

/** The bytes of one message, not yet decoded or masked. */
export interface Frame {
  direction: WireMessage['direction'];
  bytes: Buffer;
  login: string | null;
  /** Why no message can be found in them. */
  fault?: string;
}

const LENGTH_BYTES = 2;
const SOUP_LOGIN_BYTES = 49;
const FIX_TRAILER_BYTES = 8;
const LONGEST_LOGIN = 64;

/** Finds the messages that pass on one line, whatever its session makes of them. */
export class Tap {
  private login: string | null = null;
  private rest: Buffer = Buffer.alloc(0);
  /** After a fault there is no telling where a message, or a password, starts. */
  private lost = false;

  constructor(
    private readonly protocol: WireProtocol,
    private readonly maxBytes: number,
    private readonly record: (frames: Frame[]) => void,
  ) {}

  heard(bytes: Buffer): void {
    if (this.lost) return;
    const frames: Frame[] = [];
    this.rest = this.rest.length === 0 ? bytes : Buffer.concat([this.rest, bytes]);
    try {
      for (let next = this.next(); next; next = this.next())
        frames.push({ direction: 'in', bytes: next, login: (this.login ??= this.loginIn(next)) });
    } catch (error) {
      if (!(error instanceof WireError)) throw error;
      frames.push(this.lose('they are not framed as a message of this protocol'));
    }
    this.record(frames);
  }

  /** Takes whole messages. */
  sent(bytes: Buffer): void {
    const frames: Frame[] = [];
    for (let rest = bytes; rest.length > 0;) {
      const size = this.sizeOf(rest) ?? rest.length;
      frames.push({ direction: 'out', bytes: rest.subarray(0, size), login: this.login });
      rest = rest.subarray(size);
    }
    this.record(frames);
  }

  closed(): void {
    if (this.rest.length > 0) this.record([this.lose('the connection closed in the middle of a message')]);
  }

  private sizeOf(bytes: Buffer): number | undefined {
    if (this.protocol === 'fix') return sizeOf(bytes);
    return bytes.length < LENGTH_BYTES ? undefined : LENGTH_BYTES + bytes.readUInt16BE(0);
  }

  private next(): Buffer | undefined {
    const size = this.rest.length === 0 ? undefined : this.sizeOf(this.rest);
    if (size === undefined) return undefined;
    if (size > this.maxBytes) throw new WireError('too long');
    if (this.rest.length < size) return undefined;
    const frame = this.rest.subarray(0, size);
    if (!this.isWhole(frame)) throw new WireError('a wrong length');
    this.rest = this.rest.subarray(size);
    return frame;
  }

  /** A login with a wrong length could leave part of its password to the next frame. */
  private isWhole(frame: Buffer): boolean {
    if (this.protocol === 'fix')
      return frame.toString('latin1', frame.length - FIX_TRAILER_BYTES).startsWith('\x0110=');
    const type = frame.toString('latin1', LENGTH_BYTES, LENGTH_BYTES + 1);
    return type === 'L' ? frame.length === SOUP_LOGIN_BYTES : this.login !== null || type === '+';
  }

  private loginIn(frame: Buffer): string | null {
    const text = frame.toString('latin1');
    if (this.protocol !== 'fix') return text[LENGTH_BYTES] === 'L' ? text.slice(3, 9).trim() : null;
    return (
      text
        .split('\x01')
        .find((field) => field.startsWith('49='))
        ?.slice(3, 3 + LONGEST_LOGIN) ?? null
    );
  }

  private lose(fault: string): Frame {
    const bytes = this.rest.subarray(0, this.maxBytes);
    this.rest = Buffer.alloc(0);
    this.lost = true;
    return { direction: 'in', bytes, login: this.login, fault };
  }
}
