// The rulebook's main figures, in words.
import type { OrderType } from '../../shared/market/commands.ts';
import { PROTOCOLS } from '../../shared/market/port.ts';
import { PILOT_GROUPS } from '../../shared/market/security.ts';
import type {
  BandClass,
  BandWidth,
  GroupRules,
  ProtocolRules,
  Rulebook,
} from '../../shared/rulebook/types.ts';
import { counted } from '../../shared/scenario/text.ts';
import { GROUP_NAMES } from '../../shared/scenario/words.ts';
import { auctionRows } from './auctions.ts';
import { clauses, dollars, span, type Row } from './phrases.ts';

const BAND_CLASSES: Record<BandClass, string> = {
  tier1: 'Bands, Tier 1 above $3',
  tier2: 'Bands, Tier 2 above $3',
  upToThreeDollars: 'Bands, $0.75 to $3',
  underSeventyFiveCents: 'Bands, under $0.75',
};

function describeGroup({ increment, tradingIncrement, tradeAt, repricesNativeOrders }: GroupRules): string {
  const { fromADollar, belowADollar } = increment;
  return clauses(
    `${tradingIncrement ? 'orders and trades' : 'orders'} in steps of ${dollars(fromADollar)}` +
      (belowADollar === fromADollar ? '' : `, or ${dollars(belowADollar)} under $1`),
    tradeAt && 'Trade-at',
    repricesNativeOrders && 'OUCH and FLITE orders follow the NBBO',
  );
}

function describeBand(
  { percent, atMost, doubledNearOpen, doubledNearClose }: BandWidth,
  { near }: Rulebook,
): string {
  const doubled = [
    doubledNearOpen && `the first ${span(near.open)}`,
    doubledNearClose && `the last ${span(near.close)}`,
  ].filter(Boolean);
  return clauses(
    `${percent}%${atMost === Infinity ? '' : `, and at most ${dollars(atMost)}`}`,
    doubled.length > 0 && `doubled in ${doubled.join(' and ')}`,
  );
}

function describeProtocol(offers: ProtocolRules, all: ProtocolRules[]): string {
  const exists = (type: string): boolean => all.some(({ orderTypes }) => orderTypes[type as OrderType]);
  const lacks = (choices: Record<string, boolean>): string[] =>
    Object.keys(choices).filter((name) => !choices[name]);
  const lacking = [
    ...lacks(offers.orderTypes).filter(exists),
    ...lacks(offers.attributes),
    ...lacks(offers.pegs).map((peg) => `${peg} peg`),
    ...lacks({ gtc: offers.goodTillCancelled, 'market orders outside a cross': offers.marketOrders }),
  ];
  return clauses(
    offers.managed ? 'repriced as the market moves' : 'priced on entry',
    lacking.length > 0 && `not offered: ${lacking.join(', ')}`,
  );
}

export function inForce(rulebook: Rulebook): Row[] {
  const { roundLot, groups, bands, limitState, tripledBands, openedOnQuotes, review, protocols } = rulebook;
  return [
    ['Round lot', counted(roundLot, 'share')],
    ...PILOT_GROUPS.map((group): Row => [GROUP_NAMES[group], describeGroup(groups[group])]),
    ...Object.entries(BAND_CLASSES).map(([key, name]): Row => [
      name,
      describeBand(bands[key as BandClass], rulebook),
    ]),
    ['Limit State', `a pause follows after ${span(limitState)}`],
    [
      'With no opening trade',
      `the bands start from the ${openedOnQuotes === 'midpoint' ? 'quote midpoint' : 'previous close'}`,
    ],
    [
      'Failed reopening',
      `${span(tripledBands.after)} into the pause, bands ${tripledBands.times} times as wide for ${span(tripledBands.lasts)}`,
    ],
    ...auctionRows(rulebook),
    [
      'Reviews',
      clauses(
        `filed within ${span(review.window)}`,
        review.defersToBands && 'in Market Hours, only of a trade that had no Price Bands',
      ),
    ],
    ...PROTOCOLS.map((protocol): Row => [
      protocol,
      describeProtocol(protocols[protocol], Object.values(protocols)),
    ]),
  ];
}
