import { alpha, big64, char, messageSet, u16, u32, u64 } from '../layout.ts';
import type { Fields, MessageOf, MessageSet } from '../layout.ts';
import { decodeAppendage, encodeAppendage, type Element } from './appendage.ts';

/** The specification calls it UserRefNum. */
const token = u32;
const clOrdId = alpha(14);
const firm = alpha(4);
const stock = alpha(8);
const about = { timestamp: u64, token };
const order = { side: char, shares: u32, stock, price: big64, tif: char, display: char };
const handling = { capacity: char, iso: char, cross: char };
const accepted = { token, ...order, reference: u64, ...handling, state: char, clOrdId };

const INBOUND = {
  O: { token, ...order, ...handling, clOrdId },
  U: { existing: token, token, shares: u32, price: big64, tif: char, display: char, iso: char, clOrdId },
  X: { token, shares: u32 },
  M: { token, side: char, shares: u32 },
  Q: {},
  C: { token, firm, stock },
  D: { token, firm },
  E: { token, firm },
};

const OUTBOUND = {
  S: { timestamp: u64, event: char },
  A: { timestamp: u64, ...accepted },
  U: { timestamp: u64, existing: token, ...accepted },
  C: { ...about, shares: u32, reason: char },
  D: { ...about, shares: u32, reason: char, prevented: u32, price: big64, liquidity: char, strategy: char },
  E: { ...about, shares: u32, price: big64, liquidity: char, match: u64 },
  B: { ...about, match: u64, reason: char, clOrdId },
  J: { ...about, reason: u16, clOrdId },
  P: about,
  I: about,
  T: { ...about, price: big64, display: char, reference: u64 },
  M: { ...about, side: char, shares: u32 },
  R: { ...about, reason: char },
  Q: about,
  X: { ...about, firm, stock },
  G: { ...about, firm },
  K: { ...about, firm },
};

type Appended<Message> = Message & { appendage?: Element[] };
export type Inbound50 = Appended<MessageOf<typeof INBOUND>>;
export type Outbound50 = Appended<MessageOf<typeof OUTBOUND>>;

/** The types in `always` end with an appendage, if only an empty one. Later editions allow one on the others. */
function withAppendage<Table extends Record<string, Fields>>(
  table: Table,
  always: string,
): MessageSet<Appended<MessageOf<Table>>> {
  const fixed = messageSet('OUCH 5.0', table);
  return {
    sizeOf: fixed.sizeOf,
    decode(bytes) {
      const type = bytes.toString('latin1', 0, 1);
      const size = fixed.sizeOf(type) ?? bytes.length;
      const message: Appended<MessageOf<Table>> = fixed.decode(bytes.subarray(0, size));
      if (bytes.length > size || always.includes(type))
        message.appendage = decodeAppendage(bytes.subarray(size));
      return message;
    },
    encode(message) {
      const head = fixed.encode(message);
      if (!message.appendage && !always.includes(message.type as string)) return head;
      return Buffer.concat([head, encodeAppendage(message.appendage ?? [])]);
    },
  };
}

export const inbound50: MessageSet<Inbound50> = withAppendage(INBOUND, 'OUCDE');
export const outbound50: MessageSet<Outbound50> = withAppendage(OUTBOUND, 'AUERXGK');
