export interface Priced<Item> {
  readonly price: number;
  lower: Item | null;
  higher: Item | null;
}

/** Keeps an insertion from moving more than this many items, however many prices there are. */
const CHUNK = 128;

/** The first index whose price is `price` or more. */
function search<Item>(items: readonly Item[], price: number, priceOf: (item: Item) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (priceOf(items[middle] as Item) < price) low = middle + 1;
    else high = middle;
  }
  return low;
}

const priceOfItem = (item: { price: number }): number => item.price;
const lastPriceOf = (chunk: { price: number }[]): number =>
  (chunk[chunk.length - 1] as { price: number }).price;

/** Items with distinct prices, linked to their neighbours and indexed in sorted chunks. */
export class PriceList<Item extends Priced<Item>> {
  highest: Item | null = null;
  /** None is empty. */
  private readonly chunks: Item[][] = [];

  get(price: number): Item | null {
    const chunk = this.chunks[this.chunkFor(price)];
    const item = chunk?.[search(chunk, price, priceOfItem)];
    return item?.price === price ? item : null;
  }

  /** Its price must not be there already. */
  insert(item: Item): Item {
    if (this.highest === null) {
      this.chunks.push([item]);
      return (this.highest = item);
    }
    const number = this.chunkFor(item.price);
    const chunk = this.chunks[number] as Item[];
    const index = search(chunk, item.price, priceOfItem);
    const higher = chunk[index] ?? null;
    item.higher = higher;
    item.lower = higher === null ? this.highest : higher.lower;
    if (item.lower !== null) item.lower.higher = item;
    if (higher === null) this.highest = item;
    else higher.lower = item;

    chunk.splice(index, 0, item);
    if (chunk.length > CHUNK) this.chunks.splice(number + 1, 0, chunk.splice(CHUNK / 2));
    return item;
  }

  remove({ price, lower, higher }: Item): void {
    if (lower !== null) lower.higher = higher;
    if (higher === null) this.highest = lower;
    else higher.lower = lower;

    const number = this.chunkFor(price);
    const chunk = this.chunks[number] as Item[];
    if (chunk.length === 1) this.chunks.splice(number, 1);
    else chunk.splice(search(chunk, price, priceOfItem), 1);
  }

  /** From the highest down, while the price is above `floor`. */
  above(floor: number): Item[] {
    const items: Item[] = [];
    for (let item = this.highest; item !== null && item.price > floor; item = item.lower) items.push(item);
    return items;
  }

  private chunkFor(price: number): number {
    return Math.max(0, Math.min(search(this.chunks, price, lastPriceOf), this.chunks.length - 1));
  }
}
