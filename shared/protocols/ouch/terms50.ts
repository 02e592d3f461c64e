import type { OrderTerms } from '../../market/commands.ts';
import type { Price } from '../../market/price.ts';
import {
  EXTENDED_CLOSE,
  checkedPrice,
  checkedSize,
  crossType,
  isRoutable,
  meaning,
  offsetOf,
  type Desk,
} from '../entry/checks.ts';
import { refuse } from '../entry/refusal.ts';
import { optionName, optionsOf, type Options } from './appendage.ts';
import type { Inbound50 } from './messages50.ts';
import { MARKET_PRICE, afterSeconds, limitOf, sideOf } from './version.ts';

export type Enter50 = Extract<Inbound50, { type: 'O' }>;
type Kind = Pick<OrderTerms, 'type' | 'peg' | 'attributable'>;

/** $200,000.00, the 4.2 market price, and the greatest integer of each width, signed or not. */
const MARKET_PRICES = [2_000_000_000n, BigInt(MARKET_PRICE), 2n ** 32n - 1n, 2n ** 63n - 1n, 2n ** 64n - 1n];
const SECONDS_IN_DAY = 86_400;

const DISPLAYS: Record<string, Kind> = {
  Y: { type: 'price-to-comply' },
  N: { type: 'non-displayed' },
  A: { type: 'price-to-display', attributable: true },
};
const MIDPOINT: Kind = { type: 'non-displayed', peg: 'midpoint' };
const PRICE_TYPES: Record<string, Partial<Kind>> = {
  L: {},
  P: { peg: 'market' },
  R: { peg: 'primary' },
  M: MIDPOINT,
  m: MIDPOINT,
  Q: { type: 'market-maker-peg' },
};

/** Options of which only these values are supported. */
const ONLY: Partial<Record<keyof Options, unknown[]>> = {
  customerType: ['R', 'N', ' '],
  postOnly: ['P', 'N'],
  discretionPriceType: ['L'],
  discretionPegOffset: [0],
  tradeNow: ['N', ' '],
  handleInst: ['I', ' '],
  sharesLocated: ['Y', 'N'],
  userRefIdx: [0],
  secondaryReference: [],
  bboWeight: [],
  displayQuantity: [],
  displayPrice: [],
};

function checkedOptions({ appendage = [] }: Enter50): Options {
  const options = optionsOf(appendage);
  for (const { tag } of appendage) {
    const name = optionName(tag) ?? refuse('unsupported', `appendage tag ${tag} is not supported`);
    if (ONLY[name]?.includes(options[name]) === false)
      refuse('unsupported', `this value of appendage tag ${tag} (${name}) is not supported`);
  }
  return options;
}

function kindOf({ display, cross }: Enter50, { priceType = 'L', postOnly, handleInst }: Options): Kind {
  const shown = meaning(DISPLAYS, display, 'display', 'bad-display');
  const kind = Object.assign({}, shown, meaning(PRICE_TYPES, priceType, 'price type', 'bad-peg'));
  if (cross !== 'N' || handleInst === 'I') {
    if (priceType !== 'L' || postOnly === 'P')
      refuse('bad-cross', 'pegs and Post-Only Orders are only for the continuous market');
    if (handleInst === 'I') return { type: crossType(cross, true) };
    return {
      type: cross === 'H' ? 'price-to-comply' : cross === 'S' ? 'supplemental' : crossType(cross, false),
    };
  }
  if (priceType === 'Q' && display === 'N') refuse('bad-display', 'a Market Maker Peg Order is displayed');
  if (postOnly !== 'P') return kind;
  // The exchange refuses a hidden order that is attributable.
  if (kind.peg === 'midpoint') return { type: 'midpoint-peg-post-only', attributable: kind.attributable };
  if (priceType !== 'L') refuse('bad-peg', 'a Post-Only Order may be pegged only to the midpoint');
  if (display === 'N')
    refuse('bad-display', 'a Post-Only Order is displayed, unless it is pegged to the midpoint');
  return { ...kind, type: 'post-only' };
}

function tifOf({ tif, cross }: Enter50, { expireTime = 0 }: Options): OrderTerms['tif'] {
  const named = { 0: 'market-hours', 3: 'ioc', 5: 'day', 6: null, E: 'day' } as const;
  const known = meaning(named, tif, 'time in force', 'tif-not-offered');
  if (cross === 'O' || cross === 'C' || cross === EXTENDED_CLOSE) return 'day';
  if (known) return known;
  if (expireTime < 1 || expireTime >= SECONDS_IN_DAY)
    refuse('tif-not-offered', 'time in force 6 needs an ExpireTime of 1 to 86,399 seconds');
  return afterSeconds(expireTime);
}

const priceIn = (price: bigint): Price | null => (MARKET_PRICES.includes(price) ? null : Number(price));

/** The terms of an OUCH 5.0 Enter Order message. */
export function terms50(entered: Enter50, desk: Desk): OrderTerms {
  desk.checkSymbol(entered.stock);
  const options = checkedOptions(entered);
  desk.checkFirm(options.firm ?? '');
  const order = { ...entered, cross: desk.crossOf(entered.cross, 'N', entered.tif === 'E') };
  const kind = kindOf(order, options);
  const side = sideOf(order.side);
  const pegged = (options.priceType ?? 'L') !== 'L';
  const { pegOffset, discretionPrice } = options;
  return {
    side,
    ...kind,
    qty: checkedSize(order.shares),
    price: limitOf(priceIn(order.price), order.cross, pegged),
    forHaltCross: order.cross === 'H' || undefined,
    tif: tifOf(order, options),
    iso: meaning({ Y: true, N: false }, order.iso, 'ISO eligibility', 'bad-iso'),
    minQty: options.minQty || undefined,
    display: options.maxFloor || undefined,
    displayRange: options.randomReserves || undefined,
    offset: offsetOf(pegOffset ?? 0, side),
    discretion: discretionPrice ? checkedPrice(Number(discretionPrice), 'bad-discretion') : undefined,
    routable: isRoutable(options.route ?? '') || undefined,
  };
}
