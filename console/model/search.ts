/** In a rising sequence, the last place whose value is at most `target`, or -1. */
export function lastAtOrBefore(length: number, valueAt: (index: number) => number, target: number): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) <= target) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function lastIn(values: ArrayLike<number>, target: number): number {
  return lastAtOrBefore(values.length, (index) => values[index] as number, target);
}
