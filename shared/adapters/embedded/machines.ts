import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import type { AuctionAnswer, AuctionStart, Clock, Period, TimerStart } from '../../sandbox/clock.ts';
import type { AuctionMessage, Message, Queue } from '../../sandbox/queue.ts';

export type MachineStart = AuctionStart | TimerStart;

/** Keeps the machines that have been started. */
export interface MachineShelf {
  unfinished(): MachineStart[];
  /** False if the name has been used. */
  add(start: MachineStart): Promise<boolean>;
  finish(name: string): Promise<void>;
}

export interface MachinesOptions {
  shelf: MachineShelf;
  queue: Queue;
  time: Pick<Clock, 'now' | 'sleep'>;
  onError(error: unknown): void;
}

const RESEND_MILLIS = 60_000;
const RETRY_MILLIS = 1_000;

/**
 * The timer and halt auction machines, in process. Only their starts are stored: after a restart an auction's
 * machine begins again, and the matcher leads it through the periods that have passed.
 */
export class Machines implements Clock {
  readonly now: Clock['now'];
  readonly sleep: Clock['sleep'];
  readonly #waiting = new Map<string, (answer: AuctionAnswer | null) => void>();
  readonly #running = new Set<Promise<void>>();
  readonly #closing = new AbortController();

  constructor(private readonly options: MachinesOptions) {
    ({ now: this.now, sleep: this.sleep } = options.time);
    setMaxListeners(0, this.#closing.signal);
    for (const start of options.shelf.unfinished()) this.#launch(start);
  }

  async startAuction(start: AuctionStart): Promise<void> {
    if (await this.options.shelf.add(start)) this.#launch(start);
  }

  async startTimer(start: TimerStart): Promise<void> {
    if (await this.options.shelf.add(start)) this.#launch(start);
  }

  async answer(token: string, answer: AuctionAnswer): Promise<void> {
    this.#waiting.get(token)?.(answer);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    for (const wake of this.#waiting.values()) wake(null);
    await Promise.all(this.#running);
  }

  #launch(start: MachineStart): void {
    const { signal } = this.#closing;
    const run = async (): Promise<void> => {
      while (!signal.aborted) {
        try {
          await ('message' in start ? this.#runTimer(start) : this.#runAuction(start));
          return await this.options.shelf.finish(start.name);
        } catch (error) {
          if (!signal.aborted) this.options.onError(error);
          await this.sleep(RETRY_MILLIS, signal);
        }
      }
    };
    const running = run().finally(() => this.#running.delete(running));
    this.#running.add(running);
  }

  async #runTimer({ dueAt, message }: TimerStart): Promise<void> {
    const { signal } = this.#closing;
    while (this.now() < dueAt && !signal.aborted) await this.sleep(dueAt - this.now(), signal);
    await this.#send(message);
  }

  async #runAuction(start: AuctionStart): Promise<void> {
    for (let period: AuctionAnswer = start.period; 'turn' in period;) {
      let next: AuctionAnswer | null = null;
      while (!next && this.now() < period.dueAt)
        next = await this.#ask(start, period, 'period-watch', period.dueAt);
      while (!next) next = await this.#ask(start, period, 'period-end', this.now() + RESEND_MILLIS);
      period = next;
    }
  }

  /** Null if no answer has come by `until`. */
  async #ask(
    start: AuctionStart,
    { turn, dueAt }: Period,
    kind: AuctionMessage['kind'],
    until: number,
  ): Promise<AuctionAnswer | null> {
    const token = randomUUID();
    const answered = new AbortController();
    let answer: AuctionAnswer | null = null;
    this.#waiting.set(token, (given) => {
      answer ??= given;
      answered.abort();
    });
    try {
      const watched = kind === 'period-watch' && { dueAt };
      await this.#send({ ...start.address, kind, auction: start.auction, turn, ...watched, token });
      while (this.now() < until && !answered.signal.aborted)
        await this.sleep(until - this.now(), answered.signal);
      return answer;
    } finally {
      this.#waiting.delete(token);
    }
  }

  async #send(message: Message): Promise<void> {
    this.#closing.signal.throwIfAborted();
    await this.options.queue.send([{ message, dedupId: randomUUID() }]);
  }
}
