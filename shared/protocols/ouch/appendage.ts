import { WireError, alpha, big64, char, u16, u32, u64, u8, type Field } from '../layout.ts';

/** One element of an OUCH 5.0 appendage, as it stands on the wire. */
export interface Element {
  tag: number;
  value: Buffer;
}

const i32: Field<number> = {
  size: 4,
  read: (bytes, at) => bytes.readInt32BE(at),
  write: (bytes, at, value) => void bytes.writeInt32BE(value, at),
};

const OPTIONS = {
  secondaryReference: [1, u64],
  firm: [2, alpha(4)],
  minQty: [3, u32],
  customerType: [4, char],
  maxFloor: [5, u32],
  priceType: [6, char],
  pegOffset: [7, i32],
  discretionPrice: [9, big64],
  discretionPriceType: [10, char],
  discretionPegOffset: [11, i32],
  postOnly: [12, char],
  randomReserves: [13, u32],
  route: [14, alpha(4)],
  expireTime: [15, u32],
  tradeNow: [16, char],
  handleInst: [17, char],
  bboWeight: [18, char],
  displayQuantity: [22, u32],
  displayPrice: [23, big64],
  groupId: [24, u16],
  sharesLocated: [25, char],
  userRefIdx: [28, u8],
} as const;

export type OptionName = keyof typeof OPTIONS;
export type Options = { [Name in OptionName]?: ReturnType<(typeof OPTIONS)[Name][1]['read']> };

const BY_TAG = new Map<number, { name: OptionName; field: Field<unknown> }>(
  Object.entries(OPTIONS).map(([name, [tag, field]]) => [tag, { name: name as OptionName, field }]),
);

/** Undefined for a tag that the protocol does not define. */
export function optionName(tag: number): OptionName | undefined {
  return BY_TAG.get(tag)?.name;
}

/** The values of the elements whose tags are known. */
export function optionsOf(elements: Element[] = []): Options {
  const options: Record<string, unknown> = {};
  for (const { tag, value } of elements) {
    const known = BY_TAG.get(tag);
    if (known) options[known.name] = known.field.read(value, 0);
  }
  return options;
}

export function elementsOf(options: Options): Element[] {
  return Object.entries(options).flatMap(([name, option]) => {
    if (option === undefined) return [];
    const [tag, field]: readonly [number, Field<unknown>] = OPTIONS[name as OptionName];
    const value = Buffer.allocUnsafe(field.size);
    field.write(value, 0, option);
    return [{ tag, value }];
  });
}

/** Reads an appendage's length and elements, which must fill `bytes`. */
export function decodeAppendage(bytes: Buffer): Element[] {
  if (bytes.length < u16.size) throw new WireError('the appendage length is missing');
  const length = u16.read(bytes, 0);
  if (length !== bytes.length - u16.size)
    throw new WireError(`the appendage length is ${length}, but ${bytes.length - u16.size} bytes follow`);
  const elements: Element[] = [];
  for (let at = u16.size; at < bytes.length;) {
    const end = at + 1 + u8.read(bytes, at);
    if (end < at + 2 || end > bytes.length) throw new WireError('an appendage element has a wrong length');
    const element = { tag: u8.read(bytes, at + 1), value: bytes.subarray(at + 2, end) };
    const known = BY_TAG.get(element.tag);
    if (known && known.field.size !== element.value.length)
      throw new WireError(
        `appendage tag ${element.tag} has ${known.field.size} bytes, not ${element.value.length}`,
      );
    // Reading refuses a number too large to hold.
    known?.field.read(element.value, 0);
    elements.push(element);
    at = end;
  }
  return elements;
}

export function encodeAppendage(elements: Element[]): Buffer {
  const parts = elements.flatMap(({ tag, value }) => [Buffer.of(value.length + 1, tag), value]);
  const bytes = Buffer.concat([Buffer.alloc(u16.size), ...parts]);
  u16.write(bytes, 0, bytes.length - u16.size);
  return bytes;
}
