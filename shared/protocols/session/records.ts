/** JSON values by key. A change is seen at once, and is stored with every other change of the same turn. */
export interface Table<Value> {
  get(key: string | number): Value | undefined;
  set(key: string | number, value: Value): void;
  delete(key: string | number): void;
  values(): Iterable<Value>;
}

/** Messages numbered from 1. One may be sent only once it is stored, so a number always means the same bytes. */
export interface Stream {
  /** How many have been appended. */
  readonly length: number;
  /** How many of those are stored. */
  readonly stored: number;
  append(message: Buffer): void;
  /** The stored messages `first` to `last`. */
  read(first: number, last: number): Buffer[];
  /** Calls `listener` whenever more are stored, until the function that it returns is called. */
  watch(listener: () => void): () => void;
}

/** All that one session keeps across a restart. */
export interface Records {
  table<Value>(name: string): Table<Value>;
  readonly stream: Stream;
}
