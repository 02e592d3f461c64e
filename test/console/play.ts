import { Tape } from '../../console/model/tape.ts';
import { runScenario } from '../../shared/scenario/library.ts';

export function play(steps, security = {}, ports = {}, date = '2017-11-20') {
  const tape = new Tape('ZVZZT');
  const symbols = { ZVZZT: { previousClose: 20, tier: 1, ...security } };
  for (const event of runScenario({ date, symbols, ports, steps }).events) tape.add(event);
  return { tape, book: tape.book.at(tape.length - 1), market: tape.marketAt(tape.length - 1) };
}

export const order = (id, side, qty, price, more = {}) => ({ order: { id, side, qty, price, ...more } });
export const PAUSE = [{ bands: { lower: 19, upper: 21 } }, { pause: 'down' }];

/** A minute in which the quote wanders between 19.95 and 20.05. */
export function busyMinute(middle = 2000) {
  return Array.from({ length: 60 }, (_, second) => {
    const cents = middle - 4 + Math.abs((second % 16) - 8);
    return { at: '+1s', quote: { bid: (cents - 1) / 100, ask: (cents + 1) / 100 } };
  });
}
