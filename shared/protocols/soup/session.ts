import { WireError } from '../layout.ts';
import type { Cause, Line, Speaker } from '../session/line.ts';
import type { Stream } from '../session/records.ts';
import { quoted } from '../session/text.ts';
import { PacketReader, encodeData, encodePacket, type LoginRequest, type Packet } from './packets.ts';

const HEARTBEAT_MS = 1000;
const HEARTBEAT = encodePacket({ type: 'H' });
const END_OF_SESSION = encodePacket({ type: 'Z' });

/** What a client has logged in to. */
export interface SoupService {
  readonly stream: Stream;
  connected(line: Line): void;
  /** Throws a WireError if the message is malformed. */
  receive(message: Buffer): void;
  busy(): boolean;
  disconnected(line: Line): void;
}

export interface SoupHost {
  /** The name of the one session on offer. */
  session: string;
  /** The service for these credentials, or why there is none. */
  admit(username: string, password: string): SoupService | string;
}

/** The server's side of one SoupBinTCP 3.00 connection. */
export class SoupSession implements Speaker {
  private readonly reader: PacketReader;
  private service?: SoupService;
  private rejection?: Buffer;

  constructor(
    private readonly line: Line,
    private readonly host: SoupHost,
  ) {
    this.reader = new PacketReader(line.limits.frameBytes);
  }

  receive(bytes: Buffer): void {
    for (const packet of this.reader.read(bytes)) {
      this.handle(packet);
      if (!this.line.open) return;
    }
  }

  tick(sinceSent: number, sinceHeard: number): void {
    const { silenceSeconds } = this.line.limits;
    if (sinceHeard > silenceSeconds * 1000)
      this.line.close(`no heartbeat for ${silenceSeconds} s`, 'dropped');
    else if (sinceSent >= HEARTBEAT_MS) this.line.write(HEARTBEAT);
  }

  busy(): boolean {
    return this.service?.busy() ?? false;
  }

  closing(_reason: string, cause: Cause): Buffer | undefined {
    this.service?.disconnected(this.line);
    return this.service && cause === 'done' ? END_OF_SESSION : this.rejection;
  }

  private handle(packet: Packet): void {
    if (packet.type === '+') return;
    if (!this.service) {
      if (packet.type !== 'L') throw new WireError(`a packet of type ${packet.type} came before the login`);
      this.logIn(packet);
    } else if (packet.type === 'U') this.service.receive(packet.payload);
    else if (packet.type === 'O') this.line.close('the client logged out', 'logout');
    else if (packet.type !== 'R')
      throw new WireError(`a client that is logged in may not send type ${packet.type}`);
  }

  private logIn({ username, password, session, sequence }: LoginRequest): void {
    const service = this.host.admit(username, password);
    if (typeof service === 'string') return this.reject('A', service);
    if (session !== '' && session !== this.host.session)
      return this.reject('S', `the session is ${this.host.session}, not ${quoted(session)}`);

    const end = service.stream.length + 1;
    const next = sequence === 0 ? end : Math.min(sequence, end);
    this.service = service;
    this.line.name += ` ${quoted(username)}`;
    this.line.log(`logged in at message ${next}`);
    this.line.write(encodePacket({ type: 'A', session: this.host.session, sequence: next }));
    this.line.follow(service.stream, next, (messages) => encodeData('S', messages));
    service.connected(this.line);
  }

  private reject(reason: 'A' | 'S', why: string): void {
    this.rejection = encodePacket({ type: 'J', reason });
    this.line.close(`login refused: ${why}`);
  }
}
