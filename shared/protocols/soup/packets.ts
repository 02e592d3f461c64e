import { WireError, alpha, char, messageSet, type Field, type MessageOf } from '../layout.ts';
import { quoted } from '../session/text.ts';

/** Clients pad login fields on either side, so reading trims both. */
function padded(size: number, side: 'padStart' | 'padEnd'): Field<string> {
  const text = alpha(size);
  return {
    size,
    read: (bytes, at) => text.read(bytes, at).replace(/^ +/, ''),
    write: (bytes, at, value) => text.write(bytes, at, value[side](size)),
  };
}

const session = padded(10, 'padStart');
const digits = padded(20, 'padStart');
const sequence: Field<number> = {
  size: digits.size,
  read(bytes, at) {
    const text = digits.read(bytes, at);
    if (!/^\d*$/.test(text)) throw new WireError(`${quoted(text)} is not a number`);
    // A number too large to hold is beyond the end of any session, and is treated as one.
    return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
  },
  write: (bytes, at, value) => digits.write(bytes, at, String(value)),
};

const FIXED = {
  L: { username: padded(6, 'padEnd'), password: padded(10, 'padEnd'), session, sequence },
  R: {},
  O: {},
  A: { session, sequence },
  J: { reason: char },
  H: {},
  Z: {},
};
const fixed = messageSet('SoupBinTCP', FIXED);

/** A SoupBinTCP 3.00 packet. `U` and `S` carry one message each, and `+` is debug text. */
export type Packet = MessageOf<typeof FIXED> | { type: 'U' | 'S' | '+'; payload: Buffer };
export type LoginRequest = Extract<Packet, { type: 'L' }>;

const LENGTH = 2;

export function encodePacket(packet: Packet): Buffer {
  if ('payload' in packet) return encodeData(packet.type, [packet.payload]);
  return encodeData(packet.type, [fixed.encode(packet).subarray(1)]);
}

/** One packet of `type` for each payload. */
export function encodeData(type: string, payloads: Buffer[]): Buffer {
  const bytes = Buffer.allocUnsafe(payloads.reduce((size, { length }) => size + LENGTH + 1 + length, 0));
  let at = 0;
  for (const payload of payloads) {
    at = bytes.writeUInt16BE(payload.length + 1, at);
    at = bytes.writeUInt8(type.charCodeAt(0), at);
    at += payload.copy(bytes, at);
  }
  return bytes;
}

function decodePacket(body: Buffer): Packet {
  const type = body.toString('latin1', 0, 1);
  return type === 'U' || type === 'S' || type === '+'
    ? { type, payload: body.subarray(1) }
    : fixed.decode(body);
}

/** Finds the packets in bytes that TCP has split or merged. */
export class PacketReader {
  private rest: Buffer = Buffer.alloc(0);

  constructor(private readonly maxBytes = Infinity) {}

  *read(bytes: Buffer): Generator<Packet> {
    this.rest = this.rest.length === 0 ? bytes : Buffer.concat([this.rest, bytes]);
    while (this.rest.length >= LENGTH) {
      const size = LENGTH + this.rest.readUInt16BE(0);
      if (size > this.maxBytes)
        throw new WireError(`a packet of ${size} bytes passes the limit of ${this.maxBytes}`);
      if (this.rest.length < size) return;
      const body = this.rest.subarray(LENGTH, size);
      this.rest = this.rest.subarray(size);
      yield decodePacket(body);
    }
  }
}
