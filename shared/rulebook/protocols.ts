import type { Protocol } from '../market/port.ts';
import type { ProtocolRules } from './types.ts';

const MANAGED: ProtocolRules = {
  managed: true,
  orderTypes: {
    'price-to-comply': true,
    'price-to-display': true,
    'non-displayed': true,
    'post-only': true,
    'midpoint-peg-post-only': true,
    supplemental: false,
    'market-maker-peg': true,
    'on-open': true,
    'on-close': true,
    'imbalance-only-open': true,
    'imbalance-only-close': true,
    'extended-trading-close': false,
  },
  attributes: {
    attributable: true,
    peg: true,
    offset: true,
    display: true,
    minQty: true,
    discretion: true,
    iso: true,
    routable: true,
  },
  pegs: { midpoint: true, primary: true, market: true },
  goodTillCancelled: true,
  marketOrders: true,
};

const FLITE: ProtocolRules = {
  managed: false,
  orderTypes: { ...MANAGED.orderTypes, 'market-maker-peg': false },
  attributes: { ...MANAGED.attributes, display: false, discretion: false, routable: false },
  pegs: { midpoint: true, primary: false, market: false },
  goodTillCancelled: false,
  marketOrders: false,
};

/** What each protocol offers in the baseline. */
export const OFFERS: Record<Protocol, ProtocolRules> = {
  OUCH: { ...FLITE, orderTypes: { ...FLITE.orderTypes, supplemental: true } },
  FLITE,
  RASH: MANAGED,
  QIX: MANAGED,
  FIX: MANAGED,
};
