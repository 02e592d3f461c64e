import { setTimeout as sleep } from 'node:timers/promises';
import type { TcpPorts } from '../gateway/gateway.ts';
import type { RunFacts } from '../gateway/observed-run.ts';
import { compareEvents, type MarketEvent } from '../market/events.ts';
import type { WireMessage } from '../protocols/wire/message.ts';
import type { Run } from '../sandbox/client.ts';
import { wantedBy } from '../scenario/expect.ts';
import type { Expectation, Scenario } from '../scenario/types.ts';
import { hasPlayed, LocalExchange, type LocalOptions } from './exchange.ts';
import { Stories } from './stories.ts';

export interface DrillOptions extends LocalOptions {
  /** Hears where clients can connect. */
  onReady(ready: DrillAddresses): void | Promise<void>;
  /** Hears the run's events as they come, in order within each symbol. */
  onEvents?(events: MarketEvent[]): void | Promise<void>;
  /** Hears of each `await` that the run reaches, once clients have been sent all that came before it. */
  onPrompt?(say: string): void | Promise<void>;
  /** Puts every event in the result. */
  keepEvents?: boolean;
  /** Ends the drill at the first expectation that fails. */
  failFast?: boolean;
  /** Ends the drill early. */
  signal?: AbortSignal;
}

export interface DrillAddresses {
  url: string;
  key: string;
  /** Null if the run starts only at the first login. */
  run: string | null;
  ports: TcpPorts;
  facts: RunFacts;
}

export interface DrillResult extends Pick<Run, 'error' | 'expectations'> {
  stories: Stories;
  events: MarketEvent[];
  messages: WireMessage[];
  /** How many messages were not kept. */
  droppedMessages: number;
  warnings: string[];
}

/** A run's last step may bring no event, so a reader that waits for events must look up now and then. */
const WAIT_SECONDS = 0.1;
const SETTLE_MILLIS = 2;

/** Tells the caller what a run does, until its last step. */
class Narrator {
  readonly #awaits: Expectation[];
  #prompted = 0;
  #cursor?: string;
  #events: MarketEvent[] = [];

  constructor(
    private readonly exchange: LocalExchange,
    private readonly options: DrillOptions,
  ) {
    this.#awaits = exchange.scenario.steps.flatMap(({ command }) =>
      command.action === 'expect' && command.wait ? [command] : [],
    );
  }

  async follow(): Promise<void> {
    const { exchange, options } = this;
    while (!options.signal?.aborted) {
      const run = await exchange.describe();
      if (run.settled) {
        await this.tellEvents();
        if (options.failFast && run.verdict === 'failed') return;
        await this.#tellPrompts(run);
        if (this.#isOver(run)) return;
      }
      await (run.settled ? this.#read(WAIT_SECONDS) : sleep(SETTLE_MILLIS));
    }
  }

  async tellEvents(): Promise<void> {
    while (await this.#read(0));
    await this.options.onEvents?.(this.#events.splice(0).sort(compareEvents));
  }

  /** A standing run whose steps are all at one moment would be over before a client could connect. */
  #isOver(run: Run): boolean {
    const { date, time } = this.exchange.gateway.facts.clock;
    const unmoved = run.speed === 0 && run.clock?.date === date && run.clock.time === time;
    return hasPlayed(run) && (run.status !== 'running' || !unmoved || this.#awaits.length > 0);
  }

  /** Says whether there are more. */
  async #read(wait: number): Promise<boolean> {
    const { client, run } = this.exchange;
    const page = await client.events(run as string, { cursor: this.#cursor, wait });
    this.#cursor = page.cursor;
    if (this.options.onEvents) this.#events.push(...(page.events as MarketEvent[]));
    return page.more;
  }

  async #tellPrompts({ prompt, expectations }: Run): Promise<void> {
    for (let next; (next = this.#awaits[this.#prompted]); this.#prompted++) {
      const { step, wait } = next;
      const ended = expectations.some((result) => result.step === step && !result.sent);
      if (!ended && prompt?.number !== this.#prompted + 1) return;
      await this.exchange.gateway.settled();
      await this.options.onPrompt?.(wait?.say ?? `Waiting for ${wantedBy(next).join(', ')}`);
    }
  }
}

async function resultOf(exchange: LocalExchange, keepEvents = false): Promise<DrillResult> {
  const { client, gateway, run } = exchange;
  const stories = new Stories(gateway.owns.bind(gateway), exchange.scenario.rules);
  const last = run === null ? null : await exchange.describe();
  const { error = null, expectations = [] } = last ?? {};
  const refused = exchange.refusals(expectations);
  const cutShort = last?.verdict === 'passed' && last.progress.done < last.progress.total;
  const events: MarketEvent[] = [];
  for await (const page of run === null ? [] : client.follow(run)) {
    for (const event of page.events as MarketEvent[]) {
      stories.add(event);
      refused.see(event);
      if (keepEvents) events.push(event);
    }
  }
  const { messages, dropped: droppedMessages } = exchange.seen.wire;
  for (const message of messages) stories.addMessage(message);
  return {
    stories,
    events,
    messages,
    droppedMessages,
    error,
    expectations,
    warnings: [
      ...refused.warnings,
      ...exchange.seen.warnings,
      ...(cutShort ? ['the drill ended before its last step'] : []),
    ],
  };
}

/**
 * Starts a sandbox and a gateway, plays the scenario live to its last step, and leaves nothing behind. A clock that
 * runs starts at the first login.
 */
export async function runDrill(scenario: Scenario, options: DrillOptions): Promise<DrillResult> {
  const { speed, signal } = options;
  let wake = (): void => {};
  const woken = new Promise<void>((resolve) => (wake = resolve));
  signal?.addEventListener('abort', wake, { once: true });

  const exchange = await LocalExchange.open(scenario, {
    ...options,
    gateway: { ...options.gateway, onLogin: wake },
  });
  try {
    const { server, gateway, ports } = exchange;
    if (speed === 0 || speed === 'max') await exchange.begin();
    await options.onReady({
      url: server.url,
      key: server.key,
      run: exchange.run,
      ports,
      facts: gateway.facts,
    });
    if (exchange.run === null && !signal?.aborted) await woken;
    if (exchange.run === null && exchange.seen.joined)
      options.gateway.log(`the clock has started: run ${await exchange.begin()}`);
    if (exchange.run !== null) {
      const narrator = new Narrator(exchange, options);
      await narrator.follow();
      await exchange.end();
      await narrator.tellEvents();
    }
    // The last messages are those that end the clients' sessions.
    await exchange.disconnect();
    return await resultOf(exchange, options.keepEvents);
  } finally {
    await exchange.close();
  }
}
