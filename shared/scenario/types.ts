import type { OrderView } from '../engine/views.ts';
import type { TradingDate } from '../market/calendar.ts';
import type { Command } from '../market/commands.ts';
import type { MarketEvent } from '../market/events.ts';
import type { Port } from '../market/port.ts';
import type { Security } from '../market/security.ts';
import type { MarketTime, TimeText } from '../market/time.ts';
import type { Tally, Verdict } from './verdict.ts';

/** Fields that an event must have, spelled as events spell them. */
export type EventPattern = Record<string, string | number | boolean | null>;

export interface Expectation {
  action: 'expect';
  time: MarketTime;
  /** Its step's place in the scenario, from 1. */
  step: number;
  line: number | null;
  events: EventPattern[];
  none: EventPattern[];
  order: ({ firm: string; id: string } & Partial<OrderView>) | null;
  /** It is an `await`: a live run's clock stands until `events` have matched, for `within` real milliseconds. */
  wait?: { say?: string; within: number };
}

/** One symbol's part of a step. A `nextDay` gives one for each symbol, and so does the scenario's last moment. */
export interface Step {
  symbol: string;
  command: Command | Expectation;
  /** Sent into a live run without `port`, about an id from before: the port here is only the sender's FIX. */
  portGuessed?: true;
}

/** A scenario that has been read and checked, with its defaults, times and ports filled in. Plain JSON. */
export interface Scenario {
  name: string;
  description?: string;
  date: TradingDate;
  /** The day whose rulebook applies throughout. Without it, each day has its own. */
  rules?: TradingDate;
  seed: number;
  securities: Security[];
  ports: Port[];
  steps: Step[];
}

export interface Failure {
  wanted: string;
  /** Null if the symbol had no event at all. */
  nearest: string | null;
}

export interface ExpectationResult {
  step: number;
  line: number | null;
  symbol: string;
  date: TradingDate;
  time: TimeText;
  /** The `seq` of the symbol's last event before the check. */
  seq: number;
  passed: boolean;
  /** Each thing that it checks, in words. */
  wanted: string[];
  failures: Failure[];
  /** What an `await` asked the client to do. */
  say?: string;
  /** It was sent into a live run, and is not in the scenario. */
  sent?: true;
}

export interface ScenarioResult extends Pick<Scenario, 'name' | 'rules'> {
  /** No expectation failed. That is so of a run that checked nothing too, which `verdict` tells apart. */
  passed: boolean;
  verdict: Verdict;
  tally: Tally;
  /** In words: a Test Group outside the Pilot, checks that could not have failed, and refused steps that none matches. */
  warnings: string[];
  events: MarketEvent[];
  expectations: ExpectationResult[];
}

/** What a run gives as it goes: events, and each expectation's result after the events that it saw. */
export type Played = MarketEvent | ExpectationResult;

export function isEvent(played: Played): played is MarketEvent {
  return 'type' in played;
}
