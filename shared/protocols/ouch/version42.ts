import type { OrderTerms } from '../../market/commands.ts';
import { DISPLAYS, EXTENDED_CLOSE, checkedSize, crossType, meaning, type Desk } from '../entry/checks.ts';
import { cancelLetter, rejectCodes } from '../entry/codes.ts';
import { refuse } from '../entry/refusal.ts';
import { WireError } from '../layout.ts';
import { isPrintable, quoted } from '../session/text.ts';
import { inbound42, outbound42, type Inbound42, type Outbound42 } from './messages42.ts';
import {
  MARKET_PRICE,
  SIDE_LETTERS,
  afterSeconds,
  acceptanceOf,
  displayOf,
  limitOf,
  priorityOf,
  sideOf,
} from './version.ts';
import type { OuchReport, OuchRequest, Version } from './version.ts';

type Enter = Extract<Inbound42, { type: 'O' }>;

const EXTENDED_TRADING_CLOSE = 99_996;
const MARKET_HOURS = 99_998;
const SYSTEM_HOURS = 99_999;
const ISO: Record<string, OrderTerms['iso']> = { N: false, Y: true, y: 'trade-at' };

const enterOf = (entered: Buffer) => inbound42.decode(entered) as Enter;
const isForOpenOrClose = ({ cross }: Enter) => cross === 'O' || cross === 'C';

function checkedToken(token: string): string {
  if (!isPrintable(token))
    throw new WireError(`the token ${quoted(token)} is blank or is not printable ASCII`);
  return token;
}

function read(bytes: Buffer): OuchRequest {
  const message = inbound42.decode(bytes);
  const token = checkedToken(message.token);
  switch (message.type) {
    case 'O':
      return { kind: 'enter', token, symbol: message.stock };
    case 'U':
      return { kind: 'replace', token, existing: checkedToken(message.existing) };
    case 'X':
      return { kind: 'cancel', token, shares: message.shares };
    case 'M':
      return { kind: 'modify', token, side: message.side, shares: message.shares };
    case 'N':
      return { kind: 'unsupported', token, what: 'Trade Now', reject: false };
  }
}

function tifOf(seconds: number): OrderTerms['tif'] {
  if (seconds === 0) return 'ioc';
  if (seconds === MARKET_HOURS) return 'market-hours';
  return afterSeconds(seconds);
}

function typeOf({ cross, display }: Enter): Pick<OrderTerms, 'type' | 'attributable' | 'peg'> {
  if (display === 'I') return { type: crossType(cross, true) };
  const shown = meaning(DISPLAYS, display, 'display', 'bad-display');
  if (cross === 'N') return shown;
  if (!'AYN'.includes(display)) refuse('bad-cross', `display ${display} is only for the continuous market`);
  if (cross === 'H') return { type: 'price-to-comply' };
  return { type: cross === 'S' ? 'supplemental' : crossType(cross, false) };
}

function terms(entered: Buffer, desk: Desk): OrderTerms {
  const order = enterOf(entered);
  desk.checkSymbol(order.stock);
  desk.checkFirm(order.firm);
  if (!'RN '.includes(order.customerType))
    refuse('unsupported', `customer type ${quoted(order.customerType)} is not supported`);
  order.cross = desk.crossOf(order.cross, 'N', order.tif === EXTENDED_TRADING_CLOSE);
  const type = typeOf(order);
  const pegged = order.display === 'M' || order.display === 'W';
  return {
    side: sideOf(order.side),
    ...type,
    qty: checkedSize(order.shares),
    price: limitOf(order.price === MARKET_PRICE ? null : order.price, order.cross, pegged),
    forHaltCross: order.cross === 'H' || undefined,
    tif: isForOpenOrClose(order) || order.cross === EXTENDED_CLOSE ? 'day' : tifOf(order.tif),
    iso: meaning(ISO, order.iso, 'ISO eligibility', 'bad-iso'),
    minQty: order.minQty || undefined,
  };
}

function amend(entered: Buffer, replace: Buffer): Buffer {
  return inbound42.encode({ ...enterOf(entered), ...inbound42.decode(replace), type: 'O' });
}

function acceptedTif(entered: Enter): number {
  if (entered.cross === EXTENDED_CLOSE) return EXTENDED_TRADING_CLOSE;
  // What a cross leaves of an order for it is always cancelled.
  return isForOpenOrClose(entered) ? 0 : Math.min(entered.tif, SYSTEM_HOURS);
}

function accepted(
  report: Extract<OuchReport, { type: 'accepted' }>,
  timestamp: number,
  desk: Desk,
): Outbound42 {
  const { order, place, cap, existing } = report;
  const entered = enterOf(report.entered);
  const fields = {
    timestamp,
    ...entered,
    ...acceptanceOf(order, entered.capacity),
    price: place?.ranked ?? cap ?? entered.price,
    tif: acceptedTif(entered),
    firm: entered.firm || desk.mpid,
    display: displayOf(entered.display === 'P' ? 'Y' : entered.display, place),
    bboWeight: ' ',
  };
  return existing === undefined ? { ...fields, type: 'A' } : { ...fields, type: 'U', existing };
}

function messageFor(report: OuchReport, timestamp: number, desk: Desk): Outbound42 | null {
  switch (report.type) {
    case 'system':
      return { type: 'S', timestamp, event: report.event };
    case 'accepted':
      return accepted(report, timestamp, desk);
    case 'rejected':
      return {
        type: 'J',
        timestamp,
        token: read(report.request).token,
        reason: rejectCodes(report.reason).ouch42,
      };
    case 'cancelled':
      return { ...report, type: 'C', timestamp, reason: cancelLetter(report.reason, 'ouch42') };
    case 'executed':
      return { ...report.fill, type: 'E', timestamp, token: report.token, shares: report.fill.qty };
    case 'broken':
      return { type: 'B', timestamp, token: enterOf(report.entered).token, match: report.match, reason: 'E' };
    case 'modified': {
      const { name, side, open } = report.order;
      return { type: 'M', timestamp, token: name, side: SIDE_LETTERS[side], shares: open };
    }
    case 'cancelPending':
    case 'cancelRejected':
      return { type: report.type === 'cancelPending' ? 'P' : 'I', timestamp, token: report.token };
    case 'priority': {
      const { token, place } = report;
      return { type: 'T', timestamp, token, ...priorityOf(place) };
    }
    case 'restated':
    case 'nextToken':
      return null;
  }
}

export const OUCH_42: Version = {
  rising: false,
  read,
  terms,
  amend,
  write(report, timestamp, desk) {
    const message = messageFor(report, timestamp, desk);
    return message && outbound42.encode(message);
  },
};
