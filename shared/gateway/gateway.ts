import { randomBytes } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { MarketEvent } from '../market/events.ts';
import { Desk } from '../protocols/entry/checks.ts';
import type { Refusal } from '../protocols/entry/refusal.ts';
import { isOrderEvent, type OrderEvent } from '../protocols/entry/sequencer.ts';
import type { Instruction, Moment } from '../protocols/entry/types.ts';
import { FixSession } from '../protocols/fix/session.ts';
import type { Limits } from '../protocols/session/limits.ts';
import type { Line, Speaker } from '../protocols/session/line.ts';
import type { Table } from '../protocols/session/records.ts';
import { ascii, quoted } from '../protocols/session/text.ts';
import { SoupSession } from '../protocols/soup/session.ts';
import { WIRE_PROTOCOLS, type WireMessage, type WireProtocol } from '../protocols/wire/message.ts';
import type { EventPage } from '../sandbox/client.ts';
import { printable } from '../scenario/text.ts';
import { Entrance } from './entrance.ts';
import { ItchService } from './itch-service.ts';
import { Link, type RunAddress } from './link.ts';
import { Listeners } from './listeners.ts';
import { isPassword, loginsFor, seatFor } from './logins.ts';
import { ObservedRun, type RunFacts } from './observed-run.ts';
import { forOldSandbox } from './old-sandbox.ts';
import { Outbox, type Parcel } from './outbox.ts';
import { Recorder, type Passed } from './recorder.ts';
import { plainPrefixOf, prefixFor, type EntryProtocol, type Seat } from './seats.ts';
import { idOf, marked, stepsOf } from './steps.ts';
import type { GatewayStore } from './store.ts';
import { Upload } from './upload.ts';
import { Waits } from './waits.ts';

const DRAIN_MS = 2000;

export { WIRE_PROTOCOLS, type WireProtocol };
export type TcpPorts = Partial<Record<WireProtocol, number>>;

/** A refusal that is not among the run's events, since the run had ended or the API would not take its record. */
export interface LocalRefusal extends Refusal, Moment {
  id: string;
}

export interface GatewayOptions {
  host: string;
  ports: TcpPorts;
  password: string;
  /** Nasdaq's Logon has no password, so one is demanded only if this is set. One that is given is always checked. */
  fixNeedsPassword: boolean;
  cancelOnDisconnect: boolean;
  mpids: string[];
  /** Takes any MPID, and puts a CompID or username that names no port on the protocol's default port. */
  anyLogin?: boolean;
  limits: Limits;
  log(line: string): void;
  onLogin?: () => void;
  onRefusal?(refusal: LocalRefusal): void;
  /** Hears every message in and out, in order. */
  onMessage?(message: WireMessage): void;
}

/** What a gateway knows of itself after a restart. */
interface State {
  /** Names the SoupBinTCP session, and keeps its idempotency keys apart from any other gateway's. */
  session: string;
  /**
   * Its place among its firm's gateways, by first request, which starts its tags. Unlike the session's name it is the
   * same in a run that is repeated. Null if the sandbox gives none.
   */
  number?: number | null;
  cursor?: string;
  ended: boolean;
  seats: Seat[];
}

/** Wire protocols for one live run. Clients may log in before it has a link to the run, and their orders wait. */
export class Gateway {
  private readonly saved: Table<State>;
  private readonly state: State;
  private readonly run: ObservedRun;
  private readonly outbox: Outbox;
  private readonly itch: ItchService;
  private readonly listeners: Listeners;
  private readonly recorder: Recorder;
  private readonly upload: Upload;
  private readonly entrances = new Map<string, Entrance>();
  private readonly waits = new Waits();
  /** Reads of the events are numbered. `wanted` must not wait, and `complete` is the last that reached the end. */
  private readonly reads = { started: 0, wanted: 0, complete: 0 };
  private link?: Link;
  private closed = false;
  /**
   * A request may meet an `await`, and so move a clock that stands. Symbols are matched apart, so a request in another
   * symbol then waits for its answer, or it would come before or after the jump by chance.
   */
  private inStep = true;
  private lastSent: Parcel[] = [];

  constructor(
    private readonly store: GatewayStore,
    readonly facts: RunFacts,
    private readonly options: GatewayOptions,
  ) {
    const records = store.records('gateway');
    this.saved = records.table('state');
    this.state = this.saved.get('') ?? {
      session: randomBytes(5).toString('hex').toUpperCase(),
      ended: false,
      seats: [],
    };
    this.saved.set('', this.state);
    this.run = new ObservedRun(facts, records.table('stocks'));
    this.outbox = new Outbox(store, () => this.inStep);
    this.itch = new ItchService(store.records('itch'), facts, options.ports.itch !== undefined);
    this.listeners = new Listeners(options.host, options.limits, options.log);
    this.upload = new Upload(this.session);
    this.recorder = new Recorder({
      password: options.password,
      frameBytes: options.limits.frameBytes,
      now: () => this.run.now(),
      passed: (message) => this.passed(message),
    });
    for (const seat of this.state.seats) if (seat.client === undefined) seat.idPrefix = plainPrefixOf(seat);
    this.state.seats.forEach((seat, index) => this.open(seat, index));
    store.aroundCommit(() => this.entrances.forEach(({ account }) => account.flush()));
    store.commit();
  }

  get session(): string {
    return this.state.session;
  }

  /** Whether an event's order id is one that this gateway's clients could have made. */
  owns(firm: string, id: string): boolean {
    return this.state.seats.some(
      ({ port, idPrefix }) => port.firm === firm && idPrefix !== undefined && id.startsWith(idPrefix),
    );
  }

  /** Resolves to the TCP ports in use. */
  async listen(): Promise<TcpPorts> {
    const ports: TcpPorts = {};
    for (const protocol of WIRE_PROTOCOLS) {
      const port = this.options.ports[protocol];
      if (port !== undefined)
        ports[protocol] = await this.listeners.listen(protocol, port, (line) => this.speaker(protocol, line));
    }
    const { host, anyLogin } = this.options;
    const logins = (Object.keys(ports) as WireProtocol[]).map(
      (protocol) =>
        [protocol, protocol === 'itch' || anyLogin ? 'any' : loginsFor(protocol, this.facts)] as const,
    );
    this.upload.announce({ host, ports, logins: Object.fromEntries(logins) });
    return ports;
  }

  /** Carries orders and events until the run ends. Rejects if the API refuses for good. */
  follow(address: RunAddress): Promise<void> {
    const link = (this.link = new Link(address, this.options.log));
    this.upload.start(address);
    return new Promise<void>((resolve, reject) => {
      const failed = (error: unknown) => link.stopped || reject(error as Error);
      if (this.state.ended) return resolve();
      this.outbox.start({
        send: (parcels, key) => this.send(link, parcels, key),
        refused: (parcel, refusal) => this.refuse(parcel, refusal),
        progressed: () => this.waits.check(),
        failed,
      });
      this.readEvents(link).then(resolve, failed);
    }).finally(() => this.waits.end());
  }

  /**
   * Resolves once the API has stored every request received so far, and every event that could be read at the call
   * has been handed to the lines as messages. It also resolves if the gateway closes or the run ends.
   */
  async settled(): Promise<void> {
    const { waits, outbox, reads, entrances } = this;
    await waits.until(() => [...entrances.values()].every(({ account }) => account.admittedAll));
    const { added } = outbox;
    await waits.until(() => outbox.delivered >= added);
    if (this.link) {
      // A read that is under way may have been answered before the call.
      const wanted = (reads.wanted = reads.started + 1);
      this.link.hurry();
      await waits.until(() => reads.complete >= wanted);
    }
    if (this.closed) return;
    this.store.commit();
    await this.listeners.flushed();
  }

  async close(): Promise<void> {
    this.closed = true;
    this.waits.end();
    await this.listeners.close();
    // Cancels that the disconnects have just caused get a moment to leave. Any that stay go after a restart.
    await Promise.all([this.outbox.drain(DRAIN_MS), this.upload.close()]);
    this.outbox.stop();
    this.link?.stop();
    await this.store.close();
  }

  private get tagPrefix(): string {
    return `gw${this.state.number ?? this.session}.`;
  }

  private async send(link: Link, parcels: Parcel[], key: string): Promise<void> {
    const { state } = this;
    if (state.number === undefined) {
      state.number = await link.number(this.session);
      this.saved.set('', state);
      this.store.commit();
    }
    if (this.inStep && this.lastSent[0]?.step.symbol !== parcels[0]?.step.symbol) {
      const accounts = [...this.entrances.values()].map(({ account }) => account);
      const unanswered = ({ tag, from }: Parcel) => from && accounts[from.seat]?.awaits(tag);
      await this.waits.until(() => !this.lastSent.some(unanswered));
    }
    const steps = parcels.map(({ step, from }) => {
      if (!from) return step;
      return marked(state.number === null ? forOldSandbox(step, from.at) : step, this.tagPrefix);
    });
    await link.send(steps, `${this.session}-${key}`);
    this.lastSent = parcels;
  }

  private refuse({ tag, from }: Parcel, refusal: Refusal): void {
    if (tag === undefined) return;
    [...this.entrances.values()].forEach(({ account }, seat) => {
      if (seat === (from?.seat ?? seat)) account.refuse(tag, refusal);
    });
  }

  /** An event's tag as an account gave it, if this gateway sent the request. */
  private ownTag(event: OrderEvent): string | undefined {
    const tag = 'tag' in event ? event.tag : undefined;
    const { tagPrefix } = this;
    if (tag?.startsWith(tagPrefix)) return tag.slice(tagPrefix.length);
    return tag?.startsWith(`${this.session}.`) ? tag : undefined;
  }

  private async readEvents(link: Link): Promise<void> {
    const { reads } = this;
    for (let recoveries = -1; !this.state.ended;) {
      if (recoveries !== link.recoveries) {
        const { clock, status, speed } = await link.describe();
        recoveries = link.recoveries;
        if (clock) this.run.setClock(clock, status === 'running' && typeof speed === 'number' ? speed : 0);
      }
      const number = ++reads.started;
      const page = await link.events(this.state.cursor, reads.complete >= reads.wanted);
      if (!page) continue;
      this.take(page);
      if (!page.more) reads.complete = number;
      this.waits.check();
      // The commit that answers the clients goes ahead of a request that would only wait.
      if (!page.more) await setImmediate();
    }
  }

  private take({ events, cursor, more, ended, clock }: EventPage): void {
    if (clock) this.run.setClock(clock, clock.rate);
    this.inStep = clock?.rate === 0 && clock.awaits > 0;
    for (const event of events) {
      this.run.observe(event);
      // What a guest sees of another firm's order has no id, and so concerns no account.
      const full = event as MarketEvent;
      if (!isOrderEvent(full)) continue;
      const tag = this.ownTag(full);
      for (const { account } of this.entrances.values()) account.observe(full, tag);
    }
    const last = events.at(-1);
    if (last) this.run.passed(last);
    for (const { account } of this.entrances.values()) account.caughtUp(more);
    if (last || ended) this.itch.add({ events, ended, end: ended ? clock : undefined });
    if (ended) {
      this.outbox.stop();
      for (const entrance of this.entrances.values()) entrance.end();
    }
    this.saved.set('', Object.assign(this.state, { cursor, ended }));
    if (last || ended) this.store.commitSoon();
  }

  private passed(message: Passed): void {
    const { onMessage } = this.options;
    this.upload.add(message);
    // A request's order has its id only once the session has taken it.
    if (onMessage) queueMicrotask(() => onMessage(message.decode()));
  }

  private speaker(protocol: WireProtocol, line: Line): Speaker {
    const { password, fixNeedsPassword, onLogin } = this.options;
    let seat: Seat | undefined;
    const admit = (name: string, entry: EntryProtocol) => {
      const entrance = this.admit(name, entry);
      if (typeof entrance !== 'string') seat = entrance.seat;
      return entrance;
    };
    line.onLogin = onLogin;
    line.tap = this.recorder.tap(
      protocol,
      (name) => seat && { firm: seat.port.firm, id: orderId(seat, ascii(name)) },
    );
    if (protocol === 'fix') {
      return new FixSession(line, {
        admit: (compId, given) => {
          if (given === undefined && fixNeedsPassword)
            return 'the Logon needs the password, in tag 554 or 96';
          return isPassword(given ?? password, password) ? admit(compId, protocol) : 'wrong password';
        },
      });
    }
    return new SoupSession(line, {
      session: this.session,
      admit: (username, given) => {
        if (!isPassword(given, password)) return 'wrong password';
        return protocol === 'itch' ? this.itch : admit(username, protocol);
      },
    });
  }

  private admit(name: string, protocol: EntryProtocol): Entrance | string {
    const { anyLogin, limits } = this.options;
    const { seats } = this.state;
    const seat = seatFor(name, protocol, this.facts, anyLogin);
    if (typeof seat === 'string') return seat;
    const known = this.entrances.get(nameOf(seat));
    if (known) return known;
    const isOther = ({ login, client = login }: Seat) => client !== login;
    if (isOther(seat) && seats.filter(isOther).length >= limits.otherLogins)
      return `at most ${limits.otherLogins} logins that name no port may be used in one run`;
    const entrance = this.open(seat, seats.push(seat) - 1);
    this.saved.set('', this.state);
    if (this.state.ended) entrance.end();
    return entrance;
  }

  private submit(seat: Seat, index: number, instruction: Instruction, tag: string): void {
    if (seat.idPrefix === undefined) {
      seat.idPrefix = prefixFor(seat, this.state.seats);
      this.saved.set('', this.state);
    }
    const from = { seat: index, at: this.run.now().time };
    const steps = stepsOf(instruction, seat.login, seat.idPrefix, tag);
    for (const step of steps) this.outbox.add({ step, tag: step === steps.at(-1) ? tag : undefined, from });
  }

  private open(seat: Seat, index: number): Entrance {
    const { log, cancelOnDisconnect, mpids, anyLogin, limits, onRefusal } = this.options;
    const say = (text: string) => log(printable(`${nameOf(seat)}: ${text}`));
    const entrance = new Entrance({
      seat,
      records: this.store.records(`seat ${index}`),
      desk: new Desk(seat.port, this.run, anyLogin ? 'any' : mpids),
      oldTagPrefix: `${this.session}.${index}.`,
      cancelOnDisconnect,
      maxUnanswered: limits.unanswered,
      log: say,
      submit: (instruction, tag) => this.submit(seat, index, instruction, tag),
      idOf: (name) => orderId(seat, name),
      refused(order, refusal, recorded, at) {
        say(`a request about ${quoted(order)} is refused: ${refusal.why}`);
        if (!recorded) onRefusal?.({ ...refusal, ...at, id: orderId(seat, order) });
      },
    });
    this.entrances.set(nameOf(seat), entrance);
    return entrance;
  }
}

function orderId(seat: Seat, name: string): string {
  return idOf(seat.idPrefix ?? plainPrefixOf(seat), name);
}

function nameOf({ protocol, login, client = login }: Seat): string {
  return `${protocol} ${client}`;
}
