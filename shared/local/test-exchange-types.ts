import type { MarketEvent } from '../market/events.ts';
import type { WireMessage } from '../protocols/wire/message.ts';
import type { ClockMove, Run } from '../sandbox/client.ts';
import type { RunOptions, ScenarioSource } from '../scenario/library.ts';
import type { ScenarioResult } from '../scenario/types.ts';
import type { Unreached } from '../scenario/unreached.ts';

type Protocol = WireMessage['protocol'];

export interface ExchangeOptions extends RunOptions {
  /** As for `runScenario`, or the name of a shipped drill. */
  scenario: ScenarioSource;
  /** Each gets a free port on 127.0.0.1. By default, all. */
  protocols?: Protocol[];
  /** By default 0: the clock stands until `advance` moves it. */
  speed?: number | 'max';
  /** A warning makes the verdict `failed`, and so does having no expectation. */
  strict?: boolean;
  cancelOnDisconnect?: boolean;
  /** Hears the gateway's log, and the sandbox's faults. */
  log?: (line: string) => void;
}

export interface ExchangeVerdict extends Pick<
  ScenarioResult,
  'verdict' | 'tally' | 'expectations' | 'warnings'
> {
  unreached: Unreached[];
}

export interface Exchange {
  /** The HTTP API and the console, with their key and the run's id. */
  url: string;
  key: string;
  run: string;
  password: string;
  ports: Partial<Record<Protocol, number>>;
  /**
   * Moves the clock by a length such as `5m`, to a time such as `10:05:00`, or to the `next` deadline. It resolves once
   * clients have been sent all that happened, or as soon as an `await` holds the clock: `prompt` then says what it wants.
   */
  advance(move: string | ClockMove): Promise<Pick<Run, 'clock' | 'prompt'>>;
  /** The `await` that holds the clock. Unless the speed is 0 it waits for one, and gives null after the last step. */
  prompt(): Promise<Run['prompt']>;
  /** The run's events so far, in the order that `tickyard run` prints them. */
  events(): Promise<MarketEvent[]>;
  /** The messages on the wire so far. */
  messages(): Promise<WireMessage[]>;
  /** At speed 0, the verdict so far. At any other, it first waits for the last step. */
  verdict(): Promise<ExchangeVerdict>;
  /** Ends the run, disconnects the clients and frees the ports. `events`, `messages` and `verdict` still answer. */
  close(): Promise<void>;
}
