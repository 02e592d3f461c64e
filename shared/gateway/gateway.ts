import { randomBytes } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { MarketEvent } from '../market/events.ts';
import type { Port } from '../market/port.ts';
import { Desk } from '../protocols/entry/checks.ts';
import type { Refusal } from '../protocols/entry/refusal.ts';
import { isOrderEvent } from '../protocols/entry/sequencer.ts';
import type { Moment } from '../protocols/entry/types.ts';
import { FixSession } from '../protocols/fix/session.ts';
import type { Limits } from '../protocols/session/limits.ts';
import type { Line, Speaker } from '../protocols/session/line.ts';
import type { Table } from '../protocols/session/records.ts';
import { quoted } from '../protocols/session/text.ts';
import { SoupSession } from '../protocols/soup/session.ts';
import type { EventPage } from '../sandbox/client.ts';
import { printable } from '../scenario/text.ts';
import { Entrance, idPrefixOf, type EntryProtocol } from './entrance.ts';
import { ItchService } from './itch-service.ts';
import { Link, type RunAddress } from './link.ts';
import { Listeners } from './listeners.ts';
import { isPassword, portFor } from './logins.ts';
import { ObservedRun, type RunFacts } from './observed-run.ts';
import { Outbox } from './outbox.ts';
import type { GatewayStore } from './store.ts';

const DRAIN_MS = 2000;

export const WIRE_PROTOCOLS = ['fix', 'ouch42', 'ouch50', 'itch'] as const;
export type WireProtocol = (typeof WIRE_PROTOCOLS)[number];
export type TcpPorts = Partial<Record<WireProtocol, number>>;

/** A request that the gateway itself refused, so that the run's events do not show it. */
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
  limits: Limits;
  log(line: string): void;
  onLogin?: () => void;
  onRefusal?(refusal: LocalRefusal): void;
}

interface Seat {
  protocol: EntryProtocol;
  port: Port;
  /** What steps, and so clients, call the port. */
  login: string;
}

/** What a gateway knows of itself after a restart. */
interface State {
  /** Names the SoupBinTCP session, and keeps its tags and idempotency keys apart from any other gateway's. */
  session: string;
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
  private readonly entrances = new Map<string, Entrance>();
  private link?: Link;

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
    this.outbox = new Outbox(store);
    this.itch = new ItchService(store.records('itch'), facts, options.ports.itch !== undefined);
    this.listeners = new Listeners(options.host, options.limits, options.log);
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
      ({ protocol, port }) => port.firm === firm && id.startsWith(idPrefixOf(protocol, port)),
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
    return ports;
  }

  /** Carries orders and events until the run ends. Rejects if the API refuses for good. */
  follow(address: RunAddress): Promise<void> {
    const link = (this.link = new Link(address, this.options.log));
    return new Promise((resolve, reject) => {
      const failed = (error: unknown) => link.stopped || reject(error as Error);
      if (this.state.ended) return resolve();
      this.outbox.start({
        send: (steps, key) => link.send(steps, `${this.session}-${key}`),
        refused: (tag, refusal) => this.entrances.forEach(({ account }) => account.refuse(tag, refusal)),
        failed,
      });
      this.readEvents(link).then(resolve, failed);
    });
  }

  async close(): Promise<void> {
    await this.listeners.close();
    // Cancels that the disconnects have just caused get a moment to leave. Any that stay go after a restart.
    await this.outbox.drain(DRAIN_MS);
    this.outbox.stop();
    this.link?.stop();
    await this.store.close();
  }

  private async readEvents(link: Link): Promise<void> {
    for (let recoveries = -1; !this.state.ended;) {
      if (recoveries !== link.recoveries) {
        const { clock, status } = await link.describe();
        recoveries = link.recoveries;
        if (clock) this.run.setClock(clock, status === 'running');
      }
      const page = await link.events(this.state.cursor);
      this.take(page);
      // The commit that answers the clients goes ahead of a request that would only wait.
      if (!page.more) await setImmediate();
    }
  }

  private take({ events, cursor, more, ended }: EventPage): void {
    for (const event of events) {
      this.run.observe(event);
      // What a guest sees of another firm's order has no id, and so concerns no account.
      const full = event as MarketEvent;
      if (isOrderEvent(full)) for (const { account } of this.entrances.values()) account.observe(full);
    }
    const last = events.at(-1);
    if (last) this.run.passed(last);
    for (const { account } of this.entrances.values()) account.caughtUp(more);
    if (last || ended) this.itch.add({ events, ended });
    if (ended) {
      this.outbox.stop();
      for (const entrance of this.entrances.values()) entrance.end();
    }
    this.saved.set('', Object.assign(this.state, { cursor, ended }));
    if (last || ended) this.store.commitSoon();
  }

  private speaker(protocol: WireProtocol, line: Line): Speaker {
    const { password, fixNeedsPassword, onLogin } = this.options;
    line.onLogin = onLogin;
    if (protocol === 'fix') {
      return new FixSession(line, {
        admit: (compId, given) => {
          if (given === undefined && fixNeedsPassword)
            return 'the Logon needs the password, in tag 554 or 96';
          return isPassword(given ?? password, password) ? this.admit(compId, protocol) : 'wrong password';
        },
      });
    }
    return new SoupSession(line, {
      session: this.session,
      admit: (username, given) => {
        if (!isPassword(given, password)) return 'wrong password';
        return protocol === 'itch' ? this.itch : this.admit(username, protocol);
      },
    });
  }

  private admit(name: string, protocol: EntryProtocol): Entrance | string {
    const found = portFor(name, protocol, this.facts);
    if (typeof found === 'string') return found;
    const [login, port] = found;
    const known = this.entrances.get(`${protocol} ${login}`);
    if (known) return known;
    const seat = { protocol, port, login };
    const entrance = this.open(seat, this.state.seats.push(seat) - 1);
    this.saved.set('', this.state);
    if (this.state.ended) entrance.end();
    return entrance;
  }

  private open({ protocol, port, login }: Seat, index: number): Entrance {
    const { log, cancelOnDisconnect, mpids, limits, onRefusal } = this.options;
    const name = `${protocol} ${login}`;
    const say = (text: string) => log(printable(`${name}: ${text}`));
    const entrance = new Entrance({
      protocol,
      login,
      records: this.store.records(`seat ${index}`),
      desk: new Desk(port, this.run, mpids),
      outbox: this.outbox,
      tagPrefix: `${this.session}.${index}.`,
      cancelOnDisconnect,
      maxUnanswered: limits.unanswered,
      log: say,
      refused(order, refusal, by, at) {
        say(`a request about ${quoted(order)} is refused: ${refusal.why}`);
        if (by === 'gateway') onRefusal?.({ ...refusal, ...at, id: idPrefixOf(protocol, port) + order });
      },
    });
    this.entrances.set(name, entrance);
    return entrance;
  }
}
