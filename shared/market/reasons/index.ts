import { CANCEL_REASONS } from './cancels.ts';
import { MARKET_REASONS } from './market.ts';
import { ORDER_REASONS } from './orders.ts';
import { REJECT_REASONS } from './rejects.ts';

export { CANCEL_REASONS, MARKET_REASONS, ORDER_REASONS, REJECT_REASONS };

export const REASONS = { ...REJECT_REASONS, ...CANCEL_REASONS, ...ORDER_REASONS, ...MARKET_REASONS };

export type RejectReason = keyof typeof REJECT_REASONS;
export type CancelReason = keyof typeof CANCEL_REASONS;
export type OrderReason = keyof typeof ORDER_REASONS;
export type MarketReason = keyof typeof MARKET_REASONS;
export type Reason = keyof typeof REASONS;

/** The cause in plain words. A code from a later release is given back as it is. */
export function explain(reason: string): string {
  return Object.hasOwn(REASONS, reason) ? REASONS[reason as Reason] : reason;
}
