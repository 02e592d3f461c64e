import type { SavedRecord } from '../../engine/saving/records.ts';
import type { HaltCause, MarketEvent } from '../../market/events.ts';
import type { ExpectationResult, Step } from '../../scenario/types.ts';
import type { Period } from '../clock.ts';
import type { OpenPrompt, Progress } from '../runs.ts';
import type { Moment, Release } from '../timeline.ts';

/** A `Period` as it is kept: the seconds left are worked out when it is sent. */
export type DuePeriod = Omit<Period, 'waitSeconds'>;

/**
 * What must happen outside the journal because of an entry. Each is safe to do twice, and no entry is written
 * until the one before has had its effects, so a crash after a commit loses none.
 */
export interface Effects {
  auctions?: { auction: number; cause: HaltCause; period: DuePeriod }[];
  answers?: [token: string, answer: DuePeriod | { state: 'released' | 'stopped' }][];
  /** When to wake the matcher. */
  timer?: number;
  results?: ExpectationResult[];
  release?: Release;
  prompt?: OpenPrompt;
  progress?: Progress;
  /** The progress says where the symbol stands for a gathering. */
  gathered?: true;
}

/** A symbol's state, or a change to it: the engine's records, and the matcher's own. */
export interface State {
  engine: SavedRecord[];
  notes: SavedRecord[];
}

/** One commit of one symbol. Entries are numbered from 1, with no gaps, and never change. */
export interface Entry extends State {
  /** The symbol's clock after it. */
  at: Moment;
  events: MarketEvent[];
  /** In a live run: what was applied, with the times that it was given. */
  commands?: Step['command'][];
  /** In a live run: when, in real time, a reader should ask for the next imbalance message. */
  indicatorAt?: number;
  effects: Effects;
}
