import { isDate } from '../../market/calendar.ts';
import type { OrderSide, OrderTerms, Peg } from '../../market/commands.ts';
import { easternMoment } from '../../market/eastern.ts';
import { parsePrice, type Price } from '../../market/price.ts';
import { DAY } from '../../market/time.ts';
import {
  DISPLAYS,
  checkedPrice,
  checkedSize,
  crossType,
  isRoutable,
  meaning,
  offsetOf,
} from '../entry/checks.ts';
import type { Desk } from '../entry/checks.ts';
import { refuse, type Refusal } from '../entry/refusal.ts';
import type { FieldName } from './tags.ts';
import { parseTimestamp } from './timestamp.ts';

/** The fields that say what an order is. */
export const ORDER_FIELDS = [
  'Account',
  'ClientID',
  'Symbol',
  'Side',
  'OrderQty',
  'OrdType',
  'Price',
  'HandlInst',
  'ExecInst',
  'TimeInForce',
  'ExpireTime',
  'MinQty',
  'MaxFloor',
  'DisplayRange',
  'PegDifference',
  'DisplayInst',
  'CrossTradeFlag',
  'DisplayPrice',
  'DisplayExecInst',
  'DisplayPegDifference',
  'DiscretionInst',
  'DiscretionOffset',
  'LocateReqd',
  'Rule80A',
  'ExecBroker',
] as const satisfies FieldName[];
export type OrderFields = Partial<Record<(typeof ORDER_FIELDS)[number], string>>;

const SIDES: Record<string, OrderSide> = { 1: 'buy', 2: 'sell', 5: 'short', 6: 'short-exempt' };

interface Instructions {
  peg?: Peg | 'market-maker';
  iso?: OrderTerms['iso'];
}
const INSTRUCTIONS: Record<string, Instructions> = {
  M: { peg: 'midpoint' },
  P: { peg: 'market' },
  R: { peg: 'primary' },
  Q: { peg: 'market-maker' },
  N: {},
  b: {},
  f: { iso: true },
  y: { iso: 'trade-at' },
};

export function instructionsOf({ ExecInst = '' }: OrderFields): Instructions {
  const letters = ExecInst.split(' ').filter(Boolean);
  const all = letters.map((letter) =>
    meaning(INSTRUCTIONS, letter, 'ExecInst', letter === 'I' ? 'bad-peg' : 'unsupported'),
  );
  if (new Set(letters.filter((letter) => 'MPRQN'.includes(letter))).size > 1)
    refuse('bad-peg', 'ExecInst names more than one peg');
  return {
    peg: all.find(({ peg }) => peg)?.peg,
    iso: letters.includes('y') ? 'trade-at' : letters.includes('f'),
  };
}

/** The cross that the order is for, if any: `O`, `C` or `A`. */
function crossOf({ CrossTradeFlag, TimeInForce }: OrderFields, desk: Desk): string | undefined {
  const implied = TimeInForce === '2' ? 'O' : TimeInForce === '7' ? 'C' : undefined;
  if (implied && CrossTradeFlag && implied !== CrossTradeFlag)
    refuse('bad-cross', 'TimeInForce and CrossTradeFlag name different crosses');
  return desk.crossOf(CrossTradeFlag ?? implied ?? '', '', TimeInForce === 'E') || undefined;
}

function kindOf(
  fields: OrderFields,
  peg: Instructions['peg'],
  cross: string | undefined,
): Pick<OrderTerms, 'type' | 'peg' | 'attributable'> {
  const { DisplayInst = 'Y' } = fields;
  if (DisplayInst === 'I') {
    if (peg) refuse('bad-cross', 'an imbalance-only order cannot be pegged');
    return { type: crossType(cross ?? '', true) };
  }
  const shown = meaning(DISPLAYS, DisplayInst, 'DisplayInst', 'bad-display');
  if (cross !== undefined) {
    if (peg || !'AYN'.includes(DisplayInst))
      refuse('bad-cross', 'pegs and Post-Only Orders are only for the continuous market');
    return { type: crossType(cross, false) };
  }
  if (DisplayInst === 'M' || DisplayInst === 'W') {
    if (peg && peg !== 'midpoint') refuse('bad-peg', `DisplayInst ${DisplayInst} is pegged to the midpoint`);
    return shown;
  }
  if (peg === 'market-maker') {
    if (!'AY'.includes(DisplayInst))
      refuse('bad-display', 'a Market Maker Peg Order needs DisplayInst Y or A');
    return { type: 'market-maker-peg' };
  }
  return peg === 'midpoint' && fields.DisplayInst === undefined
    ? { type: 'non-displayed', peg }
    : { type: shown.type, attributable: shown.attributable, peg };
}

function tifOf(fields: OrderFields, cross: string | undefined): OrderTerms['tif'] {
  const named = {
    0: 'market-hours',
    1: 'day',
    2: 'day',
    3: 'ioc',
    5: 'day',
    6: null,
    7: 'day',
    A: 'day',
    E: 'day',
  } as const;
  const tif = meaning(named, fields.TimeInForce ?? '0', 'TimeInForce', 'tif-not-offered');
  if (cross) return 'day';
  if (tif) return tif;
  const millis = parseTimestamp(fields.ExpireTime ?? '');
  const expiry = Number.isNaN(millis) ? undefined : easternMoment(millis);
  if (!(expiry && isDate(expiry.date) && expiry.time >= 0 && expiry.time < DAY))
    refuse('tif-not-offered', "TimeInForce 6 needs an ExpireTime on the run's trading day");
  return expiry;
}

function amount(text: string | undefined, name: string, reason: Refusal['reason']): Price {
  return parsePrice(text ?? 0) ?? refuse(reason, `${name} is finer than $0.0001, or too large`);
}

function shares(text: string | undefined, name: string, reason: Refusal['reason']): number | undefined {
  const count = Number(text ?? 0);
  if (!Number.isSafeInteger(count) || count < 0) refuse(reason, `${name} must be a whole number of shares`);
  return count || undefined;
}

function limitOf({ OrdType = '', Price }: OrderFields, pegged: boolean): Price | null {
  const needsLimit = meaning({ 1: false, 2: true, P: false }, OrdType, 'OrdType', 'bad-order-type');
  if (OrdType === 'P' && !pegged) refuse('bad-peg', 'OrdType P needs a peg in ExecInst');
  if (OrdType === '1' || (!needsLimit && Number(Price ?? 0) === 0)) return null;
  if (Price === undefined) refuse('limit-required', 'a limit order needs a Price');
  return checkedPrice(parsePrice(Price));
}

/** Discretion is stated either way: by the standard's offset, or Nasdaq's way, as a Price beyond a DisplayPrice. */
function pricesOf(fields: OrderFields, limit: Price | null): Pick<OrderTerms, 'price' | 'discretion'> {
  if (fields.DisplayExecInst ?? fields.DisplayPegDifference)
    refuse('bad-peg', 'a pegged display price is not supported');
  meaning({ 0: true }, fields.DiscretionInst ?? '0', 'DiscretionInst', 'unsupported');
  const offset = amount(fields.DiscretionOffset, 'DiscretionOffset', 'bad-discretion');
  const shown = amount(fields.DisplayPrice, 'DisplayPrice', 'bad-discretion');
  if (offset === 0 && (shown === 0 || shown === limit)) return { price: limit };
  if (limit === null || (offset && shown))
    refuse('bad-discretion', 'discretion needs a Price, and one of DisplayPrice and DiscretionOffset');
  return { price: checkedPrice(shown || limit), discretion: checkedPrice(limit + offset, 'bad-discretion') };
}

/** An order's terms in Nasdaq's dialect. Throws a Refusal for any that is not supported. */
export function termsOf(fields: OrderFields, desk: Desk): OrderTerms {
  desk.checkSymbol(fields.Symbol ?? '');
  desk.checkFirm(fields.ClientID ?? '');
  meaning({ 1: true }, fields.HandlInst ?? '', 'HandlInst', 'unsupported');
  const side = meaning(SIDES, fields.Side ?? '', 'Side', 'bad-side');
  if (side !== 'buy' && side !== 'sell' && fields.LocateReqd !== 'N')
    refuse('bad-locate', 'a short sale needs LocateReqd (114) N');
  const { peg, iso } = instructionsOf(fields);
  const cross = crossOf(fields, desk);
  const kind = kindOf(fields, peg, cross);
  return {
    side,
    ...kind,
    qty: checkedSize(Number(fields.OrderQty)),
    ...pricesOf(fields, limitOf(fields, Boolean(peg ?? kind.peg) || fields.DisplayInst === 'W')),
    tif: tifOf(fields, cross),
    iso,
    minQty: shares(fields.MinQty, 'MinQty', 'bad-minimum'),
    display: shares(fields.MaxFloor, 'MaxFloor', 'bad-display-range'),
    displayRange: shares(fields.DisplayRange, 'DisplayRange', 'bad-display-range'),
    offset: offsetOf(amount(fields.PegDifference, 'PegDifference', 'bad-offset'), side),
    routable: isRoutable(fields.ExecBroker ?? '') || undefined,
  };
}
