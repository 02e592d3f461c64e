import { Account, type AccountOptions } from '../protocols/entry/account.ts';
import type { Refusal } from '../protocols/entry/refusal.ts';
import { FixChannel } from '../protocols/fix/channel.ts';
import { FixDialect } from '../protocols/fix/dialect.ts';
import type { FixService } from '../protocols/fix/session.ts';
import { OuchDialect } from '../protocols/ouch/dialect.ts';
import { OUCH_42 } from '../protocols/ouch/version42.ts';
import { OUCH_50 } from '../protocols/ouch/version50.ts';
import type { Line } from '../protocols/session/line.ts';
import type { Stream, Table } from '../protocols/session/records.ts';
import type { SoupService } from '../protocols/soup/session.ts';
import type { Seat } from './seats.ts';

const VERSIONS = { ouch42: OUCH_42, ouch50: OUCH_50 };

export interface EntranceOptions extends Omit<AccountOptions, 'dialect'> {
  seat: Seat;
  cancelOnDisconnect: boolean;
  maxUnanswered: number;
}

/** One seat: its account, and the client that is connected to it. */
export class Entrance implements SoupService, FixService {
  readonly account: Account;
  readonly stream: Stream;
  /** Only FIX uses it. */
  readonly channel: FixChannel;
  private readonly flags: Table<true>;
  private readonly counts: Table<number>;
  private line?: Line;
  private lines: number;

  constructor(private readonly options: EntranceOptions) {
    const { seat, records, desk, log } = options;
    const { protocol, login, client = login } = seat;
    this.stream = records.stream;
    this.channel = new FixChannel(records, client);
    this.flags = records.table('flags');
    this.counts = records.table('counts');
    this.lines = this.counts.get('lines') ?? 0;
    this.account = new Account({
      ...options,
      dialect:
        protocol === 'fix'
          ? new FixDialect(this.channel, records, desk, log)
          : new OuchDialect(VERSIONS[protocol], records, desk, log),
    });
    // The last gateway died with a client on the line.
    if (this.flags.get('connected')) this.lineLost();
  }

  get seat(): Seat {
    return this.options.seat;
  }

  get inUse(): boolean {
    return this.line !== undefined;
  }

  connected(line: Line): void {
    // The old line may be dead with no sign of it, and must not keep its own client out.
    this.line?.close('a newer login took its place', 'dropped');
    this.line = line;
    this.flags.set('connected', true);
    this.counts.set('lines', ++this.lines);
    line.onMalformed = (fault) => {
      // What is wrong with a FIX message's frame varies with its SendingTime, and an event must not.
      const detail = this.options.seat.protocol === 'fix' ? '' : `: ${fault}`;
      this.account.record(null, {
        reason: 'bad-message',
        why: `a malformed message ended the connection${detail}`,
      });
    };
    // A FIX client stays, since it may yet ask for a resend.
    if (this.account.ended && this.options.seat.protocol !== 'fix') line.close('the run has ended', 'done');
  }

  receive(message: Buffer): void {
    const { protocol } = this.options.seat;
    // A malformed message ends the line here, and is never stored.
    if (protocol !== 'fix') VERSIONS[protocol].read(message);
    this.account.receive(message, this.lines);
  }

  refused(message: Buffer, refusal: Refusal): void {
    this.account.record(message, refusal);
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
