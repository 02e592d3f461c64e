import type { RejectReason } from '../../market/reasons/index.ts';

/** Why the gateway refuses a request that the exchange never sees. */
export type GatewayReason =
  | 'bad-side'
  | 'bad-symbol'
  | 'bad-firm'
  | 'bad-display'
  | 'bad-cross'
  | 'bad-peg'
  | 'bad-iso'
  | 'bad-route'
  | 'bad-locate'
  | 'bad-order-type'
  | 'unsupported'
  | 'api-refused';

export interface Refusal {
  reason: RejectReason | GatewayReason;
  /** The cause in plain words. */
  why: string;
}

export class Refused extends Error {
  override readonly name = 'Refused';

  constructor(readonly refusal: Refusal) {
    super(refusal.why);
  }
}

export function refuse(reason: Refusal['reason'], why: string): never {
  throw new Refused({ reason, why });
}

/** The order is unknown, or is no longer open. */
export function isGone({ reason }: Refusal): boolean {
  return reason === 'unknown-order' || reason === 'too-late';
}
