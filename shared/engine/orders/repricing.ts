// Which resting orders move when the market does, and in what order.
import type { Order } from '../book/order.ts';
import type { Market } from '../state/market.ts';
import { take } from './matching.ts';
import { replenish } from './reserve.ts';
import { carryOut, isSettled, landedTaker, nextStep } from './steps.ts';

const mayMove = (order: Order): boolean => !isSettled(order);

/** For when something other than a price has changed, such as the session. */
export function wakeAll(market: Market): void {
  for (const order of market.restingOrders(mayMove)) market.watch.wake(order);
}

/**
 * Moves every order that the market has moved, oldest first. Orders that step back or are cancelled go before any
 * that steps forward, so that nothing trades at a price that its owner is about to leave.
 */
export function reprice(market: Market): void {
  replenish(market);
  if (!market.watch.idle) new Round(market).run();
}

/** One round of repricing. Each phase runs only while those before it have nothing to do. */
class Round {
  private readonly advancing: Order[] = [];
  /** Those of `advancing` that have not finished their turn. */
  private readonly queued = new Set<Order>();
  private turn = 0;
  private landings = 0;

  constructor(private readonly market: Market) {}

  run(): void {
    while (this.stepBack() || this.advance() || this.takeOnLanding());
    this.market.landed.length = 0;
  }

  /** Moves back or cancels the orders that are due, and queues those that would step forward. */
  private stepBack(): boolean {
    const { market, queued } = this;
    const due = market.watch.takeDue(market.out.seq);
    for (const order of due) {
      const step = nextStep(market, order);
      if (step?.taker) {
        // While it waits its turn, another's advance may call for it to step back instead.
        market.watch.file(order, market.outlookOf(order));
        if (!queued.has(order)) this.advancing.push(order);
        queued.add(order);
      } else if (step) {
        carryOut(market, step);
        market.landed.push(step.piece);
        market.watch.wake(order);
      }
    }
    return due.length > 0;
  }

  /** The order whose turn it is takes what it can reach, or else steps forward. */
  private advance(): boolean {
    const { market } = this;
    const order = this.advancing[this.turn];
    if (order === undefined) return false;
    const step = nextStep(market, order);
    const { seq } = market.out;
    if (step?.taker) take(market, step.taker);
    // If it traded, the market has changed, and it keeps its turn to work out its place again.
    if (market.out.seq !== seq) return true;
    this.turn++;
    this.queued.delete(order);
    if (step !== null) {
      carryOut(market, step);
      market.watch.wake(order);
    }
    // Only now, so that it cannot take the refills that it caused.
    replenish(market);
    return true;
  }

  private takeOnLanding(): boolean {
    const { market } = this;
    const piece = market.landed[this.landings];
    if (piece === undefined) return false;
    this.landings++;
    const taker = landedTaker(market, piece);
    if (taker !== null) take(market, taker);
    replenish(market);
    return true;
  }
}

/** Files the orders of a reopened book, which were all in their places when it was saved. */
export function fileAll(market: Market): void {
  for (const order of market.restingOrders(mayMove)) {
    // A later release may place an order differently. It then moves with the next command.
    if (nextStep(market, order) !== null) market.watch.wake(order);
  }
}
