import { Decimal } from 'decimal.js';
import { epochMillis } from '../../market/eastern.ts';
import { DOLLAR, formatPrice } from '../../market/price.ts';
import { rejectCodes } from '../entry/codes.ts';
import type { Refusal } from '../entry/refusal.ts';
import type { Moment, Order } from '../entry/types.ts';
import { EXCHANGE_COMP_ID } from './channel.ts';
import type { Body } from './message.ts';
import type { OrderFields } from './terms.ts';
import { formatTimestamp } from './timestamp.ts';

/** The values that ExecType and OrdStatus share. */
export const STATUS = {
  new: '0',
  partial: '1',
  filled: '2',
  cancelled: '4',
  replaced: '5',
  pendingCancel: '6',
  rejected: '8',
  restated: 'D',
  pendingReplace: 'E',
} as const;

export const RESTATED = { repriced: 3, partlyCancelled: 5 } as const;
export const RESPONSE_TO = { cancel: 1, replace: 2 } as const;
const AVERAGE_PLACES = 6;
const CANCEL_REJECT = { tooLate: 0, unknownOrder: 1, brokerOption: 2 } as const;

export function statusOf({ open, filled, qty }: Order): string {
  if (open > 0) return filled > 0 ? STATUS.partial : STATUS.new;
  return filled >= qty ? STATUS.filled : STATUS.cancelled;
}

function averagePrice({ value, filled }: Order): string {
  return filled === 0
    ? '0'
    : new Decimal(value).div(filled).div(DOLLAR).toDecimalPlaces(AVERAGE_PLACES).toFixed();
}

/** The fields of every Execution Report, as for one that is no fill. */
function common(fields: OrderFields, at: Moment): Body {
  const { Account, ClientID, Symbol, Side, OrderQty } = fields;
  return {
    ExecTransType: 0,
    ExecBroker: EXCHANGE_COMP_ID,
    Account,
    ClientID,
    Symbol,
    Side,
    OrderQty,
    LastShares: 0,
    LastPx: 0,
    TransactTime: formatTimestamp(epochMillis(at.date, at.time)),
  };
}

export function orderReport(order: Order, fields: OrderFields, at: Moment): Body {
  return {
    OrderID: order.firstReference,
    ClOrdID: order.name,
    OrdStatus: statusOf(order),
    ...common(fields, at),
    OrderQty: order.qty,
    OrdType: fields.OrdType,
    Price: fields.OrdType === '1' ? undefined : fields.Price,
    TimeInForce: fields.TimeInForce,
    ExecInst: fields.ExecInst,
    MaxFloor: fields.MaxFloor,
    PegDifference: fields.PegDifference,
    DisplayInst: fields.DisplayInst,
    LeavesQty: order.open,
    CumQty: order.filled,
    AvgPx: averagePrice(order),
  };
}

/** Where the order now stands. A hidden order has no DisplayPrice. */
export function placeFields({ place }: Order): Body {
  if (!place) return {};
  return {
    Price: formatPrice(place.ranked),
    DisplayPrice: place.displayed === null ? undefined : formatPrice(place.displayed),
  };
}

export function rejectReport(name: string, fields: OrderFields, { reason }: Refusal, at: Moment): Body {
  const codes = rejectCodes(reason);
  return {
    OrderID: 'None',
    ClOrdID: name,
    ExecType: STATUS.rejected,
    OrdStatus: STATUS.rejected,
    ...common(fields, at),
    LeavesQty: 0,
    CumQty: 0,
    AvgPx: 0,
    Text: codes.fix,
    RejectCode: codes.ouch50,
  };
}

/** `request` has the fields that name the request. */
export function cancelReject(request: Body, order: Order | undefined, reason: Refusal['reason']): Body {
  const tooLate = reason === 'too-late' || reason === 'locked-in';
  const cause = !order ? 'unknownOrder' : tooLate ? 'tooLate' : 'brokerOption';
  return {
    OrderID: order?.firstReference ?? 'Unknown',
    OrdStatus: order ? statusOf(order) : STATUS.rejected,
    ...request,
    CxlRejReason: CANCEL_REJECT[cause],
    Text: rejectCodes(order ? reason : 'unknown-order').fix,
  };
}
