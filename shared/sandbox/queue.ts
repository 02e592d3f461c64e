import type { TradingDate } from '../market/calendar.ts';
import type { MarketTime } from '../market/time.ts';
import type { Step } from '../scenario/types.ts';
import type { Reading } from './timeline.ts';

/** Where a message goes. Its format version travels with it. */
export interface Address {
  format: number;
  run: string;
  symbol: string;
  /** The queue. It is chosen when the run starts, so that listing a symbol later reorders nothing. */
  lane: string;
}

/** A firm's steps for one symbol of a live run. */
export interface StepsMessage extends Address {
  kind: 'steps';
  /** Names the request for the run's life: it is applied once. */
  request: string;
  /** The run's trading day when the API took the request. */
  date: TradingDate;
  /** The run's clock at that time. Format 1 had none. */
  reading?: Reading;
  /** The firm whose key sent it. */
  sender: string;
  steps: Step[];
}

/** Makes the matcher do whatever is due. A timer's message has the `dueAt` that it was set for. */
export interface WakeMessage extends Address {
  kind: 'wake';
  dueAt?: number;
  /** Tells of a new setting of the run's clock. */
  reading?: Reading;
}

/** Brings a live symbol up to the run's clock, and one that has ended up to this moment. */
export interface SyncMessage extends Address {
  kind: 'sync';
  /** Noted in the journal as a request is, so that the sender can tell when it has been applied. */
  mark: string;
  date: TradingDate;
  time: MarketTime;
  reading?: Reading;
}

export interface StopMessage extends Address {
  kind: 'stop';
}

/** From the halt auction machine, which then waits for its token to be answered. See `Clock`. */
export interface AuctionMessage extends Address {
  kind: 'period-watch' | 'period-end';
  auction: number;
  /** From the `Period` that the machine is in. */
  turn: number;
  /** When a watch times out. Machines that were started under format 1 leave it out. */
  dueAt?: number;
  token: string;
}

export type Message = StepsMessage | WakeMessage | SyncMessage | StopMessage | AuctionMessage;

export interface Envelope {
  message: Message;
  /** The queue may drop a message if it has lately seen this id. At most 128 characters, with no spaces. */
  dedupId: string;
}

/** Delivers at least once, and in order within a group. */
export interface Queue {
  laneFor(symbol: string): string;
  /** Resolves once all are stored. No two share a group. If it rejects, any of them may have been stored. */
  send(envelopes: Envelope[]): Promise<void>;
}

/** The FIFO message group: runs never wait on each other, nor do symbols. */
export function groupOf({ run, symbol }: Pick<Address, 'run' | 'symbol'>): string {
  return `${run}/${encodeURIComponent(symbol)}`;
}

export interface Delivery {
  id: string;
  group: string;
  /** A `Message`, as JSON. */
  body: string;
  /** 1 on its first delivery. */
  attempt: number;
}

/** Deliveries named in neither list are done. */
export interface BatchResult {
  /** To be delivered again: a group's first failure and all behind it. */
  retry: string[];
  /** Can never be applied, and their run is now in `error`. Keep a copy for the operator, and delete them. */
  dead: { id: string; cause: string }[];
}

/**
 * On this delivery the matcher stops trying and puts the run in `error`. A queue must not give up on a message
 * by itself until long after, or a run could go on with a command missing.
 */
export const LAST_ATTEMPT = 10;
