import { seeded } from '../../support/random.ts';

export const LEVELS = 100;
const [ADDS, TAKES] = [0.5, 0.08];

/**
 * A seeded stream for a book of about `resting` orders: 50% adds, 42% cancels and 8% marketable IOCs. `level` counts
 * ticks from the middle, from 1. It keeps a plain book of its own, so that every cancel finds its order.
 */
export function orderStream(resting, seed = 1) {
  const random = seeded(seed);
  const newSide = () => Array.from({ length: LEVELS + 1 }, () => new Set());
  const queues = { buy: newSide(), sell: newSide() };
  const live = [];
  let ids = 0;

  function remove(order) {
    queues[order.side][order.level].delete(order);
    const moved = live.pop();
    if (moved !== order) live[(moved.place = order.place)] = moved;
  }

  function terms() {
    return { id: String(++ids), side: random.pick(['buy', 'sell']), qty: 100 * random.between(1, 5) };
  }

  function add() {
    const step = { kind: 'add', ...terms(), level: random.between(1, LEVELS) };
    const order = { id: step.id, side: step.side, level: step.level, open: step.qty, place: live.length };
    live.push(order);
    queues[order.side][order.level].add(order);
    return step;
  }

  function cancel() {
    const order = random.pick(live);
    remove(order);
    return { kind: 'cancel', id: order.id, side: order.side, qty: order.open, level: order.level };
  }

  /** Its limit is the far end of the other side, so it always fills. */
  function take() {
    const step = { kind: 'take', ...terms(), level: -LEVELS, fills: [] };
    let left = step.qty;
    for (const queue of queues[step.side === 'buy' ? 'sell' : 'buy']) {
      for (const order of queue) {
        const qty = Math.min(left, order.open);
        step.fills.push({ id: order.id, side: order.side, qty, level: order.level });
        if ((order.open -= qty) === 0) remove(order);
        if ((left -= qty) === 0) return step;
      }
    }
    throw new Error('The stream emptied one side of its book.');
  }

  function next() {
    if (random.chance(TAKES)) return take();
    // A slight lean keeps the book at its size, which a fair coin would wander from.
    const lean = (resting - live.length) / resting;
    return random.chance(ADDS / (1 - TAKES) + lean) ? add() : cancel();
  }

  return { opening: Array.from({ length: resting }, add), next, live };
}

/** A step's price, in ticks above the middle. */
export function ticksOf({ side, level }) {
  return side === 'buy' ? -level : level;
}
