import type { seeded } from '../../support/random.ts';

export type Random = ReturnType<typeof seeded>;
export type Weights<Key extends string> = Record<Key, number>;

const ORDER_KINDS = {
  comply: 24,
  display: 6,
  hidden: 10,
  postOnly: 9,
  reserve: 7,
  midpointPeg: 5,
  midpointPostOnly: 4,
  primaryPeg: 3,
  marketPeg: 2,
  marketMakerPeg: 3,
  supplemental: 2,
  market: 3,
  cross: 8,
  /** Any terms at all, so mostly ones that the rules refuse. */
  wild: 2,
};

const ATTRIBUTES = {
  ioc: 0.12,
  timed: 0.05,
  marketHours: 0.08,
  gtc: 0.15,
  short: 0.3,
  attributable: 0.15,
  minQty: 0.06,
  discretion: 0.06,
  iso: 0.07,
  routable: 0.12,
  oddLot: 0.15,
  block: 0.04,
};

const ACTIONS = {
  order: 56,
  cancel: 9,
  replace: 7,
  quote: 22,
  print: 2,
  bands: 1,
  shock: 0.5,
  strayPrint: 0.3,
  pause: 0.25,
  halt: 0.2,
  circuitBreaker: 0.12,
  cannotReopen: 0.1,
  review: 0.6,
  advance: 0.5,
};

export type OrderKind = keyof typeof ORDER_KINDS;
export type Attribute = keyof typeof ATTRIBUTES;
export type Action = keyof typeof ACTIONS;
export type Feature = OrderKind | Attribute | Action;

/** What one symbol's flow is made of. */
export interface Style {
  kinds: Weights<OrderKind>;
  attributes: Weights<Attribute>;
  actions: Weights<Action>;
  /** How many ticks from the fair price orders are spread. */
  reach: number;
}

/** Some seeds have many times the usual share of these. */
const THEMES: Feature[][] = [
  [],
  [],
  [],
  [],
  ['halt'],
  ['halt', 'pause'],
  ['circuitBreaker'],
  ['review', 'strayPrint'],
];

const ALWAYS: Feature[] = ['comply', 'order'];

/** Each seed drops some features and stresses others, which reaches corners that an even mix seldom does. */
export function randomStyle(random: Random, without: Feature[] = []): Style {
  const theme = random.pick(THEMES);
  const vary = <Key extends Feature>(weights: Weights<Key>) =>
    Object.fromEntries(
      Object.entries<number>(weights).map(([key, weight]) => {
        const factor = ALWAYS.includes(key as Key)
          ? 1
          : theme.includes(key as Key)
            ? 10
            : random.pick([0, 0.5, 1, 1, 1, 3]);
        return [key, without.includes(key as Key) ? 0 : weight * factor];
      }),
    ) as Weights<Key>;
  return {
    kinds: vary(ORDER_KINDS),
    attributes: vary(ATTRIBUTES),
    actions: vary(ACTIONS),
    reach: random.pick([2, 3, 3, 5, 8]),
  };
}

export function weighted<Key extends string>(random: Random, weights: Weights<Key>): Key {
  let total = 0;
  for (const key in weights) total += weights[key];
  let left = random.next() * total;
  for (const key in weights) if ((left -= weights[key]) < 0) return key;
  throw new RangeError('Every weight is zero');
}
