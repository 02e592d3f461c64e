import type { Port } from '../market/port.ts';
import { Account, type AccountOptions } from '../protocols/entry/account.ts';
import type { Desk } from '../protocols/entry/checks.ts';
import { FixChannel } from '../protocols/fix/channel.ts';
import { FixDialect } from '../protocols/fix/dialect.ts';
import type { FixService } from '../protocols/fix/session.ts';
import { OuchDialect } from '../protocols/ouch/dialect.ts';
import { OUCH_42 } from '../protocols/ouch/version42.ts';
import { OUCH_50 } from '../protocols/ouch/version50.ts';
import type { Line } from '../protocols/session/line.ts';
import type { Stream, Table } from '../protocols/session/records.ts';
import type { SoupService } from '../protocols/soup/session.ts';
import type { Outbox } from './outbox.ts';
import { stepOf } from './steps.ts';

export type EntryProtocol = 'fix' | 'ouch42' | 'ouch50';

const VERSIONS = { ouch42: OUCH_42, ouch50: OUCH_50 };

/** Order ids are the port's name and the client's own. Both OUCH versions may use one port, so they differ here. */
export function idPrefixOf(protocol: EntryProtocol, port: Port): string {
  return port.name + (protocol === 'ouch50' ? '#' : ':');
}

export interface EntranceOptions extends Pick<AccountOptions, 'records' | 'tagPrefix' | 'refused'> {
  protocol: EntryProtocol;
  /** What clients and steps call the port. */
  login: string;
  desk: Desk;
  outbox: Outbox;
  cancelOnDisconnect: boolean;
  maxUnanswered: number;
  log(text: string): void;
}

/** One port in one protocol: its account, and the client that is connected to it. */
export class Entrance implements SoupService, FixService {
  readonly account: Account;
  readonly stream: Stream;
  /** Only FIX uses it. */
  readonly channel: FixChannel;
  private readonly flags: Table<true>;
  private line?: Line;

  constructor(private readonly options: EntranceOptions) {
    const { protocol, records, desk, outbox, log } = options;
    const idPrefix = idPrefixOf(protocol, desk.port);
    this.stream = records.stream;
    this.channel = new FixChannel(records, options.login);
    this.flags = records.table('flags');
    this.account = new Account({
      ...options,
      idPrefix,
      dialect:
        protocol === 'fix'
          ? new FixDialect(this.channel, records, desk, log)
          : new OuchDialect(VERSIONS[protocol], records, desk, log, (name, refusal, at) =>
              options.refused(name, refusal, 'gateway', at),
            ),
      submit: (instruction, tag) => outbox.add(tag, stepOf(instruction, options.login, idPrefix, tag)),
    });
    // The last gateway died with a client on the line.
    if (this.flags.get('connected')) this.lineLost();
  }

  get inUse(): boolean {
    return this.line !== undefined;
  }

  connected(line: Line): void {
    // The old line may be dead with no sign of it, and must not keep its own client out.
    this.line?.close('a newer login took its place', 'dropped');
    this.line = line;
    this.flags.set('connected', true);
    // A FIX client stays, since it may yet ask for a resend.
    if (this.account.ended && this.options.protocol !== 'fix') line.close('the run has ended', 'done');
  }

  receive(message: Buffer): void {
    const { protocol } = this.options;
    // A malformed message ends the line here, and is never stored.
    if (protocol !== 'fix') VERSIONS[protocol].read(message);
    this.account.receive(message);
  }

  busy(): boolean {
    return this.account.unanswered >= this.options.maxUnanswered;
  }

  disconnected(line: Line): void {
    if (line !== this.line) return;
    this.line = undefined;
    this.lineLost();
  }

  /** The run is over. */
  end(): void {
    this.account.end();
    this.line?.close('the run has ended', 'done');
  }

  private lineLost(): void {
    this.flags.delete('connected');
    if (this.options.cancelOnDisconnect && !this.account.ended) this.account.cancelAll();
  }
}
