import type { RejectReason } from '../../market/reasons/index.ts';

export interface Refusal {
  reason: RejectReason;
  /** The cause in plain words. */
  why: string;
}

export class Refused extends Error {
  override readonly name = 'Refused';

  /** `silent`: the protocol has no reply for it. */
  constructor(
    readonly refusal: Refusal,
    readonly silent = false,
  ) {
    super(refusal.why);
  }
}

export function refuse(reason: Refusal['reason'], why: string): never {
  throw new Refused({ reason, why });
}

/** Refuses a request with no reply, as Nasdaq does with a token that has been used. */
export function ignore(reason: Refusal['reason'], why: string): never {
  throw new Refused({ reason, why }, true);
}

/** The order is unknown, or is no longer open. */
export function isGone({ reason }: Refusal): boolean {
  return reason === 'unknown-order' || reason === 'too-late';
}
