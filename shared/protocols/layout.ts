/** Bytes that are not the message that they claim to be. A decoder throws nothing else. */
export class WireError extends Error {
  override readonly name = 'WireError';
}

/** One fixed-width value. `write` throws a RangeError for a value that does not fit. */
export interface Field<Value> {
  readonly size: number;
  read(bytes: Buffer, at: number): Value;
  write(bytes: Buffer, at: number, value: Value): void;
}

function unsigned(size: number): Field<number> {
  return {
    size,
    read: (bytes, at) => bytes.readUIntBE(at, size),
    write(bytes, at, value) {
      // Buffer would drop a fraction, and write NaN as zero.
      if (!Number.isInteger(value)) throw new RangeError(`${value} is not a whole number`);
      bytes.writeUIntBE(value, at, size);
    },
  };
}

export const u8 = unsigned(1);
export const u16 = unsigned(2);
export const u32 = unsigned(4);
export const u48 = unsigned(6);

const WORD = 2 ** 32;

/** Eight bytes as a number. A value of 2^53 or more is refused, never rounded. */
export const u64: Field<number> = {
  size: 8,
  read(bytes, at) {
    const value = bytes.readUInt32BE(at) * WORD + bytes.readUInt32BE(at + 4);
    if (!Number.isSafeInteger(value)) throw new WireError(`${bytes.readBigUInt64BE(at)} is too large`);
    return value;
  },
  write(bytes, at, value) {
    if (!Number.isSafeInteger(value)) throw new RangeError(`${value} is not a safe whole number`);
    bytes.writeUInt32BE(Math.floor(value / WORD), at);
    bytes.writeUInt32BE(value % WORD, at + 4);
  },
};

/** Eight bytes whose every value has a meaning. */
export const big64: Field<bigint> = {
  size: 8,
  read: (bytes, at) => bytes.readBigUInt64BE(at),
  write: (bytes, at, value) => void bytes.writeBigUInt64BE(value, at),
};

const SPACE = 0x20;

/** Text, filled with spaces on the right, which reading removes. Any byte survives a round trip. */
export function alpha(size: number): Field<string> {
  return {
    size,
    read(bytes, at) {
      let end = at + size;
      while (end > at && bytes[end - 1] === SPACE) end--;
      return bytes.toString('latin1', at, end);
    },
    write(bytes, at, value) {
      if (value.length > size) throw new RangeError(`${JSON.stringify(value)} is longer than ${size} bytes`);
      for (let index = 0; index < size; index++)
        bytes.writeUInt8(index < value.length ? value.charCodeAt(index) : SPACE, at + index);
    },
  };
}

/** One letter. A space reads as a space. */
export const char: Field<string> = {
  ...alpha(1),
  read: (bytes, at) => String.fromCharCode(bytes.readUInt8(at)),
};

/** Fields in the order in which they stand on the wire. */
export type Fields = Record<string, Field<unknown>>;
export type ValuesOf<F extends Fields> = { [Name in keyof F]: ReturnType<F[Name]['read']> };

export interface Layout<Values> extends Field<Values> {
  /** Reads from the start of `bytes`, which must be exactly `size` long. */
  decode(bytes: Buffer): Values;
  encode(values: Values): Buffer;
}

/** Lays fields end to end. `read` takes no notice of bytes that follow them, such as an appendage. */
export function layout<F extends Fields>(name: string, fields: F): Layout<ValuesOf<F>> {
  let size = 0;
  const slots = Object.entries(fields).map(([key, field]) => {
    size += field.size;
    return { key, field, offset: size - field.size };
  });
  const wrongSize = (found: number) => new WireError(`${name} has ${size} bytes, not ${found}`);
  const placed = (error: unknown, key: string) => {
    if (error instanceof WireError) return new WireError(`${name}, ${key}: ${error.message}`);
    return error instanceof RangeError ? new RangeError(`${name}, ${key}: ${error.message}`) : error;
  };

  function read(bytes: Buffer, at: number): ValuesOf<F> {
    if (bytes.length - at < size) throw wrongSize(bytes.length - at);
    const values: Record<string, unknown> = {};
    for (const { key, field, offset } of slots) {
      try {
        values[key] = field.read(bytes, at + offset);
      } catch (error) {
        throw placed(error, key);
      }
    }
    return values as ValuesOf<F>;
  }

  function write(bytes: Buffer, at: number, values: ValuesOf<F>): void {
    for (const { key, field, offset } of slots) {
      try {
        field.write(bytes, at + offset, values[key]);
      } catch (error) {
        throw placed(error, key);
      }
    }
  }

  return {
    size,
    read,
    write,
    decode(bytes) {
      if (bytes.length !== size) throw wrongSize(bytes.length);
      return read(bytes, 0);
    },
    encode(values) {
      const bytes = Buffer.allocUnsafe(size);
      write(bytes, 0, values);
      return bytes;
    },
  };
}

/** The messages of a table, told apart by `type`. */
export type MessageOf<Table extends Record<string, Fields>> = {
  [Type in keyof Table]: { type: Type } & ValuesOf<Table[Type]>;
}[keyof Table];

export interface MessageSet<Message> {
  /** A type's length in bytes, its letter included. Undefined if there is no such type. */
  sizeOf(type: string): number | undefined;
  decode(bytes: Buffer): Message;
  encode(message: Message): Buffer;
}

/** A codec for messages that start with a letter for their type. The table gives the fields after that letter. */
export function messageSet<Table extends Record<string, Fields>>(
  protocol: string,
  table: Table,
): MessageSet<MessageOf<Table>> {
  const layouts = new Map(
    Object.entries(table).map(([type, fields]) => [
      type,
      layout<Fields>(`${protocol} message ${type}`, { type: char, ...fields }),
    ]),
  );
  return {
    sizeOf: (type) => layouts.get(type)?.size,
    decode(bytes) {
      if (bytes.length === 0) throw new WireError(`an empty ${protocol} message`);
      const found = layouts.get(char.read(bytes, 0));
      if (!found) throw new WireError(`${protocol} has no message of type ${showByte(bytes.readUInt8(0))}`);
      return found.decode(bytes) as MessageOf<Table>;
    },
    encode(message) {
      const found = layouts.get(message.type as string);
      if (!found) throw new RangeError(`${protocol} has no message of type ${String(message.type)}`);
      return found.encode(message);
    },
  };
}

/** A byte from the wire, safe to print. */
export function showByte(byte: number): string {
  return byte > SPACE && byte < 0x7f ? String.fromCharCode(byte) : `0x${byte.toString(16).padStart(2, '0')}`;
}
