import type { OrderSide, OrderTerms } from '../../market/commands.ts';
import type { Port } from '../../market/port.ts';
import { MAX_PRICE, type Price } from '../../market/price.ts';
import { explain } from '../../market/reasons/index.ts';
import { MAX_ORDER_SIZE } from '../../market/security.ts';
import { ascii, quoted } from '../session/text.ts';
import { refuse, type Refusal } from './refusal.ts';
import type { Venue } from './types.ts';

/** What `value` of the field `name` means. Any value that `meanings` lacks is refused. */
export function meaning<Meaning>(
  meanings: Record<string, Meaning>,
  value: string,
  name: string,
  reason: Refusal['reason'],
): Meaning {
  if (!Object.hasOwn(meanings, value)) refuse(reason, `${name} ${quoted(value)} is not supported`);
  return meanings[value] as Meaning;
}

export function checkedSize(shares: number): number {
  if (!Number.isInteger(shares) || shares < 1 || shares > MAX_ORDER_SIZE)
    refuse('bad-size', explain('bad-size'));
  return shares;
}

export function checkedPrice(price: Price | null, reason: Refusal['reason'] = 'bad-price'): Price {
  if (price === null || price < 1 || price > MAX_PRICE) refuse(reason, explain('bad-price'));
  return price;
}

/** The meanings that OUCH 4.2's Display and FIX's DisplayInst share. */
export const DISPLAYS: Record<string, Pick<OrderTerms, 'type' | 'attributable' | 'peg'>> = {
  A: { type: 'price-to-display', attributable: true },
  Y: { type: 'price-to-comply' },
  N: { type: 'non-displayed' },
  P: { type: 'post-only' },
  L: { type: 'post-only', attributable: true },
  M: { type: 'non-displayed', peg: 'midpoint' },
  W: { type: 'midpoint-peg-post-only' },
};

/** The cross type of the Extended Trading Close, in every protocol. */
export const EXTENDED_CLOSE = 'A';

/** The order type for the Opening Cross (`O`), the Closing Cross (`C`) or the Extended Trading Close (`A`). */
export function crossType(cross: string, imbalanceOnly: boolean): OrderTerms['type'] {
  const types: Record<string, OrderTerms['type']> = imbalanceOnly
    ? { O: 'imbalance-only-open', C: 'imbalance-only-close' }
    : { O: 'on-open', C: 'on-close', [EXTENDED_CLOSE]: 'extended-trading-close' };
  return meaning(types, cross, imbalanceOnly ? 'imbalance-only with cross type' : 'cross type', 'bad-cross');
}

/** On the wire a peg's offset is added to its price. The exchange counts a more aggressive offset as positive. */
export function offsetOf(difference: Price, side: OrderSide): Price | undefined {
  if (difference === 0) return undefined;
  return side === 'buy' ? difference : -difference;
}

/** The exchange routes one way: it trades here first, then takes other venues' quotes, then posts. That is SCAN. */
export function isRoutable(strategy: string): boolean {
  return meaning({ '': false, INET: false, SCAN: true }, strategy, 'route', 'bad-route');
}

const NUMERIC_ATTRIBUTES = ['minQty', 'display', 'displayRange', 'discretion', 'offset'] as const;

/** A replace on the wire states all of an order's terms, while the exchange keeps any that is left out. */
export function changesFrom(old: OrderTerms, next: OrderTerms): Partial<OrderTerms> {
  if (old.peg && !next.peg && next.type !== 'midpoint-peg-post-only')
    refuse('bad-peg', 'a replace cannot remove a peg');
  // The side stays as it is, since a Modify may have changed it.
  const { side, ...changes } = next;
  if (old.attributable) changes.attributable ??= false;
  for (const name of NUMERIC_ATTRIBUTES) if (old[name] !== undefined) changes[name] ??= 0;
  return changes;
}

/** A port, and what its orders are checked against. */
export class Desk {
  /** The MPID of an order that names none. */
  readonly mpid: string;

  constructor(
    readonly port: Port,
    readonly venue: Venue,
    private readonly otherMpids: readonly string[] | 'any' = [],
  ) {
    this.mpid = ascii(port.firm).slice(0, 4);
  }

  checkSymbol(symbol: string): void {
    if (this.venue.locate(symbol) === undefined)
      refuse('bad-symbol', `the run has no symbol ${quoted(symbol)}`);
  }

  /**
   * The cross type that an order stands for, or `none`. Either that field or the time in force may ask for the
   * Extended Trading Close, and until that began neither value was defined.
   */
  crossOf(stated: string, none: string, extendedTif: boolean): string {
    if (stated !== EXTENDED_CLOSE && !extendedTif) return stated;
    if (this.venue.rulebook().extendedClose === null)
      refuse(
        stated === EXTENDED_CLOSE ? 'bad-cross' : 'tif-not-offered',
        "the day's rules have no Extended Trading Close",
      );
    if (stated !== EXTENDED_CLOSE && stated !== none)
      refuse('bad-cross', 'the time in force and the cross type name different crosses');
    return EXTENDED_CLOSE;
  }

  checkFirm(mpid: string): void {
    const { otherMpids } = this;
    if (mpid === '' || mpid === this.mpid || otherMpids === 'any' || otherMpids.includes(mpid)) return;
    refuse(
      'bad-firm',
      `the port's firm is ${this.mpid}, not ${quoted(mpid)}; the gateway's option "mpid" allows others`,
    );
  }
}
