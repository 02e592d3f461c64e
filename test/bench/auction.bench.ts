// How the time of a reopening auction grows with its size, from the first order to the last fill.
import assert from 'node:assert/strict';
import { DOLLAR, PENNY } from '../../shared/market/price.ts';
import { MINUTE } from '../../shared/market/time.ts';
import { seeded } from '../support/random.ts';
import { openMarket, order, START, timed } from './engine/harness.ts';
import { tenfold } from './engine/tenfold.ts';

// The bands are 950 and 1,050. The lower collar starts at 902.50, and is 807.50 after two extensions.
const CLOSE = 1000 * DOLLAR;
const UNDER_THE_COLLAR = 700 * DOLLAR;
const ABOVE_ALL = 1050 * DOLLAR;
const SIZE = 10_000;

function paused() {
  const market = openMarket({ previousClose: CLOSE });
  market.play([{ action: 'pause', time: START, direction: 'down' }]);
  return market;
}

/** Spreads orders over `prices` ticks above each side's base. */
function orders(size, prices, from, terms) {
  const random = seeded(size);
  return Array.from({ length: size }, (_, index) => {
    const side = index % 2 === 0 ? 'sell' : 'buy';
    const price = terms[side].base + random.between(0, prices - 1) * PENNY;
    return order(from + Math.floor((index / size) * MINUTE), String(index), side, terms[side].qty, price);
  });
}

function oneCross(pricesFor) {
  return (size) => {
    const terms = { base: CLOSE - 50 * DOLLAR, qty: 100 };
    const commands = orders(size, pricesFor(size), START, { buy: terms, sell: terms });
    commands.push({ action: 'advance', time: START + 5 * MINUTE });
    return () => {
      const { play, seen } = paused();
      const time = timed(() => play(commands));
      assert(seen.cross === 1 && seen.trade > size / 5, 'About half of the orders should have crossed.');
      return time;
    };
  };
}

/** Sellers keep the price under the collar, so that each order is tested and fails, until large buyers come. */
function retested(pricesFor) {
  return (size) => {
    const pressure = [
      order(START, 'seller', 'sell', 1000, UNDER_THE_COLLAR),
      order(START, 'buyer', 'buy', 100, CLOSE),
    ];
    const late = START + 10 * MINUTE;
    const terms = {
      buy: { base: CLOSE - 50 * DOLLAR, qty: 100 },
      sell: { base: UNDER_THE_COLLAR, qty: 200 },
    };
    const commands = orders(size, pricesFor(size), late, terms);
    // Six of these outweigh the sellers. They go first and meet 0.3 × size sells, whose rest meet 0.4 × size buys.
    const large = 10 * size - terms.sell.qty;
    return () => {
      const { engine, play, seen } = paused();
      play([...pressure, { action: 'advance', time: late }]);
      return timed(() => {
        play(commands);
        assert.equal(engine.auction()?.period, 'further');
        for (let count = 0; engine.auction() && count < 100; count++)
          play([order(late + MINUTE, `large-${count}`, 'buy', large, ABOVE_ALL)]);
        assert.equal(seen.cross, 1);
        assert(
          Math.abs(seen.trade / size - 0.7) < 0.01,
          'Ten times the auction must make ten times the trades.',
        );
      });
    };
  };
}

const few = () => 100;
const many = (size) => size / 10;
tenfold('the auction, at 100 prices a side', SIZE, oneCross(few));
tenfold('the auction and its prices', SIZE, oneCross(many));
tenfold('the auction, retested on each order', SIZE, retested(few));
// A retest does the same work at any size, but a wide book misses the processor's caches more often.
tenfold('the auction and its prices, retested on each order', SIZE, retested(many));
