import type { Desk } from '../entry/checks.ts';
import { cancelLetter, rejectCodes } from '../entry/codes.ts';
import type { Refusal } from '../entry/refusal.ts';
import { elementsOf, optionName, optionsOf, type OptionName } from './appendage.ts';
import { inbound50, outbound50, type Inbound50, type Outbound50 } from './messages50.ts';
import { terms50, type Enter50 } from './terms50.ts';
import { SIDE_LETTERS, acceptanceOf, displayOf, priorityOf } from './version.ts';
import type { OuchReport, OuchRequest, Version } from './version.ts';

const UNSUPPORTED = { C: 'Mass Cancel', D: 'Disable Order Entry', E: 'Enable Order Entry' };
/** A Replace Order message cannot state these, so they carry over. Any other option that it omits is dropped. */
const KEPT: (OptionName | undefined)[] = ['firm', 'route'];
/** The options that a Replaced message may carry. */
const ECHOED: (OptionName | undefined)[] = [
  'firm',
  'minQty',
  'maxFloor',
  'priceType',
  'postOnly',
  'expireTime',
  'tradeNow',
  'handleInst',
];

/** What a cross leaves of an order for it is always cancelled, whatever its time in force was. */
const CROSS_TIFS: Record<string, string> = { O: '3', C: '3', A: 'E' };

const NOT_OFFERED = { maxFloor: 0x04, pegging: 0x11, routing: 0x16 };

const enterOf = (entered: Buffer) => inbound50.decode(entered) as Enter50;

function read(bytes: Buffer): OuchRequest {
  const message = inbound50.decode(bytes);
  if (message.type === 'Q') return { kind: 'query', token: '' };
  const token = String(message.token);
  if (message.type === 'O') return { kind: 'enter', token, symbol: message.stock };
  if (message.type === 'U') return { kind: 'replace', token, existing: String(message.existing) };
  if (message.type !== 'X' && message.type !== 'M')
    return { kind: 'unsupported', token, what: UNSUPPORTED[message.type], reject: true };
  // The same UserRefNum on another channel is another order.
  if (optionsOf(message.appendage).userRefIdx)
    return { kind: 'unsupported', token, what: 'UserRefIdx', reject: false };
  if (message.type === 'X' || message.shares === 0) return { kind: 'cancel', token, shares: message.shares };
  return { kind: 'modify', token, side: message.side, shares: message.shares };
}

function amend(entered: Buffer, replace: Buffer): Buffer {
  const old = enterOf(entered);
  const changes = inbound50.decode(replace);
  const kept = (old.appendage ?? []).filter(({ tag }) => KEPT.includes(optionName(tag)));
  const stated = (changes.appendage ?? []).filter(({ tag }) => !kept.some((each) => each.tag === tag));
  return inbound50.encode({ ...old, ...changes, type: 'O', appendage: [...kept, ...stated] });
}

function accepted(
  report: Extract<OuchReport, { type: 'accepted' }>,
  timestamp: number,
  desk: Desk,
): Outbound50 {
  const { order, place, cap, existing } = report;
  const entered = enterOf(report.entered);
  const { appendage = [] } = entered;
  const firm = elementsOf({ firm: optionsOf(appendage).firm || desk.mpid });
  const others = appendage.filter(({ tag }) => optionName(tag) !== 'firm');
  const fields = {
    timestamp,
    ...entered,
    ...acceptanceOf(order, entered.capacity),
    price: BigInt(place?.ranked ?? cap ?? entered.price),
    tif: CROSS_TIFS[entered.cross] ?? entered.tif,
    display: displayOf(entered.display, place),
  };
  if (existing === undefined) return { ...fields, type: 'A', appendage: [...firm, ...others] };
  const echoed = others.filter(({ tag }) => ECHOED.includes(optionName(tag)));
  return { ...fields, type: 'U', existing: Number(existing), appendage: [...firm, ...echoed] };
}

/** The exchange says only that the port does not offer an attribute. The protocol has a code for each. */
function notOffered({ appendage }: Inbound50): number {
  const { maxFloor, route, priceType = 'L' } = optionsOf(appendage);
  if (maxFloor) return NOT_OFFERED.maxFloor;
  if (route) return NOT_OFFERED.routing;
  return priceType === 'L' ? rejectCodes('unsupported').ouch50 : NOT_OFFERED.pegging;
}

function rejected(request: Inbound50, cause: Refusal['reason'], timestamp: number): Outbound50 {
  const reason = cause === 'attribute-not-offered' ? notOffered(request) : rejectCodes(cause).ouch50;
  const token = 'token' in request ? request.token : 0;
  return { type: 'J', timestamp, token, reason, clOrdId: 'clOrdId' in request ? request.clOrdId : '' };
}

function messageFor(report: OuchReport, timestamp: number, desk: Desk): Outbound50 {
  const about = { timestamp, token: 'token' in report ? Number(report.token) : 0 };
  switch (report.type) {
    case 'system':
      return { type: 'S', timestamp, event: report.event };
    case 'accepted':
      return accepted(report, timestamp, desk);
    case 'rejected':
      return rejected(inbound50.decode(report.request), report.reason, timestamp);
    case 'cancelled':
      return { type: 'C', ...about, shares: report.shares, reason: cancelLetter(report.reason, 'ouch50') };
    case 'executed': {
      const { qty, price, liquidity, match } = report.fill;
      return { type: 'E', ...about, shares: qty, price: BigInt(price), liquidity, match };
    }
    case 'broken': {
      const { token, clOrdId } = enterOf(report.entered);
      return { type: 'B', timestamp, token, match: report.match, reason: 'E', clOrdId };
    }
    case 'modified': {
      const { name, side, open } = report.order;
      return { type: 'M', timestamp, token: Number(name), side: SIDE_LETTERS[side], shares: open };
    }
    case 'cancelPending':
      return { type: 'P', ...about };
    case 'cancelRejected':
      return { type: 'I', ...about };
    case 'priority':
      return { type: 'T', ...about, ...priorityOf(report.place), price: BigInt(report.place.ranked) };
    case 'restated': {
      const { place, shares } = report;
      const appendage = elementsOf({
        secondaryReference: place.reference,
        displayQuantity: shares,
        displayPrice: place.displayed === null ? undefined : BigInt(place.displayed),
      });
      return { type: 'R', ...about, reason: shares === undefined ? 'P' : 'R', appendage };
    }
    case 'nextToken':
      return { type: 'Q', ...about };
  }
}

export const OUCH_50: Version = {
  rising: true,
  read,
  terms: (entered, desk) => terms50(enterOf(entered), desk),
  amend,
  write: (report, timestamp, desk) => outbound50.encode(messageFor(report, timestamp, desk)),
};
