import { alpha, char, messageSet, u32, u64, type MessageOf, type MessageSet } from '../layout.ts';

const token = alpha(14);
const about = { timestamp: u64, token };
const order = {
  side: char,
  shares: u32,
  stock: alpha(8),
  price: u32,
  tif: u32,
  firm: alpha(4),
  display: char,
};
const handling = { capacity: char, iso: char, minQty: u32, cross: char };
const accepted = { ...about, ...order, reference: u64, ...handling, state: char };
const executed = { ...about, shares: u32, price: u32, liquidity: char, match: u64 };

const INBOUND = {
  O: { token, ...order, ...handling, customerType: char },
  U: { existing: token, token, shares: u32, price: u32, tif: u32, display: char, iso: char, minQty: u32 },
  X: { token, shares: u32 },
  M: { token, side: char, shares: u32 },
  N: { token },
};

const OUTBOUND = {
  S: { timestamp: u64, event: char },
  A: { ...accepted, bboWeight: char },
  U: { ...accepted, existing: token, bboWeight: char },
  C: { ...about, shares: u32, reason: char },
  D: { ...about, shares: u32, reason: char, prevented: u32, price: u32, liquidity: char },
  E: executed,
  B: { ...about, match: u64, reason: char },
  G: { ...executed, referencePrice: u32, referenceType: char },
  F: { ...executed, reason: char },
  J: { ...about, reason: char },
  P: about,
  I: about,
  N: about,
  T: { ...about, price: u32, display: char, reference: u64 },
  M: { ...about, side: char, shares: u32 },
};

export type Inbound42 = MessageOf<typeof INBOUND>;
export type Outbound42 = MessageOf<typeof OUTBOUND>;

const inbound = messageSet('OUCH 4.2', INBOUND);

export const inbound42: MessageSet<Inbound42> = {
  ...inbound,
  decode(bytes) {
    // An Enter Order may leave out its last field, the customer type.
    const short = bytes.toString('latin1', 0, 1) === 'O' && bytes.length + 1 === inbound.sizeOf('O');
    return inbound.decode(short ? Buffer.concat([bytes, Buffer.from(' ')]) : bytes);
  },
};

export const outbound42: MessageSet<Outbound42> = messageSet('OUCH 4.2', OUTBOUND);
