import { easternMoment } from '../../market/eastern.ts';
import type { Moment } from '../entry/types.ts';
import { decodeFix } from '../fix/message.ts';
import { TAG, TYPE } from '../fix/tags.ts';
import { parseTimestamp } from '../fix/timestamp.ts';
import { itch } from '../itch/messages.ts';
import { WireError } from '../layout.ts';
import { optionName, optionsOf, type Element } from '../ouch/appendage.ts';
import { inbound42, outbound42 } from '../ouch/messages42.ts';
import { inbound50, outbound50 } from '../ouch/messages50.ts';
import { PacketReader, type Packet } from '../soup/packets.ts';
import { SECRET_TAGS, maskMalformed, maskSoupLogin, maskText } from './mask.ts';
import type { WireMessage, WireProtocol } from './message.ts';
import {
  FIX_NAMES,
  ITCH_NAMES,
  MALFORMED,
  OUCH_42_NAMES,
  OUCH_50_NAMES,
  SOUP_NAMES,
  nameOf,
} from './names.ts';
import type { Frame } from './tap.ts';

export interface Decoded extends Pick<WireMessage, 'name' | 'raw' | 'fields'> {
  /** The client's name for the order that it is about. */
  order?: string;
  /** The market's time that it bears, if it is the exchange's. Only FIX gives the day. */
  stamp?: Partial<Moment>;
}

type Fields = WireMessage['fields'];
type Values = {
  type: string;
  timestamp?: number;
  time?: number;
  appendage?: Element[];
  token?: string | number;
  existing?: string | number;
};
type Codec = [codec: { decode(bytes: Buffer): Values }, names: Record<string, string>];

const SOH = '\x01';
const TAG_NAMES = new Map<number, string>(Object.entries(TAG).map(([name, tag]) => [tag, name]));

const CODECS: Record<Exclude<WireProtocol, 'fix'>, Partial<Record<Frame['direction'], Codec>>> = {
  ouch42: { in: [inbound42, OUCH_42_NAMES.in], out: [outbound42, OUCH_42_NAMES.out] },
  ouch50: { in: [inbound50, OUCH_50_NAMES.in], out: [outbound50, OUCH_50_NAMES.out] },
  itch: { out: [itch, ITCH_NAMES] },
};

/** It is told without decoding, since a heartbeat is mostly thrown away. */
export function isHeartbeat({ bytes, fault }: Frame, protocol: WireProtocol): boolean {
  if (fault !== undefined) return false;
  if (protocol === 'fix') return bytes.toString('latin1', 0, 30).includes(`${SOH}35=${TYPE.Heartbeat}${SOH}`);
  return bytes.length === 3 && 'HR'.includes(bytes.toString('latin1', 2));
}

function stampOf(transactTime = ''): Decoded['stamp'] {
  const millis = parseTimestamp(transactTime);
  return Number.isNaN(millis) ? undefined : easternMoment(millis);
}

function fixOf({ bytes, direction }: Frame, password: string): Decoded {
  const message = decodeFix(bytes);
  const parts = bytes.toString('latin1').split(SOH);
  const [begin = '', length = ''] = parts;
  const checksum = parts.at(-2) ?? '';
  const fields: Fields = { BeginString: begin.slice(2), BodyLength: length.slice(2) };
  const raw = [begin, length];
  const repeats = new Map<number, number>();
  for (const [tag, sent] of message.pairs) {
    // A Logout may quote what it could not read.
    const text =
      message.type === TYPE.Logout && sent.startsWith('malformed') ? maskText(sent, password) : sent;
    const value = SECRET_TAGS.includes(tag) ? '*'.repeat(sent.length) : text;
    const count = (repeats.get(tag) ?? 0) + 1;
    repeats.set(tag, count);
    // A bare number as a key would lose its place in the order.
    fields[(TAG_NAMES.get(tag) ?? `Tag ${tag}`) + (count > 1 ? ` (${count})` : '')] = value;
    raw.push(`${tag}=${value}`);
  }
  fields.CheckSum = checksum.slice(3);
  const existing = message.type === TYPE.NewOrderSingle ? undefined : message.get('OrigClOrdID');
  const order = existing ?? message.get('ClOrdID');
  const stamp = direction === 'out' ? stampOf(message.get('TransactTime')) : undefined;
  return {
    name: nameOf(FIX_NAMES, message.type),
    raw: [...raw, checksum, ''].join(SOH),
    fields,
    order,
    stamp,
  };
}

function fieldsOf({ appendage = [], ...values }: Values): Fields {
  const unknown = appendage
    .filter(({ tag }) => optionName(tag) === undefined)
    .map(({ tag, value }) => [`tag ${tag}`, value.toString('hex')] as const);
  const all = [...Object.entries({ ...values, ...optionsOf(appendage) }), ...unknown];
  return Object.fromEntries(
    all.map(([name, value]) => {
      if (typeof value !== 'bigint') return [name, value];
      return [name, value <= Number.MAX_SAFE_INTEGER ? Number(value) : String(value)];
    }),
  );
}

function soupOf({ bytes, direction }: Frame, protocol: keyof typeof CODECS, password: string): Decoded {
  const type = bytes.toString('latin1', 2, 3);
  let shown = type === 'L' ? maskSoupLogin(bytes) : bytes;
  if (type === '+') shown = Buffer.from(maskText(bytes.toString('latin1'), password), 'latin1');
  const raw = shown.toString('hex');
  if (type === '+')
    return { name: nameOf(SOUP_NAMES, type), raw, fields: { type, text: shown.toString('latin1', 3) } };
  const [packet] = [...new PacketReader().read(shown)] as [Packet];
  if (!('payload' in packet)) return { name: nameOf(SOUP_NAMES, type), raw, fields: fieldsOf(packet) };
  const [codec, names] = CODECS[protocol][direction] ?? [];
  if (!codec || !names) throw new WireError('the ITCH feed takes no messages');
  const values = codec.decode(packet.payload);
  const name = nameOf(names, values.type);
  // An Account Query Response gives a token that no order has yet.
  const order = values.type === 'Q' ? undefined : (values.existing ?? values.token);
  const time = values.timestamp ?? values.time;
  const stamp = time === undefined ? undefined : { time };
  return { name, raw, fields: fieldsOf(values), order: order?.toString(), stamp };
}

/** Reads a frame for people, with any password masked. `password` is the gateway's own. */
export function decodeFrame(frame: Frame, protocol: WireProtocol, password: string): Decoded {
  let { fault } = frame;
  try {
    if (fault === undefined)
      return protocol === 'fix' ? fixOf(frame, password) : soupOf(frame, protocol, password);
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    // The words may quote a login's bytes.
    fault = error.message.replace(/"(?:[^"\\]|\\.)*"/g, 'a value');
  }
  const bytes = maskMalformed(frame.bytes, protocol, frame.login !== null, password);
  return { name: MALFORMED, raw: bytes.toString(protocol === 'fix' ? 'latin1' : 'hex'), fields: { fault } };
}
