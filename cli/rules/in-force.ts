// The rulebook's main figures, in words.
import { PROTOCOLS } from '../../shared/market/port.ts';
import { formatPrice } from '../../shared/market/price.ts';
import { PILOT_GROUPS } from '../../shared/market/security.ts';
import { MINUTE, SECOND, type MarketTime } from '../../shared/market/time.ts';
import type {
  BandClass,
  BandWidth,
  GroupRules,
  ProtocolRules,
  Rulebook,
} from '../../shared/rulebook/types.ts';
import { counted } from '../../shared/scenario/text.ts';
import { GROUP_NAMES } from '../../shared/scenario/words.ts';

export type Row = [name: string, text: string];

const BAND_CLASSES: Record<BandClass, string> = {
  tier1: 'Bands, Tier 1 above $3',
  tier2: 'Bands, Tier 2 above $3',
  upToThreeDollars: 'Bands, $0.75 to $3',
  underSeventyFiveCents: 'Bands, under $0.75',
};

const dollars = (price: number): string => `$${formatPrice(price)}`;
const span = (time: MarketTime): string =>
  time % MINUTE === 0 ? counted(time / MINUTE, 'minute') : counted(time / SECOND, 'second');
const clauses = (...parts: (string | false)[]): string => parts.filter(Boolean).join('; ');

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

function describeProtocol(offers: ProtocolRules): string {
  const lacks = (choices: Record<string, boolean>): string[] =>
    Object.keys(choices).filter((name) => !choices[name]);
  const lacking = [
    ...lacks(offers.orderTypes),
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
  const { roundLot, groups, bands, limitState, displayOnlyPeriod, collarStep, closingPause, cutoff } =
    rulebook;
  const { percent, lowPriced } = collarStep;
  return [
    ['Round lot', counted(roundLot, 'share')],
    ...PILOT_GROUPS.map((group): Row => [GROUP_NAMES[group], describeGroup(groups[group])]),
    ...Object.entries(BAND_CLASSES).map(([key, name]): Row => [
      name,
      describeBand(bands[key as BandClass], rulebook),
    ]),
    ['Limit State', `a pause follows after ${span(limitState)}`],
    ['Display Only Period', span(displayOnlyPeriod)],
    [
      'Collar step',
      `${percent}%, or ${dollars(lowPriced.amount)} after a close of ${dollars(lowPriced.upTo)} or less`,
    ],
    ['LULD Closing Cross', `for a pause in the last ${span(closingPause)}`],
    ['Cut-offs', `${span(cutoff.open)} before the open, and ${span(cutoff.close)} before the close`],
    ['Imbalance messages', `every ${span(rulebook.indicatorInterval)}`],
    ...PROTOCOLS.map((protocol): Row => [protocol, describeProtocol(rulebook.protocols[protocol])]),
  ];
}
