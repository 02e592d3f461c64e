/** The index of the first item whose price is at or above `price`, in a list sorted by rising price. */
export function searchByPrice(items: readonly { price: number }[], price: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[middle] as { price: number }).price < price) low = middle + 1;
    else high = middle;
  }
  return low;
}
