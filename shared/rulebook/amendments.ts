import type { Amendment } from './types.ts';

/** Each change to the baseline, oldest first. No other code compares a date with a rule's. */
export const AMENDMENTS: readonly Amendment[] = [
  {
    since: '2016-12-14',
    filing: 'SR-NASDAQ-2016-171',
    summary:
      'Commentary .14 to Rule 4770 is deleted. In Test Group Three, OUCH and FLITE orders no longer follow the NBBO as FIX orders do, and get only the adjustments that Rule 4770(d) lists.',
    basis: 'filed',
    changes: { groups: { G3: { repricesNativeOrders: false } } },
  },
  {
    since: '2020-02-24',
    filing: 'Release 34-85623',
    summary:
      'Under Amendment 18 to the LULD Plan, Price Bands are no longer doubled after the open, nor before the close in a Tier 2 stock above $3. The change is published, and its date is assumed.',
    basis: 'assumed',
    changes: {
      bands: {
        tier1: { doubledNearOpen: false },
        tier2: { doubledNearOpen: false, doubledNearClose: false },
        upToThreeDollars: { doubledNearOpen: false },
        underSeventyFiveCents: { doubledNearOpen: false },
      },
    },
  },
];
