import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { MAX_ITEM_BYTES, type Item, type Range, type Store } from './store.ts';

/** The first byte of every item. */
export const FORMAT = 2;
/** The second byte. A `parted` item holds the digest and count of the `part` items that hold the record. */
const ENCODING = { json: 0, deflated: 1, parted: 2, part: 3 } as const;
/** With its keys, anything smaller costs one write unit as it is. */
const DEFLATE_FROM_BYTES = 850;

export class LaterFormatError extends Error {
  override readonly name = 'LaterFormatError';

  constructor(format: unknown) {
    super(`This data has format ${String(format)}, from a later release of Tickyard. Upgrade to read it.`);
  }
}

/** Where a record is kept, and until when. */
export type Place = Pick<Item, 'partition' | 'key' | 'expires'>;

export interface Stored<Value> {
  key: string;
  value: Value;
  version: number;
  format: number;
  /** Its size as stored. */
  bytes: number;
}

export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part).update('\0');
  return hash.digest('base64url').slice(0, 22);
}

/** A number as part of a key, so that keys sort as numbers do. */
export function sortable(count: number): string {
  return String(count).padStart(13, '0');
}

export function under(prefix: string): Range {
  return { from: `${prefix}/`, to: `${prefix}/~` };
}

function framed(encoding: number, payload: Uint8Array): Buffer {
  return Buffer.concat([Buffer.of(FORMAT, encoding), payload]);
}

function payloadOf({ data }: Item): Buffer {
  if ((data[0] as number) > FORMAT) throw new LaterFormatError(data[0]);
  return Buffer.from(data.buffer, data.byteOffset + 2, data.length - 2);
}

/** JSON values of any size, kept in a store of small items. */
export class Records {
  constructor(readonly store: Store) {}

  async get<Value>(place: Place): Promise<Stored<Value> | null> {
    const item = await this.store.get(place.partition, place.key);
    return item && this.decode<Value>(item);
  }

  /** Every record of the range, read as it is needed. */
  async *scan<Value>(partition: string, range: Pick<Range, 'from' | 'to'>): AsyncGenerator<Stored<Value>> {
    for (let { from } = range; ;) {
      const items = await this.store.list(partition, { from, to: range.to });
      for (const item of items) yield await this.decode<Value>(item);
      const last = items.at(-1);
      if (!last || last.key === range.to) return;
      from = `${last.key} `;
    }
  }

  async all<Value>(partition: string, prefix: string): Promise<Value[]> {
    const values: Value[] = [];
    for await (const { value } of this.scan<Value>(partition, under(prefix))) values.push(value);
    return values;
  }

  async last<Value>(partition: string, prefix: string): Promise<Stored<Value> | null> {
    const [item] = await this.store.list(partition, { ...under(prefix), descending: true, limit: 1 });
    return item ? this.decode<Value>(item) : null;
  }

  /**
   * Gives the size stored, or null if `ifVersion` did not hold. A large record's parts go first, under names
   * taken from their content, so the one last write commits all or nothing and rival writers never mix.
   */
  async put(place: Place, value: unknown, ifVersion?: number): Promise<number | null> {
    const json = Buffer.from(JSON.stringify(value));
    const small = json.length < (this.store.plainBytes ?? DEFLATE_FROM_BYTES);
    const payload = small ? json : deflateRawSync(json, { level: json.length > 1e6 ? 1 : 3 });
    const partBytes = MAX_ITEM_BYTES - 2;
    let data: Buffer;
    if (payload.length <= partBytes) data = framed(small ? ENCODING.json : ENCODING.deflated, payload);
    else {
      const [name, count] = [digest(payload), Math.ceil(payload.length / partBytes)];
      for (let index = 0; index < count; index++) {
        const part = framed(ENCODING.part, payload.subarray(index * partBytes, (index + 1) * partBytes));
        await this.store.put({ ...place, key: `part/${name}/${index}`, version: 1, data: part });
      }
      data = framed(ENCODING.parted, Buffer.from(JSON.stringify([name, count])));
    }
    // On Node 20, a literal that opens with a spread and then adds keys takes many times as long as this.
    const item = Object.assign({}, place, { version: (ifVersion ?? 0) + 1, data });
    const written = await this.store.put(item, ifVersion);
    return written ? payload.length : null;
  }

  /** Stores `value` unless there is a record already, and gives whichever stands. */
  async claim<Value>(place: Place, value: Value): Promise<Value> {
    if ((await this.put(place, value, 0)) !== null) return value;
    return ((await this.get<Value>(place)) as Stored<Value>).value;
  }

  /**
   * Stores what `change` makes of the record, or nothing if it gives null, and gives what stands. After a rival's
   * write or a lost reply it asks again, so `change` may be shown its own result.
   */
  async update<Value>(
    place: Place,
    change: (value: Value | null, format?: number) => Value | null | Promise<Value | null>,
  ): Promise<Value | null> {
    for (;;) {
      const stored = await this.get<Value>(place);
      const value = await change(stored?.value ?? null, stored?.format);
      if (value === null) return stored?.value ?? null;
      if ((await this.put(place, value, stored?.version ?? 0)) !== null) return value;
    }
  }

  async decode<Value>(item: Item): Promise<Stored<Value>> {
    let payload = payloadOf(item);
    if (item.data[1] === ENCODING.parted) {
      const [name, count] = JSON.parse(payload.toString()) as [string, number];
      const parts = Array.from({ length: count }, async (_, index) => {
        const part = await this.store.get(item.partition, `part/${name}/${index}`);
        if (!part) throw new Error(`Part ${index} of ${item.partition} ${item.key} is missing.`);
        return payloadOf(part);
      });
      payload = Buffer.concat(await Promise.all(parts));
    }
    const json = item.data[1] === ENCODING.json ? payload : inflateRawSync(payload);
    const value = JSON.parse(json.toString()) as Value;
    return {
      key: item.key,
      value,
      version: item.version,
      format: item.data[0] as number,
      bytes: payload.length,
    };
  }
}
