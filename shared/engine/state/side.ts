import type { Side } from '../../market/commands.ts';
import { HalfBook } from '../book/half-book.ts';
import type { Order } from '../book/order.ts';
import { ABSENT, UNLIMITED, type Sided, type Sign } from '../book/sided.ts';

/** The buyers' or the sellers' half of the market, with its prices as that side sees them. */
export class MarketSide {
  readonly name: Side;
  readonly book = new HalfBook();
  /** Rule 4757(a)(1)(D): these stand apart, since only an order about to route can reach them. */
  readonly supplemental = new HalfBook();
  /** Its orders in the Extended Trading Close, oldest first. */
  readonly extendedClose = new Set<Order>();
  /** Other venues' best quote on this side, leaving out any that is through a Price Band. */
  away: Sided = ABSENT;
  /** The most aggressive price that the Price Bands and the increment allow. */
  band: Sided = UNLIMITED;
  contra: MarketSide = this;

  constructor(readonly sign: Sign) {
    this.name = sign === 1 ? 'buy' : 'sell';
  }

  /** This side of the NBBO. */
  get national(): Sided {
    return this.away > this.book.quote ? this.away : this.book.quote;
  }
}
