import { alpha, big64, char, messageSet, u16, u32, u48, u64, type MessageOf } from '../layout.ts';

export const SYMBOL_LENGTH = 8;

/** `time` is nanoseconds after midnight. `locate` is 0 in a message that is not about one stock. */
const header = { locate: u16, tracking: u16, time: u48 };
const stock = alpha(SYMBOL_LENGTH);
/** In $0.0001. */
const price = u32;
const addOrder = { ...header, ref: u64, side: char, shares: u32, stock, price };
const orderExecuted = { ...header, ref: u64, shares: u32, match: u64 };

/** Every message of Nasdaq TotalView-ITCH 5.0. */
const MESSAGES = {
  /** System Event */
  S: { ...header, event: char },
  /** Stock Directory */
  R: {
    ...header,
    stock,
    marketCategory: char,
    financialStatus: char,
    roundLot: u32,
    roundLotsOnly: char,
    classification: char,
    subType: alpha(2),
    authenticity: char,
    shortSaleThreshold: char,
    ipo: char,
    luldTier: char,
    etp: char,
    etpLeverage: u32,
    inverse: char,
  },
  /** Stock Trading Action */
  H: { ...header, stock, state: char, reserved: char, reason: alpha(4) },
  /** Reg SHO Short Sale Price Test Restricted Indicator */
  Y: { ...header, stock, action: char },
  /** Market Participant Position */
  L: { ...header, mpid: alpha(4), stock, primaryMarketMaker: char, mode: char, state: char },
  /** Market-Wide Circuit Breaker Decline Level, in $0.00000001 */
  V: { ...header, level1: big64, level2: big64, level3: big64 },
  /** Market-Wide Circuit Breaker Status */
  W: { ...header, level: char },
  /** IPO Quoting Period Update */
  K: { ...header, stock, releaseSeconds: u32, qualifier: char, price },
  /** LULD Auction Collar */
  J: { ...header, stock, reference: price, upper: price, lower: price, extension: u32 },
  /** Operational Halt */
  h: { ...header, stock, market: char, action: char },
  /** Add Order */
  A: addOrder,
  /** Add Order with MPID Attribution */
  F: { ...addOrder, attribution: alpha(4) },
  /** Order Executed */
  E: orderExecuted,
  /** Order Executed With Price */
  C: { ...orderExecuted, printable: char, price },
  /** Order Cancel */
  X: { ...header, ref: u64, shares: u32 },
  /** Order Delete */
  D: { ...header, ref: u64 },
  /** Order Replace */
  U: { ...header, ref: u64, newRef: u64, shares: u32, price },
  /** Trade (Non-Cross) */
  P: { ...addOrder, match: u64 },
  /** Cross Trade */
  Q: { ...header, shares: u64, stock, price, match: u64, crossType: char },
  /** Broken Trade */
  B: { ...header, match: u64 },
  /** Net Order Imbalance Indicator */
  I: {
    ...header,
    paired: u64,
    imbalance: u64,
    direction: char,
    stock,
    far: price,
    near: price,
    reference: price,
    crossType: char,
    variation: char,
  },
  /** Retail Price Improvement Indicator */
  N: { ...header, stock, interest: char },
  /** Direct Listing with Capital Raise Price Discovery */
  O: {
    ...header,
    stock,
    eligible: char,
    minimum: price,
    maximum: price,
    near: price,
    nearTime: big64,
    lower: price,
    upper: price,
  },
};

export type ItchMessage = MessageOf<typeof MESSAGES>;
export type ItchMessageOf<Type extends ItchMessage['type']> = Extract<ItchMessage, { type: Type }>;

export const itch = messageSet('ITCH 5.0', MESSAGES);
