// Whether the rules and the port's protocol offer an order at all.
import type { OrderTerms, OrderType } from '../../market/commands.ts';
import type { Port } from '../../market/port.ts';
import { MAX_PRICE, PENNY, type Price } from '../../market/price.ts';
import type { RejectReason } from '../../market/reasons/index.ts';
import { MAX_ORDER_SIZE } from '../../market/security.ts';
import type { Order } from '../book/order.ts';
import { UNLIMITED } from '../book/sided.ts';
import type { Market } from '../state/market.ts';
import { isHidden } from './pricing/pegging.ts';
import { hasAttributes } from './terms.ts';
import { checkCap, checkCutoff, crossOf, isPast } from './timetable.ts';
import { rulesOf } from './types/index.ts';

type Refusal = RejectReason | null;
const ATTRIBUTES = [
  'attributable',
  'peg',
  'offset',
  'display',
  'minQty',
  'discretion',
  'iso',
  'routable',
] as const;
type Attribute = (typeof ATTRIBUTES)[number];

/** Rule 4702(b): the attributes that each type may have. */
const OFFERED: Record<OrderType, readonly Attribute[]> = {
  'price-to-comply': ATTRIBUTES,
  'price-to-display': ATTRIBUTES,
  'non-displayed': ['peg', 'offset', 'display', 'minQty', 'discretion', 'iso', 'routable'],
  'post-only': ['attributable', 'iso'],
  'midpoint-peg-post-only': ['peg', 'minQty'],
  supplemental: [],
  'market-maker-peg': ['attributable', 'offset'],
  'on-open': ['attributable'],
  'on-close': ['attributable'],
  'imbalance-only-open': ['attributable'],
  'imbalance-only-close': ['attributable'],
  'extended-trading-close': ['minQty'],
};

const CONFLICTS: readonly [Attribute, Attribute][] = [
  ['iso', 'routable'],
  ['iso', 'peg'],
  ['iso', 'discretion'],
  ['peg', 'discretion'],
  ['minQty', 'routable'],
  ['minQty', 'discretion'],
];

const NEEDS_NO_LIMIT: readonly OrderType[] = [
  'price-to-comply',
  'price-to-display',
  'non-displayed',
  'midpoint-peg-post-only',
  'on-open',
  'on-close',
  'extended-trading-close',
];

function checkPrice(market: Market, price: Price): Refusal {
  if (price <= 0 || price > MAX_PRICE) return 'bad-price';
  if (market.pilot.grid.allows(price)) return null;
  return market.pilot.testGroup ? 'off-pilot-increment' : 'off-increment';
}

function checkType(market: Market, port: Port, { type, tif, qty, price }: OrderTerms): Refusal {
  if (price === null && !NEEDS_NO_LIMIT.includes(type)) return 'limit-required';
  const offers = market.rulebook.protocols[port.protocol];
  if (tif === 'gtc' && !offers.goodTillCancelled) return 'tif-not-offered';
  if (typeof tif === 'object' && 'date' in tif && tif.date !== market.day.date) return 'tif-not-offered';
  if (!offers.orderTypes[type]) return 'type-not-offered';
  if (type === 'extended-trading-close') return tif === 'day' ? null : 'tif-not-offered';
  if (type === 'supplemental') {
    if (market.pilot.tradeAt) return 'supplemental-in-group-three';
    if (qty < market.roundLot) return 'supplemental-odd-lot';
  } else if (type === 'market-maker-peg') {
    if (!port.marketMaker) return 'not-market-maker';
  } else return null;
  return tif === 'ioc' ? 'tif-not-offered' : null;
}

function checkCombination(market: Market, terms: OrderTerms, order: Order): Refusal {
  const has = (name: Attribute): boolean => terms[name] !== undefined && terms[name] !== false;
  const { type, peg } = terms;
  const offers = market.rulebook.protocols[order.port.protocol];
  if (ATTRIBUTES.some((name) => has(name) && !offers.attributes[name]) || (peg && !offers.pegs[peg]))
    return 'attribute-not-offered';
  if (has('display') && (!OFFERED[type].includes('display') || (isHidden(order) && terms.tif !== 'ioc'))) {
    return 'reserve-not-displayed';
  }
  const conflicting =
    ATTRIBUTES.some((name) => has(name) && !OFFERED[type].includes(name)) ||
    CONFLICTS.some(([one, other]) => has(one) && has(other)) ||
    (has('offset') && peg !== 'primary' && peg !== 'market' && type !== 'market-maker-peg') ||
    (has('peg') && peg !== 'midpoint' && type === 'midpoint-peg-post-only') ||
    (has('attributable') && isHidden(order));
  if (conflicting) return 'conflicting-attributes';
  return terms.price === null && (has('iso') || has('discretion')) ? 'limit-required' : null;
}

function checkValues(market: Market, terms: OrderTerms, order: Order): Refusal {
  const { display = 0, displayRange, minQty, discretion, offset = 0, qty } = terms;
  if (Math.abs(offset) > MAX_PRICE) return 'bad-price';
  if (displayRange !== undefined) {
    const valid =
      displayRange >= 0 && displayRange % market.roundLot === 0 && displayRange + market.roundLot <= display;
    if (!valid) return 'bad-display-range';
  }
  if (minQty !== undefined && (minQty < market.roundLot || minQty > qty)) return 'bad-minimum';
  if (discretion === undefined) return null;
  const range = order.sign * discretion - order.limit;
  return range < PENNY || range > market.rulebook.widestDiscretion
    ? 'bad-discretion'
    : checkPrice(market, discretion);
}

/** What is wrong with an order as it is stated. */
export function checkTerms(market: Market, terms: OrderTerms, order: Order): Refusal {
  if (terms.qty < 1 || terms.qty > MAX_ORDER_SIZE) return 'bad-size';
  if (terms.forHaltCross && market.halt === null) return 'no-halt-cross';
  const refusal =
    (terms.price === null ? null : checkPrice(market, terms.price)) ?? checkType(market, order.port, terms);
  if (refusal !== null) return refusal;
  const forOneDay = order.pegged || order.limit === UNLIMITED || crossOf(order) !== null;
  if (forOneDay && terms.tif === 'gtc') return 'tif-not-offered';
  return hasAttributes(terms)
    ? (checkCombination(market, terms, order) ?? checkValues(market, terms, order))
    : null;
}

/** Rule 4702(b)(17). */
function checkExtendedClose({ day: { extendedClose } }: Market, { limit, sign }: Order): Refusal {
  if (extendedClose === null) return 'no-extended-close';
  return limit < sign * extendedClose.price ? 'limit-excludes-close' : null;
}

/** Rule 4702(b)(8)(B): a market order for Market Hours is an on-open one, or if it is late it must be routable. */
function checkEarlyMarketOrder(market: Market, { port, attributes }: Order): Refusal {
  if (!market.rulebook.protocols[port.protocol].marketOrders) return 'limit-required';
  return isPast(market, 'open', 'entry') && !attributes.routable ? 'past-opening-cutoff' : null;
}

/** What keeps an order from being entered now. One that `corrects` an error is not held to the cut-off. */
export function checkMoment(market: Market, order: Order, corrects = false): Refusal {
  if (typeof order.tif === 'number' && order.tif <= market.time) return 'already-expired';
  const { halt, day } = market;
  if (halt !== null && day.circuitBreaker?.level === 3) return 'circuit-breaker-in-force';
  if (halt !== null && (market.security.listing === 'other' || order.pegged)) return 'halted';
  const cross = crossOf(order);
  if (cross !== null) return (corrects ? null : checkCutoff(market, order, cross)) ?? checkCap(order, cross);
  if (order.type === 'extended-trading-close') return checkExtendedClose(market, order);
  if (!order.pegged) {
    if (order.limit !== UNLIMITED) return null;
    const forMarketHours = order.tif === 'market-hours';
    if (forMarketHours && day.session === 'pre-market') return checkEarlyMarketOrder(market, order);
    if (halt !== null) return forMarketHours && day.session !== 'market' ? 'market-hours-only' : null;
    if (!market.rulebook.protocols[order.port.protocol].marketOrders) return 'limit-required';
  }

  if (day.session !== 'market') return 'market-hours-only';
  const wanted = rulesOf(order).wanted(order, market.outlookOf(order), null);
  return typeof wanted === 'string' ? wanted : null;
}
