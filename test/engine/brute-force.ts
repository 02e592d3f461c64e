// The crosses, the slow and plain way: try every tick, and apply the tie-breaks one after another.

export interface Interest {
  id: string;
  sign: 1 | -1;
  qty: number;
  /** Null for a market order. */
  price: number | null;
  hidden?: boolean;
  /** A market-on-open, limit-on-open, market-on-close or limit-on-close order. */
  forCross?: boolean;
}

export const takes = (order: Interest, price: number) =>
  order.price === null || order.sign * (order.price - price) >= 0;
export const total = (orders: Interest[]) => orders.reduce((sum, order) => sum + order.qty, 0);
export const sizeAt = (orders: Interest[], sign: number, price: number) =>
  total(orders.filter((order) => order.sign === sign && takes(order, price)));
export const pairedAt = (orders: Interest[], price: number) =>
  Math.min(sizeAt(orders, 1, price), sizeAt(orders, -1, price));

const tickAt = (price: number, group: string) => (group !== 'control' ? 500 : price >= 10_000 ? 100 : 1);

/** Every valid price from the lowest limit to the highest, and the anchor, which a Test Group rounds. */
export function candidates(orders: Interest[], anchor: number, group: string): number[] {
  const limits = orders.flatMap(({ price }) => (price === null ? [] : [price]));
  const prices = [group === 'control' ? anchor : Math.round(anchor / 500) * 500];
  const highest = Math.max(...limits);
  for (let price = Math.min(...limits); price <= highest; price += tickAt(price, group)) prices.push(price);
  return prices;
}

function keepBest(prices: number[], score: (price: number) => number): number[] {
  const scores = prices.map(score);
  const best = Math.max(...scores);
  return prices.filter((_, index) => scores[index] === best);
}

/** Most shares, least imbalance, an entered price with shares left, nearest the anchor, highest. */
export function crossPrice(
  orders: Interest[],
  prices: number[],
  anchor: number,
  imbalanceAt: (price: number) => number,
) {
  const leavesShares = (price: number) =>
    orders.some(
      (order) => order.price === price && sizeAt(orders, order.sign, price) > pairedAt(orders, price),
    );
  const steps = [
    (price: number) => pairedAt(orders, price),
    (price: number) => -imbalanceAt(price),
    (price: number) => Number(leavesShares(price)),
    (price: number) => -Math.abs(price - anchor),
    (price: number) => price,
  ];
  const [price] = steps.reduce(keepBest, prices);
  return price !== undefined && pairedAt(orders, price) > 0 ? { price, qty: pairedAt(orders, price) } : null;
}

/** Shares by order id, handing `qty` out on each side in the order of `rank`, then of time. */
export function allocate(
  orders: Interest[],
  qty: number,
  rank: (order: Interest) => number,
): Record<string, number> {
  const fills: Record<string, number> = {};
  for (const sign of [1, -1]) {
    let left = qty;
    for (const order of orders.filter((one) => one.sign === sign).sort((a, b) => rank(a) - rank(b))) {
      const fill = Math.min(left, order.qty);
      if (fill > 0) fills[order.id] = fill;
      left -= fill;
    }
  }
  return fills;
}

/** Lower is better. Market orders come first. */
export const priceRank = ({ sign, price }: Interest) => (price === null ? -1e12 : -sign * price);

export function fillsOf(events): Record<string, number> {
  const fills: Record<string, number> = {};
  for (const { type, cross, buy, sell, qty } of events) {
    if (type === 'trade' && cross) for (const id of [buy, sell]) fills[id] = (fills[id] ?? 0) + qty;
  }
  return fills;
}
