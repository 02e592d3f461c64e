import type { AuctionKind } from '../../shared/market/events.ts';

export interface Sale {
  price: number;
  time: number;
  /** Its match number. A trade at another venue has none. */
  match?: number;
  cross?: AuctionKind;
  /** A round lot or a cross, but not the Extended Trading Close. */
  lastSale: boolean;
  /** A print while trading is stopped is not a trade of Market Hours. */
  marketHours: boolean;
  broken?: boolean;
}

export const isHere = (sale: Sale) => sale.match !== undefined;

export const isClosingCross = ({ cross }: Pick<Sale, 'cross'>) =>
  cross === 'close' || cross === 'luld-close' || cross === 'hybrid-close';

/** One day's trades, here and elsewhere. */
export class Tape {
  readonly sales: Sale[] = [];

  /** The price of the last unbroken trade of this kind, among the first `count`. */
  last(wanted: (sale: Sale) => boolean | undefined, count = this.sales.length): number | undefined {
    for (let index = count - 1; index >= 0; index--) {
      const sale = this.sales[index]!;
      if (!sale.broken && wanted(sale)) return sale.price;
    }
  }

  /** The last execution here from `time` on, of any size, but for those of the Extended Trading Close. */
  lastHere(time = 0): number | undefined {
    return this.last((sale) => isHere(sale) && sale.time >= time && sale.cross !== 'extended-close');
  }

  get closingCrossBroken(): boolean {
    const trades = this.sales.filter(isClosingCross);
    return trades.length > 0 && trades.every(({ broken }) => broken);
  }

  /** Rule 4755(b): the trades of the Extended Trading Close that have yet to follow a broken closing cross. */
  mustFall(): Sale[] {
    return this.closingCrossBroken
      ? this.sales.filter(({ cross, broken }) => cross === 'extended-close' && !broken)
      : [];
  }

  /** Rule 4753(b)(2)(D)(iv). */
  get anchor(): number | undefined {
    return this.last((sale) => isHere(sale) && sale.marketHours) && this.lastHere();
  }
}
