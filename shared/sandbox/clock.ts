import type { AuctionView } from '../engine/views.ts';
import type { Address, WakeMessage } from './queue.ts';

export interface Wait {
  /**
   * When the wait ends, in milliseconds since 1970. A Pre-Launch Period waits until the run closes, and so does any
   * while the run's clock stands.
   */
  dueAt: number;
  /** The same from now, rounded up, for a machine that counts whole seconds. 0 in a run played at once. */
  waitSeconds: number;
}

/** The period that an auction is in. `turn` counts its periods, from 0. */
export interface Period extends Wait {
  state: AuctionView['period'];
  turn: number;
}

/** `released`: the auction is over, by a cross or because something took its place. `stopped`: the run ended first. */
export type AuctionAnswer = Period | { state: 'released' | 'stopped' };

interface Start {
  /** At most 80 letters, digits, `-` and `_`. A name that has been started before is not started again. */
  name: string;
  /** The message group. */
  group: string;
}

export interface AuctionStart extends Start {
  address: Address;
  auction: number;
  cause: AuctionView['cause'];
  /** Usually `initial`, but a pause or halt just before the close starts in its closing cross. */
  period: Period;
}

export interface TimerStart extends Start, Wait {
  message: WakeMessage;
}

/**
 * Real time, and the two machines that turn it into messages. Both outlive the process that starts them.
 *
 * The timer machine waits, then sends its message.
 *
 * The halt auction machine does this in each `Period`, until an answer is `released` or `stopped`:
 * 1. Unless `waitSeconds` is 0, it sends `period-watch` with a token, and waits that long for an answer. One
 *    comes only if the auction moves on meanwhile, as in an early release. It is then the next `Period`, or
 *    the same one if the run's clock will now end it sooner.
 * 2. With no answer, it sends `period-end` with a new token. The answer is the next `Period`, or the same one
 *    if the message came early.
 * Either message may be sent again with a new token, and then needs a new deduplication id.
 */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Resolves early if `signal` aborts. */
  sleep(millis: number, signal?: AbortSignal): Promise<void>;
  startAuction(start: AuctionStart): Promise<void>;
  startTimer(start: TimerStart): Promise<void>;
  /** A token that has timed out, or been answered before, is no error. */
  answer(token: string, answer: AuctionAnswer): Promise<void>;
}

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MILLIS = 2 ** 31 - 1;

/** The part of a `Clock` that is the same everywhere. */
export const realTime: Pick<Clock, 'now' | 'sleep'> = {
  now: () => Date.now(),
  sleep: (millis, signal) =>
    new Promise((resolve) => {
      if (signal?.aborted) return resolve();
      let timer: ReturnType<typeof setTimeout>;
      const wake = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      const wait = (left: number): void => {
        const rest = left - LONGEST_TIMER_MILLIS;
        timer = rest > 0 ? setTimeout(wait, LONGEST_TIMER_MILLIS, rest) : setTimeout(wake, left);
      };
      wait(millis);
      signal?.addEventListener('abort', wake);
    }),
};
