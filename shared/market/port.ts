export const PROTOCOLS = ['OUCH', 'FLITE', 'RASH', 'QIX', 'FIX'] as const;
export type Protocol = (typeof PROTOCOLS)[number];

export const AFTER_LOCK = ['stay', 'cancel', 'adjust'] as const;
export const AFTER_CROSS = ['keep', 'cancel'] as const;
export const SELF_MATCH = ['allow', 'decrement', 'cancel-oldest', 'cancel-newest'] as const;
export const CORPORATE_ACTIONS = ['cancel', 'adjust'] as const;
export const LATE_ORDERS = ['reprice', 'reject'] as const;

/** A firm's connection, and the choices that it has made for all orders sent through it. */
export interface Port {
  name: string;
  firm: string;
  protocol: Protocol;
  marketMaker: boolean;
  afterLock: (typeof AFTER_LOCK)[number];
  afterCross: (typeof AFTER_CROSS)[number];
  selfMatch: (typeof SELF_MATCH)[number];
  corporateActions: (typeof CORPORATE_ACTIONS)[number];
  /** For a late limit-on-open or limit-on-close order that is beyond its cap. Without it, `reprice`. */
  lateOrders?: (typeof LATE_ORDERS)[number];
  /** False keeps unfilled limit-on-close orders out of the Extended Trading Close. */
  extendedClose?: boolean;
}

export const DEFAULT_FIRM = 'TEST';

/** The port that is named after a protocol, with every default. */
export function defaultPort(protocol: Protocol, firm: string = DEFAULT_FIRM): Port {
  return {
    name: protocol,
    firm,
    protocol,
    marketMaker: false,
    afterLock: 'stay',
    afterCross: 'keep',
    selfMatch: 'allow',
    corporateActions: 'cancel',
  };
}
