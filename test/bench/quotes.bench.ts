// A quote change that moves no order must not cost more because many orders rest.
import assert from 'node:assert/strict';
import { defaultPort } from '../../shared/market/port.ts';
import { DOLLAR, NICKEL } from '../../shared/market/price.ts';
import { grouped, medians, MIDDLE, openMarket, order, quote, START, timed } from './engine/harness.ts';
import { figure } from './figure.ts';

const QUOTES = 50_000;
const [BID, ASK] = [MIDDLE - DOLLAR / 2, MIDDLE + DOLLAR / 2];
const OUCH = defaultPort('OUCH');
const MAKER = { ...defaultPort('RASH'), marketMaker: true };

/** The kinds that a quote can move. Their limits are behind the market, so these quotes don't. */
const MOVABLE = [
  { type: 'non-displayed' },
  { type: 'non-displayed', port: OUCH },
  { type: 'post-only' },
  { type: 'non-displayed', peg: 'midpoint' },
  { type: 'midpoint-peg-post-only' },
  { peg: 'primary' },
  { type: 'non-displayed', peg: 'market' },
  { qty: 500, display: 100 },
];

function behind(index, terms) {
  const side = index % 2 === 0 ? 'buy' : 'sell';
  const away = DOLLAR + ((index >> 1) % 61) * NICKEL;
  return order(START, String(index), side, 100, side === 'buy' ? MIDDLE - away : MIDDLE + away, terms);
}

function makerPeg(index) {
  const side = index % 2 === 0 ? 'buy' : 'sell';
  return order(START, String(index), side, 100, MIDDLE, { type: 'market-maker-peg', port: MAKER });
}

/** Buys that wait for the other venue's offer to lift. Its bid is nothing to them. */
function slid(index) {
  return order(
    START,
    String(index),
    'buy',
    100,
    ASK + (index % 61) * NICKEL,
    index % 2 ? { port: OUCH } : {},
  );
}

const movable = (index) => behind(index, MOVABLE[(index >> 1) % MOVABLE.length]);
const BOOKS = [
  { name: 'limit orders', make: (index) => behind(index, {}) },
  { name: 'hidden, pegged and reserve orders', make: movable },
  { name: 'the same in Test Group Three', make: movable, group: 'G3' },
  { name: 'Market Maker Pegs', make: makerPeg },
  { name: 'slid orders', make: slid, oneSided: true },
];

for (const { name, make, group = 'control', oneSided = false } of BOOKS) {
  const quotes = Array.from({ length: QUOTES }, (_, index) => {
    const move = index % 2 === 0 ? NICKEL : 0;
    return quote(START, BID + move, oneSided ? ASK : ASK + move);
  });
  const trials = [1000, 100_000].map((resting) => {
    const { play, seen } = openMarket({ group });
    play([quote(START, BID, ASK), ...Array.from({ length: resting }, (_, index) => make(index))]);
    assert(seen.accepted === resting && seen.posted >= resting, `Not all ${name} rest.`);
    return () => {
      const before = seen.nbbo;
      const time = timed(() => play(quotes));
      assert.equal(seen.repriced + seen.cancelled + seen.trade, 0, `A quote moved some ${name}.`);
      // Slid buys are themselves the best bid.
      assert.equal(seen.nbbo - before, oneSided ? 0 : QUOTES);
      return time;
    };
  });
  const times = medians(trials);
  const [few, many] = times.map((time) => grouped((time / QUOTES) * 1e6));
  figure(`100,000 over 1,000 resting: ${name}`, times[1] / times[0], {
    atMost: 3,
    detail: `${many} against ${few} ns a quote`,
  });
}
