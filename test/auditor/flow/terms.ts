import { ORDER_SIDES, ORDER_TYPES, PEGS, type OrderTerms } from '../../../shared/market/commands.ts';
import type { TradingHours } from '../../../shared/market/calendar.ts';
import type { Port } from '../../../shared/market/port.ts';
import { MINUTE, SECOND } from '../../../shared/market/time.ts';
import type { FairPrice } from './prices.ts';
import { weighted, type Attribute, type OrderKind, type Random, type Style } from './style.ts';

export interface Setting {
  random: Random;
  style: Style;
  fair: FairPrice;
  ports: Port[];
  hours: TradingHours;
  time: number;
}

const managed = (port: Port) => port.protocol !== 'OUCH' && port.protocol !== 'FLITE';

/** The ports that offer each kind of order, where not all do. */
const OFFERED: Partial<Record<OrderKind, (port: Port) => boolean>> = {
  reserve: managed,
  primaryPeg: managed,
  marketPeg: managed,
  market: managed,
  marketMakerPeg: (port) => managed(port) && port.marketMaker,
  supplemental: (port) => port.protocol === 'OUCH',
};
const MARKET_HOURS_ONLY: OrderKind[] = [
  'midpointPeg',
  'midpointPostOnly',
  'primaryPeg',
  'marketPeg',
  'marketMakerPeg',
  'market',
];

const has = ({ random, style }: Setting, attribute: Attribute) => random.chance(style.attributes[attribute]);

export function randomSize(setting: Setting): number {
  const { random } = setting;
  if (has(setting, 'block')) return random.pick([4900, 5000, 5000, 6000, 12_000]);
  if (has(setting, 'oddLot')) return random.pick([1, 30, 50, 50, 70, 99, 150, 250]);
  return 100 * random.pick([1, 1, 1, 2, 2, 3, 5, 10]);
}

/** Mostly near the fair price and on either side of it. Now and then far enough to meet a band or a collar. */
export function randomLimit({ random, style, fair }: Setting, sign: number): number {
  if (random.chance(0.04)) return fair.times(1 + sign * random.pick([-0.12, 0.04, 0.07, 0.12, 0.3]));
  return fair.away(sign * random.between(-style.reach, Math.ceil(style.reach * 0.7)));
}

function timeInForce(setting: Setting, port: Port, immediate: boolean): OrderTerms['tif'] {
  const { random, time, hours } = setting;
  if (immediate && has(setting, 'ioc')) return 'ioc';
  if (managed(port) && has(setting, 'gtc')) return 'gtc';
  const forOpen = isBeforeOpen(time, hours) && random.chance(2 * setting.style.attributes.marketHours);
  if (forOpen || (time < hours.close && has(setting, 'marketHours'))) return 'market-hours';
  if (!has(setting, 'timed')) return 'day';
  return Math.min(hours.end, time + random.pick([SECOND, 15 * SECOND, MINUTE, 5 * MINUTE, 60 * MINUTE]));
}

function addMinimum(setting: Setting, terms: OrderTerms): void {
  if (terms.qty >= 100 && has(setting, 'minQty')) {
    terms.minQty = 100 * setting.random.between(1, Math.min(5, Math.floor(terms.qty / 100)));
  }
}

function addLimitAttributes(setting: Setting, port: Port, terms: OrderTerms, sign: number): void {
  const { random, fair } = setting;
  if (terms.type !== 'non-displayed' && has(setting, 'attributable')) terms.attributable = true;
  if (has(setting, 'iso')) terms.iso = random.pick([true, 'trade-at'] as const);
  if (terms.type === 'post-only') return;
  if (terms.display === undefined) addMinimum(setting, terms);
  if (!managed(port)) return;
  if (terms.iso || terms.minQty) return;
  if (has(setting, 'routable')) terms.routable = true;
  if (has(setting, 'discretion')) {
    const price = terms.price as number;
    const far = fair.away(sign * random.between(1, 4), price);
    terms.discretion = Math.abs(far - price) < 100 ? fair.snap(price + sign * 200) : far;
  }
}

function crossTerms(setting: Setting, terms: OrderTerms): void {
  const { random, time, hours } = setting;
  const opening = time < hours.open && random.chance(0.8);
  const late = time >= (opening ? hours.open - SECOND * 30 : hours.close - 2 * MINUTE);
  terms.tif = 'day';
  if (time >= hours.close) {
    terms.type = random.chance(0.9) ? 'extended-trading-close' : 'on-close';
    if (random.chance(0.7)) terms.price = null;
    addMinimum(setting, terms);
  } else if (random.chance(late ? 0.7 : 0.2)) {
    terms.type = opening ? 'imbalance-only-open' : 'imbalance-only-close';
  } else {
    terms.type = opening ? 'on-open' : 'on-close';
    if (random.chance(0.25)) terms.price = null;
  }
}

function wildTerms(setting: Setting, terms: OrderTerms): void {
  const { random, fair, time } = setting;
  const options = {
    type: ORDER_TYPES,
    side: ORDER_SIDES,
    tif: ['ioc', 'gtc', 'market-hours', time, Math.max(0, time - SECOND)],
    price: [null, 1, fair.value + 1, fair.value + 100, 1_999_999_500],
    qty: [1, 999_999, 1_000_000],
    attributable: [true],
    peg: PEGS,
    offset: [-500, -100, 1, 100, 500, 50_000],
    display: [50, 100, 250],
    displayRange: [100, 150],
    minQty: [50, 100, 300],
    discretion: [fair.away(2), fair.away(-2), fair.value + 20_000],
    iso: [true, 'trade-at'],
    routable: [true],
  };
  for (const [key, values] of Object.entries(options)) {
    if (random.chance(key === 'type' ? 0.7 : 0.17)) Object.assign(terms, { [key]: random.pick(values) });
  }
}

const isBeforeOpen = (time: number, { open }: TradingHours) => time < open && time >= open - 10 * MINUTE;

function pickKind({ random, style, time, hours }: Setting): OrderKind {
  const kind = weighted(random, style.kinds);
  const nearBell =
    isBeforeOpen(time, hours) || (time >= hours.close - 15 * MINUTE && time <= hours.close + 5 * MINUTE);
  if (nearBell && random.chance(style.kinds.cross / 50)) return 'cross';
  if (kind === 'market' && time < hours.open) return kind;
  const open = time >= hours.open && time < hours.close;
  const doomed = kind === 'cross' ? time >= hours.close : !open && MARKET_HOURS_ONLY.includes(kind);
  return doomed && random.chance(0.9) ? 'comply' : kind;
}

/** An order, and a port that offers it. */
export function randomOrder(setting: Setting): { port: Port; terms: OrderTerms } {
  const { random, fair, ports } = setting;
  const kind = pickKind(setting);
  const offering = ports.filter(OFFERED[kind] ?? (() => true));
  const port = random.pick(offering.length > 0 ? offering : ports);
  const sign = random.pick([1, -1]);
  const sale = has(setting, 'short') ? random.pick(['short', 'short', 'short-exempt'] as const) : 'sell';
  const terms: OrderTerms = {
    side: sign > 0 ? 'buy' : sale,
    qty: randomSize(setting),
    price: randomLimit(setting, sign),
    type: 'price-to-comply',
    tif: timeInForce(setting, port, kind !== 'supplemental' && kind !== 'marketMakerPeg'),
  };
  const tick = Math.max(100, fair.away(1) - fair.value);
  const loosen = () => {
    if (terms.tif === 'gtc') terms.tif = 'day';
    if (random.chance(0.6)) terms.price = random.chance(0.5) ? null : fair.away(sign * 12);
  };

  switch (kind) {
    case 'reserve':
      terms.type = random.pick(['price-to-comply', 'price-to-comply', 'price-to-display'] as const);
      terms.display = random.pick([100, 100, 200, 250, 300]);
      terms.qty += 100 * random.between(1, 8);
      if (terms.display >= 200 && random.chance(0.3)) terms.displayRange = 100;
      addLimitAttributes(setting, port, terms, sign);
      break;
    case 'comply':
    case 'display':
    case 'hidden':
    case 'postOnly':
      terms.type = LIMIT_TYPES[kind];
      addLimitAttributes(setting, port, terms, sign);
      break;
    case 'midpointPeg':
      Object.assign(terms, { type: 'non-displayed', peg: 'midpoint' });
      loosen();
      addMinimum(setting, terms);
      break;
    case 'midpointPostOnly':
      terms.type = 'midpoint-peg-post-only';
      loosen();
      break;
    case 'primaryPeg':
    case 'marketPeg':
      terms.type = random.pick(['price-to-comply', 'price-to-display', 'non-displayed'] as const);
      terms.peg = kind === 'primaryPeg' ? 'primary' : 'market';
      if (random.chance(0.5)) terms.offset = tick * random.pick([-2, -1, -1, 1]);
      loosen();
      break;
    case 'marketMakerPeg':
      terms.type = 'market-maker-peg';
      if (terms.tif === 'gtc') terms.tif = 'day';
      if (random.chance(0.3)) terms.offset = tick * random.between(1, 3);
      break;
    case 'supplemental':
      terms.type = 'supplemental';
      terms.qty = 100 * random.between(1, 10);
      terms.price = fair.away(sign * random.between(-1, 4));
      break;
    case 'market':
      terms.price = null;
      if (terms.tif !== 'ioc') terms.tif = setting.time < setting.hours.open ? 'market-hours' : 'day';
      if (has(setting, 'routable')) terms.routable = true;
      break;
    case 'cross':
      crossTerms(setting, terms);
      break;
    case 'wild':
      wildTerms(setting, terms);
  }
  return { port, terms };
}

const LIMIT_TYPES = {
  comply: 'price-to-comply',
  display: 'price-to-display',
  hidden: 'non-displayed',
  postOnly: 'post-only',
} as const;
