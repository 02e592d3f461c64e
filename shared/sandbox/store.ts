/** The most data that one item holds. DynamoDB's limit is 400 KB, keys included. */
export const MAX_ITEM_BYTES = 300_000;

/** Partitions and keys are printable ASCII, of at most 200 characters. */
export interface Item {
  partition: string;
  key: string;
  /** From 1. Only a conditional `put` looks at it. */
  version: number;
  data: Uint8Array;
  /** When it may be deleted, in seconds since 1970. Until it is, reads still give it. */
  expires?: number;
}

export interface Range {
  /** The lowest and highest keys wanted, both included. */
  from: string;
  to: string;
  limit?: number;
  descending?: boolean;
}

/** Items sorted by key within a partition. Every read sees every write that has finished. */
export interface Store {
  /** Records up to this size are not worth compressing. By default, those that cost one DynamoDB write unit. */
  readonly plainBytes?: number;
  get(partition: string, key: string): Promise<Item | null>;
  /** In key order. It may stop short after about 1 MB, but is empty only if the range is. */
  list(partition: string, range: Range): Promise<Item[]>;
  /**
   * Resolves once the item is durable. With `ifVersion` it writes only if the stored item has that version,
   * where 0 means that there is none, and says whether it did. False may also mean that it wrote, lost the
   * reply and tried again.
   */
  put(item: Item, ifVersion?: number): Promise<boolean>;
  /** Calls `listener` after each write to `partition`, until told to stop. Without this, readers poll. */
  watch?(partition: string, listener: () => void): () => void;
}
