import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { WIRE_PROTOCOLS, type GatewayOptions } from '../gateway/gateway.ts';
import { compareEvents, type MarketEvent } from '../market/events.ts';
import { InputError } from '../market/input.ts';
import { LIMITS } from '../protocols/session/limits.ts';
import { ApiError, type ClockMove, type Run } from '../sandbox/client.ts';
import { Locks } from '../sandbox/locks.ts';
import { loadScenario, type ScenarioSource } from '../scenario/library.ts';
import { compareResults } from '../scenario/merge.ts';
import { quoted } from '../scenario/text.ts';
import { pilotWarnings } from '../scenario/pilot-dates.ts';
import { unreachedOf } from '../scenario/unreached.ts';
import { unknownKey } from '../scenario/values.ts';
import type { Tally, Verdict } from '../scenario/verdict.ts';
import { hasPlayed, LocalExchange, newPassword } from './exchange.ts';
import { shippedDrills } from './shipped-drills.ts';
import type { Exchange, ExchangeOptions, ExchangeVerdict } from './test-exchange-types.ts';

const POLL_MILLIS = 10;

const OPTIONS = Object.keys({
  scenario: 0,
  protocols: 0,
  speed: 0,
  date: 0,
  rules: 0,
  file: 0,
  cancelOnDisconnect: 0,
  strict: 0,
  log: 0,
} satisfies Record<keyof ExchangeOptions, 0>);

/** What the API refuses here is the caller's input, which has no lines. */
function asInputError(error: unknown): never {
  if (!(error instanceof ApiError) || error.transient) throw error;
  throw new InputError(error.message.replace(/^line \d+: /gm, ''));
}

function sourceOf(scenario: ScenarioSource | undefined, root: string): ScenarioSource {
  if (scenario === undefined) throw new InputError('startExchange needs the option "scenario".');
  if (typeof scenario !== 'string' || !/^[\w-]+$/.test(scenario)) return scenario;
  const drills = shippedDrills(root);
  const path = drills.get(scenario);
  if (path !== undefined) return path;
  throw new InputError(`There is no drill ${quoted(scenario)}. There are ${[...drills.keys()].join(', ')}.`);
}

function gatewayOptionsOf(options: ExchangeOptions): GatewayOptions {
  const { protocols = WIRE_PROTOCOLS, cancelOnDisconnect = false } = options;
  const unknown = [protocols].flat().find((protocol) => !WIRE_PROTOCOLS.includes(protocol));
  if (unknown !== undefined)
    throw new InputError(`There is no protocol ${quoted(unknown)}. There are ${WIRE_PROTOCOLS.join(', ')}.`);
  return {
    host: '127.0.0.1',
    ports: Object.fromEntries([protocols].flat().map((protocol) => [protocol, 0])),
    password: newPassword(),
    fixNeedsPassword: false,
    cancelOnDisconnect,
    mpids: [],
    limits: LIMITS,
    log: options.log ?? (() => {}),
  };
}

function moveOf(move: string | ClockMove): ClockMove {
  if (typeof move === 'object') return move;
  return /:|^next$/.test(move) ? { to: move } : { by: move };
}

/** What a test reads of a run. It is kept here, so that it can still be read after the end. */
class Transcript {
  readonly events: MarketEvent[] = [];
  run!: Run;
  #cursor?: string;
  readonly #locks = new Locks();

  constructor(private readonly local: LocalExchange) {}

  /** Catches up with every request that has come, and all that it set off. */
  update(): Promise<void> {
    return this.#locks.hold('read', () => this.#read());
  }

  async #read(): Promise<void> {
    const { local } = this;
    await local.gateway.settled();
    await local.server.idle();
    while (!(this.run = await local.describe()).settled) await sleep(1);
    for (let more = true; more;) {
      const page = await local.client.events(this.run.id, { cursor: this.#cursor });
      this.events.push(...(page.events as MarketEvent[]));
      ({ more, cursor: this.#cursor } = page);
    }
    await local.gateway.settled();
  }
}

/** `root` is the package's folder. */
export async function openTestExchange(options: ExchangeOptions, root: string): Promise<Exchange> {
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined) throw new InputError(`startExchange: ${unknownKey(unknown, OPTIONS)}`);
  const { date, rules, file, speed = 0, strict, log } = options;
  const scenario = loadScenario(sourceOf(options.scenario, root), { date, rules, file });
  const gateway = gatewayOptionsOf(options);
  const onError = (error: unknown): void => log?.(String((error as Error).stack ?? error));
  const server = { port: 0, consoleFolder: join(root, 'dist/console'), onError };
  const local = await LocalExchange.open(scenario, { speed, gateway, server });
  const transcript = new Transcript(local);
  let run: string;
  try {
    run = await local.begin();
    await transcript.update();
  } catch (error) {
    await local.close();
    asInputError(error);
  }

  let closed: Promise<void> | undefined;
  const update = (): Promise<void> => closed ?? transcript.update();

  async function advance(move: string | ClockMove): ReturnType<Exchange['advance']> {
    if (closed) throw new Error('The exchange has been closed.');
    await local.gateway.settled();
    const again = { untilPrompt: true, idempotencyKey: randomUUID() };
    let answer;
    do answer = await local.client.moveClock(run, moveOf(move), again).catch(asInputError);
    while (!answer.arrived && !answer.prompt);
    await update();
    return { clock: transcript.run.clock, prompt: transcript.run.prompt };
  }

  /** Waits for as long as the clock will get further by itself, or until `enough`. */
  async function playOn(enough: (run: Run) => boolean): Promise<Run> {
    await update();
    for (let now = transcript.run; !closed && now.speed !== 0 && !enough(now); await sleep(POLL_MILLIS))
      now = await local.describe();
    await update();
    return transcript.run;
  }

  async function verdict(): Promise<ExchangeVerdict> {
    const now = await playOn(hasPlayed);
    const expectations = now.expectations.toSorted(compareResults);
    const refused = local.refusals(expectations);
    for (const event of transcript.events) refused.see(event);
    const warnings = [...refused.warnings, ...local.seen.warnings];
    const doubted = warnings.length > 0 || now.verdict === 'unchecked';
    return {
      verdict: strict && doubted ? 'failed' : (now.verdict as Verdict),
      tally: now.tally as Tally,
      expectations,
      unreached: unreachedOf(scenario, expectations),
      warnings: [...pilotWarnings(scenario), ...warnings],
    };
  }

  async function close(): Promise<void> {
    try {
      await local.end();
      await transcript.update();
    } finally {
      await local.close();
    }
  }

  return {
    url: local.server.url,
    key: local.server.key,
    run,
    password: gateway.password,
    ports: local.ports,
    advance,
    events: () => update().then(() => transcript.events.toSorted(compareEvents)),
    messages: () => update().then(() => local.seen.wire.messages),
    prompt: async () => (await playOn((now) => now.prompt !== null || hasPlayed(now))).prompt,
    verdict,
    close: () => (closed ??= close()),
  };
}
