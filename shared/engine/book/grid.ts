import { DOLLAR, type Price } from '../../market/price.ts';
import type { Sided } from './sided.ts';

/** The prices at which orders may be entered and shown. It serves plain and sided prices alike. */
export class Grid {
  constructor(
    private readonly fromADollar: Price,
    private readonly belowADollar: Price,
  ) {}

  incrementAt(price: Sided): Price {
    return Math.abs(price) >= DOLLAR ? this.fromADollar : this.belowADollar;
  }

  allows(price: Sided): boolean {
    return Math.abs(price) % this.incrementAt(price) === 0;
  }

  floor(price: Sided): Sided {
    const increment = this.incrementAt(price);
    return Math.floor(price / increment) * increment;
  }

  ceil(price: Sided): Sided {
    return 0 - this.floor(0 - price);
  }

  /** For a plain price. Halves go up, and so does what would round to nothing. */
  nearest(price: Price): Price {
    const [under, over] = [this.floor(price), this.ceil(price)];
    return under > 0 && price - under < over - price ? under : over;
  }

  /** One increment less aggressive. */
  below(price: Sided): Sided {
    return this.floor(price - 1);
  }

  above(price: Sided): Sided {
    return this.ceil(price + 1);
  }
}
