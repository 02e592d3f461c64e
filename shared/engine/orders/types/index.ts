import type { Order } from '../../book/order.ts';
import type { OrderTypeRules } from '../pricing/order-type.ts';
import { isHidden } from '../pricing/pegging.ts';
import { marketMakerPeg } from './market-maker-peg.ts';
import { midpointPegPostOnly } from './midpoint-peg-post-only.ts';
import { nonDisplayed } from './non-displayed.ts';
import { postOnly } from './post-only.ts';
import { priceToComply } from './price-to-comply.ts';
import { priceToDisplay } from './price-to-display.ts';
import { supplemental } from './supplemental.ts';

export function rulesOf(order: Order): OrderTypeRules {
  switch (order.type) {
    case 'price-to-comply':
      return isHidden(order) ? nonDisplayed : priceToComply;
    case 'price-to-display':
      return isHidden(order) ? nonDisplayed : priceToDisplay;
    case 'non-displayed':
      return nonDisplayed;
    case 'post-only':
      return postOnly;
    case 'midpoint-peg-post-only':
      return midpointPegPostOnly;
    case 'supplemental':
      return supplemental;
    case 'market-maker-peg':
      return marketMakerPeg;
    default:
      throw new Error(`An ${order.type} order is only for its cross, and never enters the book.`);
  }
}
