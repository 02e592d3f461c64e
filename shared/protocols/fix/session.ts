import type { Refusal } from '../entry/refusal.ts';
import { WireError } from '../layout.ts';
import type { Cause, Line, Speaker } from '../session/line.ts';
import { quoted } from '../session/text.ts';
import { EXCHANGE_COMP_ID, outgoing, type FixChannel } from './channel.ts';
import { MessageReader, decodeFix, pairsOf, type FixMessage } from './message.ts';
import { TYPE } from './tags.ts';
import { fault, faultIn, type Fault } from './validation.ts';

const MAX_HEARTBEAT_SECONDS = 3600;
/** Messages kept from beyond a gap. Any more are dropped, and come again with the resend. */
const MAX_EARLY = 1000;
/** The standard allows "some reasonable transmission time" beyond the heartbeat interval. */
const ALLOWANCE = 1.2;
const UNSUPPORTED_MESSAGE_TYPE = 3;
/** A client's messages that ask nothing of the exchange. */
const NO_REQUEST: string[] = [
  TYPE.Heartbeat,
  TYPE.TestRequest,
  TYPE.ResendRequest,
  TYPE.Reject,
  TYPE.SequenceReset,
  TYPE.Logout,
  TYPE.Logon,
  TYPE.BusinessMessageReject,
];

/** What a client has logged on to. */
export interface FixService {
  readonly channel: FixChannel;
  readonly inUse: boolean;
  connected(line: Line): void;
  /** Takes a valid D, F or G. */
  receive(message: Buffer): void;
  /** Hears of a request that goes no further. The words go into an event, so they hold no sequence number or time. */
  refused(message: Buffer, refusal: Refusal): void;
  busy(): boolean;
  disconnected(line: Line): void;
}

export interface FixHost {
  /** The service for these credentials, or why there is none. */
  admit(compId: string, password: string | undefined): FixService | string;
}

/** The acceptor's side of one FIX 4.2 connection. */
export class FixSession implements Speaker {
  private readonly reader: MessageReader;
  private service?: FixService;
  /** Whom to address a refusal to. */
  private caller?: string;
  private refusalNumber = 1;
  private heartbeatMs = 0;
  private testing = false;
  /** Messages from beyond a gap. Null stands for one that has been acted on already. */
  private readonly early = new Map<number, Buffer | null>();
  /** The highest number seen beyond the gap for which a resend has been asked. */
  private askedThrough = 0;

  constructor(
    private readonly line: Line,
    private readonly host: FixHost,
  ) {
    this.reader = new MessageReader(line.limits.frameBytes);
  }

  receive(bytes: Buffer): void {
    for (const frame of this.reader.read(bytes)) {
      this.testing = false;
      const message = decodeFix(frame);
      if (this.service) this.sequence(message, frame, this.service);
      else this.logOn(message);
      if (!this.line.open) return;
    }
  }

  tick(sinceSent: number, sinceHeard: number): void {
    const channel = this.service?.channel;
    if (!channel || this.heartbeatMs === 0) return;
    const patience = this.heartbeatMs * ALLOWANCE;
    if (this.testing && sinceHeard > 2 * patience) this.line.close('no answer to a Test Request');
    else if (!this.testing && sinceHeard > patience) {
      this.testing = true;
      channel.send(TYPE.TestRequest, { TestReqID: channel.stream.length + 1 });
    } else if (sinceSent >= this.heartbeatMs && this.line.caughtUp) channel.send(TYPE.Heartbeat, {});
  }

  busy(): boolean {
    return this.service?.busy() ?? false;
  }

  closing(reason: string, cause: Cause): Buffer | undefined {
    const { service, caller } = this;
    // A caller that has not logged on must not move the session's numbers, so its Logout is in no stream.
    if (!service)
      return caller
        ? outgoing(TYPE.Logout, caller, this.refusalNumber, pairsOf({ Text: reason }))
        : undefined;
    if (cause !== 'dropped')
      service.channel.send(TYPE.Logout, { Text: cause === 'logout' ? undefined : reason });
    service.disconnected(this.line);
    return undefined;
  }

  private logOn(message: FixMessage): void {
    if (message.type !== TYPE.Logon)
      throw new WireError(`message type ${quoted(message.type)} came before the Logon`);
    const refuse = (why: string) => this.line.close(`logon refused: ${why}`);
    this.caller = message.get('SenderCompID') ?? '';
    const number = numberOf(message);
    const wrong = faultIn(message);
    const seconds = message.count('HeartBtInt') ?? 0;
    if (wrong) return refuse(wrong.text);
    if (message.get('TargetCompID') !== EXCHANGE_COMP_ID)
      return refuse(`TargetCompID must be ${EXCHANGE_COMP_ID}`);
    if (message.get('EncryptMethod') !== '0') return refuse('EncryptMethod must be 0');
    if (seconds > MAX_HEARTBEAT_SECONDS) return refuse(`HeartBtInt may be at most ${MAX_HEARTBEAT_SECONDS}`);
    const service = this.host.admit(this.caller, message.get('Password') ?? message.get('RawData'));
    if (typeof service === 'string') return refuse(service);

    const { channel } = service;
    this.refusalNumber = channel.stream.length + 1;
    if (service.inUse) return refuse('this session is already logged on');
    // Nasdaq ignores ResetSeqNumFlag.
    if (number < channel.nextIn) return refuse(tooLow(channel, number));
    this.service = service;
    this.heartbeatMs = seconds * 1000;
    this.line.name += ` ${quoted(this.caller)}`;
    this.line.log(`logged on with message ${number}`);
    this.line.follow(channel.stream, channel.stream.length + 1, (messages) => Buffer.concat(messages));
    channel.send(TYPE.Logon, { EncryptMethod: 0, HeartBtInt: seconds });
    if (number === channel.nextIn) channel.nextIn++;
    else this.beyondGap(number, null, channel);
    service.connected(this.line);
  }

  private sequence(message: FixMessage, frame: Buffer, service: FixService): void {
    const { channel } = service;
    const number = numberOf(message);
    if (message.get('SenderCompID') !== channel.compId || message.get('TargetCompID') !== EXCHANGE_COMP_ID) {
      const wrong = fault('compId', 'SenderCompID', 'or TargetCompID (56) is not that of the Logon');
      if (number === channel.nextIn) channel.nextIn++;
      this.reject(message, wrong, channel);
      this.lose(message, frame, wrong.text);
      return this.line.close(wrong.text);
    }
    if (message.type === TYPE.SequenceReset && message.get('GapFillFlag') !== 'Y') {
      // A reset takes no notice of its own number.
      this.act(message, frame, service);
    } else if (number < channel.nextIn) {
      if (message.get('PossDupFlag') !== 'Y') {
        this.lose(message, frame, 'MsgSeqNum (34) is too low');
        return this.line.close(tooLow(channel, number));
      }
    } else if (number === channel.nextIn) {
      channel.nextIn++;
      this.act(message, frame, service);
    } else if (message.type === TYPE.ResendRequest || message.type === TYPE.Logout) {
      // Were these to wait for the gap, two sides that each had one would wait for ever.
      this.act(message, frame, service);
      if (this.line.open) this.beyondGap(number, null, channel);
    } else this.beyondGap(number, frame, channel);
    this.takeEarly(service);
  }

  private beyondGap(number: number, frame: Buffer | null, channel: FixChannel): void {
    if (this.early.size < MAX_EARLY) this.early.set(number, frame && Buffer.from(frame));
    if (channel.nextIn <= this.askedThrough) return;
    this.askedThrough = number - 1;
    this.line.log(`expected message ${channel.nextIn} and got ${number}: asking for a resend`);
    channel.send(TYPE.ResendRequest, { BeginSeqNo: channel.nextIn, EndSeqNo: 0 });
  }

  private takeEarly(service: FixService): void {
    const { channel } = service;
    while (this.line.open && this.early.has(channel.nextIn)) {
      const frame = this.early.get(channel.nextIn++);
      if (frame) this.act(decodeFix(frame), frame, service);
    }
    for (const number of this.early.keys()) if (number < channel.nextIn) this.early.delete(number);
  }

  private act(message: FixMessage, frame: Buffer, service: FixService): void {
    const { channel } = service;
    const wrong = faultIn(message);
    if (wrong) {
      this.reject(message, wrong, channel);
      return this.lose(message, frame, wrong.text);
    }
    switch (message.type) {
      case TYPE.NewOrderSingle:
      case TYPE.OrderCancelRequest:
      case TYPE.OrderCancelReplaceRequest:
        return service.receive(frame);
      case TYPE.Heartbeat:
        return;
      case TYPE.TestRequest:
        return channel.send(TYPE.Heartbeat, { TestReqID: message.get('TestReqID') });
      case TYPE.ResendRequest:
        return this.resend(message, channel);
      case TYPE.SequenceReset:
        return this.reset(message, channel);
      case TYPE.Reject:
      case TYPE.BusinessMessageReject:
        return this.line.log(
          `the client rejected message ${message.count('RefSeqNum')}: ${quoted(message.get('Text') ?? '')}`,
        );
      case TYPE.Logout:
        return this.line.close('the client logged out', 'logout');
      case TYPE.Logon:
        return this.line.close('a second Logon came on one connection');
      default: {
        const why = `message type ${quoted(message.type)} is not supported`;
        this.line.log(why);
        service.refused(frame, { reason: 'unsupported', why });
        return channel.send(TYPE.BusinessMessageReject, {
          RefSeqNum: numberOf(message),
          RefMsgType: message.type,
          BusinessRejectReason: UNSUPPORTED_MESSAGE_TYPE,
          Text: 'Only D, F and G are supported',
        });
      }
    }
  }

  private lose({ type }: FixMessage, frame: Buffer, why: string): void {
    if (!NO_REQUEST.includes(type)) this.service?.refused(frame, { reason: 'bad-message', why });
  }

  private resend(message: FixMessage, channel: FixChannel): void {
    const first = message.count('BeginSeqNo') ?? 0;
    const asked = message.count('EndSeqNo') || Infinity;
    const { length } = channel.stream;
    if (first < 1 || first > Math.min(asked, length))
      return this.reject(
        message,
        fault('outOfRange', 'BeginSeqNo', `must be 1 to ${Math.min(asked, length)}`),
        channel,
      );
    this.line.replay(length, channel.resend(first, Math.min(asked, length)));
  }

  private reset(message: FixMessage, channel: FixChannel): void {
    const next = message.count('NewSeqNo') ?? 0;
    if (next >= channel.nextIn) channel.nextIn = next;
    else this.reject(message, fault('outOfRange', 'NewSeqNo', `must be at least ${channel.nextIn}`), channel);
  }

  private reject(message: FixMessage, { code, tag, text }: Fault, channel: FixChannel): void {
    const number = numberOf(message);
    this.line.log(`message ${number} is rejected: ${text}`);
    const body = {
      RefSeqNum: number,
      RefTagID: tag,
      RefMsgType: message.type,
      SessionRejectReason: code,
      Text: text,
    };
    channel.send(TYPE.Reject, body);
  }
}

function numberOf(message: FixMessage): number {
  const number = message.count('MsgSeqNum');
  if (number === undefined) throw new WireError('MsgSeqNum (34) is missing, or is not a number');
  return number;
}

function tooLow(channel: FixChannel, number: number): string {
  return `MsgSeqNum too low, expecting ${channel.nextIn} but received ${number}`;
}
