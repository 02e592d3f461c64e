// The crosses, the slow and plain way: try every tick, and apply the tie-breaks one after another.

export interface Interest {
  id: string;
  sign: 1 | -1;
  qty: number;
  /** The price at which it counts. Null for a market order. */
  price: number | null;
  hidden?: boolean;
  /** A market-on-open, limit-on-open, market-on-close or limit-on-close order. */
  forCross?: boolean;
  /** An imbalance-only order. */
  offsets?: boolean;
  /** Rule 4703(l): the ranked price of hidden shares that count as a tick behind a Post-Only Order. */
  lockedAt?: number;
  /** The price that a slid order shows, behind the one at which it ranks. */
  shownAt?: number;
}

export interface Range {
  lower: number;
  upper: number;
}

/** Who fills first after market orders. Time breaks each tie. */
export type Priority =
  | 'price-display'
  | 'price'
  | 'display-price'
  /** By price, with display counting only at the price of the cross. */
  | 'price-marginal-display';

export interface CrossTerms {
  /** The price of the last tie-break. */
  anchor: number;
  priority: Priority;
  /** Whose unmatched shares are an imbalance. Without it, everyone's. */
  counts?: (order: Interest) => boolean | undefined;
  /** Benchmark or Threshold Prices: Rule 4754(b)(6)(E) and (7)(E). */
  limits?: Range;
  /** Rules 4752(d)(2)(E) and 4754(b)(2)(E). */
  threshold?: Range;
}

export const takes = (order: Interest, price: number) =>
  order.price === null || order.sign * (order.price - price) >= 0;
export const total = (orders: Interest[]) => orders.reduce((sum, order) => sum + order.qty, 0);
export const sizeAt = (orders: Interest[], sign: number, price: number) =>
  orders.reduce((sum, order) => sum + (order.sign === sign && takes(order, price) ? order.qty : 0), 0);
export const pairedAt = (orders: Interest[], price: number) =>
  Math.min(sizeAt(orders, 1, price), sizeAt(orders, -1, price));
export const within = (range: Range | null | undefined, price: number) =>
  !range || (price >= range.lower && price <= range.upper);

/** Positive for buys. */
export function imbalanceAt(orders: Interest[], price: number, counts?: CrossTerms['counts']): number {
  const counted = counts ? orders.filter(counts) : orders;
  const unmatched = (sign: number) =>
    Math.max(0, sizeAt(counted, sign, price) - sizeAt(orders, -sign, price));
  return unmatched(1) - unmatched(-1);
}

export const tickAt = (price: number, group: string) =>
  group !== 'control' ? 500 : price >= 10_000 ? 100 : 1;
export const tickAbove = (price: number, group: string) =>
  (Math.floor(price / tickAt(price, group)) + 1) * tickAt(price, group);
export const tickBelow = (price: number, group: string) =>
  (Math.ceil(price / tickAt(price - 1, group)) - 1) * tickAt(price - 1, group);
/** One increment less aggressive. */
export const tickBehind = (sign: number, price: number, group: string) =>
  (sign > 0 ? tickBelow : tickAbove)(price, group);

/** The anchor is a candidate even between ticks, but not in a Test Group. */
export const anchorIn = (group: string, anchor: number) =>
  group === 'control' ? Math.round(anchor) : Math.max(500, Math.round(anchor / 500) * 500);

/** The anchor, and every valid price from the lowest limit to the highest, or between the cross's own limits. */
export function candidates(orders: Interest[], { anchor, limits }: CrossTerms, group: string): number[] {
  const ends = limits ? [limits.lower, limits.upper] : orders.flatMap(({ price }) => price ?? []);
  const prices = [anchorIn(group, anchor)];
  if (ends.length === 0) return prices;
  const highest = Math.max(...ends);
  for (let price = tickAbove(Math.min(...ends) - 1, group); price <= highest; price = tickAbove(price, group))
    prices.push(price);
  return prices;
}

function keepBest(prices: number[], score: (price: number) => number): number[] {
  const scores = prices.map(score);
  const best = Math.max(...scores);
  return prices.filter((_, index) => scores[index] === best);
}

/** Most shares, least imbalance, an entered price with shares left, nearest the anchor, highest. */
export function bestPrice(orders: Interest[], prices: number[], terms: CrossTerms): number | undefined {
  const imbalance = (price: number) => imbalanceAt(orders, price, terms.counts);
  const leavesShares = (price: number) =>
    orders.some(
      (order) => order.price === price && sizeAt(orders, order.sign, price) > pairedAt(orders, price),
    );
  // Rule 4754(b)(6)(D)(iv): an imbalance presses the price toward the limit on its side.
  const pressure = (price: number) =>
    terms.limits && !leavesShares(price) ? Math.sign(imbalance(price)) * price : 0;
  const steps = [
    (price: number) => pairedAt(orders, price),
    (price: number) => -Math.abs(imbalance(price)),
    (price: number) => Number(leavesShares(price)),
    pressure,
    (price: number) => -Math.abs(price - terms.anchor),
    (price: number) => price,
  ];
  return steps.reduce(keepBest, prices)[0];
}

/** Compared from the left, and lower is better. */
function rankOf(order: Interest, at: number, { priority, limits }: CrossTerms): number[] {
  if (order.price === null) return [0];
  // Rule 4754(b)(3)(B): a slid order is displayed interest at the price that it shows.
  const { sign, shownAt } = order;
  if (priority === 'display-price' && shownAt && sign * (shownAt - at) >= 0)
    return [1, 0, -sign * shownAt, 0, 0];
  // Rule 4754(b)(6)(G): for priority an imbalance-only order is priced at the close.
  const price = order.lockedAt ?? (order.offsets && limits ? at : order.price);
  const hiddenAt = (counts: boolean) => Number(counts && order.hidden === true);
  return [
    1,
    hiddenAt(priority === 'display-price'),
    -sign * price,
    hiddenAt(priority === 'price-display' || (priority === 'price-marginal-display' && price === at)),
    Number(order.lockedAt !== undefined),
  ];
}

/** Negative if `a` fills before `b` in a cross at that price, and zero if time decides. */
export function compareRanks(a: Interest, b: Interest, at: number, terms: CrossTerms): number {
  const [first, second] = [rankOf(a, at, terms), rankOf(b, at, terms)];
  return first.map((value, index) => value - second[index]!).find((gap) => gap) ?? 0;
}

export interface Outcome {
  price: number;
  /** The price of the four steps, before a locked order moves it. */
  struck: number;
  qty: number;
  /** Shares by id. */
  fills: Record<string, number>;
}

/** The cross of `orders`, which are in order of time. Null if nothing pairs. */
export function crossOf(orders: Interest[], prices: number[], terms: CrossTerms): Outcome | null {
  const best = (range?: Range) =>
    bestPrice(
      orders,
      prices.filter((price) => within(range, price)),
      terms,
    );
  const free = best(terms.limits);
  const struck = free === undefined || within(terms.threshold, free) ? free : best(terms.threshold);
  const qty = struck === undefined ? 0 : pairedAt(orders, struck);
  if (struck === undefined || qty === 0) return null;

  const outcome: Outcome = { price: struck, struck, qty, fills: {} };
  for (const sign of [1, -1]) {
    const queue = orders.filter((order) => order.sign === sign && takes(order, struck));
    const allotted: Interest[] = [];
    let left = qty;
    for (const order of queue.sort((a, b) => compareRanks(a, b, struck, terms))) {
      if (left === 0) break;
      const fill = Math.min(left, order.qty);
      outcome.fills[order.id] = (outcome.fills[order.id] ?? 0) + fill;
      allotted.push({ ...order, price: order.lockedAt ?? order.price });
      left -= fill;
      // Rule 4753(b)(2)(E), so far as it takes no order past its limit.
      const { lockedAt } = order;
      if (lockedAt === undefined || fill === order.qty || !within(terms.limits, lockedAt)) continue;
      if (allotted.every((one) => takes(one, lockedAt))) outcome.price = lockedAt;
    }
  }
  return outcome;
}

export const bruteCross = (orders: Interest[], terms: CrossTerms, group: string) =>
  crossOf(orders, candidates(orders, terms, group), terms);

/** The side whose market orders would not all fill, or 0. */
export function strandedSide(orders: Interest[], paired: number): number {
  return [1, -1].find((sign) => marketShares(orders, sign) > paired) ?? 0;
}

const marketShares = (orders: Interest[], sign: number) =>
  total(orders.filter((order) => order.sign === sign && order.price === null));

export const sideOf = (excess: number) => (excess === 0 ? null : excess > 0 ? 'buy' : 'sell');

/** Rule 4753(a)(3). Market orders that would not fill are the imbalance, and leave it with no price. */
export function haltIndicator(orders: Interest[], outcome: Outcome | null) {
  const paired = outcome?.qty ?? 0;
  const stranded = strandedSide(orders, paired);
  const atPrice = outcome ? imbalanceAt(orders, outcome.struck) : 0;
  const excess = stranded ? stranded * (marketShares(orders, stranded) - paired) : atPrice;
  return {
    paired,
    imbalance: Math.abs(excess),
    side: sideOf(excess),
    price: outcome && !stranded ? outcome.struck : null,
  };
}

export function fillsOf(events): Record<string, number> {
  const fills: Record<string, number> = {};
  for (const { type, cross, buy, sell, qty } of events) {
    if (type !== 'trade' || !cross || cross === 'extended-close') continue;
    for (const id of [buy, sell]) fills[id] = (fills[id] ?? 0) + qty;
  }
  return fills;
}
