// The console adds up orders from events alone. Where the exchange says how many shares pair, the two must agree.
import { agrees, curvesOf, pairedAt } from '../../console/model/auction.ts';
import { Tape } from '../../console/model/tape.ts';
import { CROSS_KINDS } from '../../shared/market/events.ts';
import { priceOf } from '../../shared/market/price.ts';
import { runScenario } from '../../shared/scenario/library.ts';
import { LIBRARY, textOf } from '../rules/library.ts';

function curvesAt(tape, index, market, rules) {
  const before = market.stoppedAt === null ? undefined : tape.book.at(tape.indexOfSeq(market.stoppedAt));
  return curvesOf(tape.book.at(index), market, { before, rules });
}

function* checksOf(name) {
  const { events, rules } = runScenario(textOf(name));
  const tape = new Tape(events[0].symbol, rules);
  for (const event of events) if (event.symbol === tape.symbol) tape.add(event);
  for (const index of tape.rows.All) {
    const [event, market] = [tape.events[index], tape.marketAt(index)];
    const { type, kind, qty, price } = event;
    if (type === 'cross') {
      // The bell ends the indicators just before the cross.
      const curves = curvesAt(tape, index - 1, { ...tape.marketAt(index - 1), indicator: event }, rules);
      yield { name, type, kind, holds: pairedAt(curves, priceOf(price)) === qty };
    } else if (market.indicator === event)
      yield { name, type, kind, holds: agrees(curvesAt(tape, index, market, rules), market) };
  }
}

test("in the library's auctions, the curves meet at the exchange's price and size", () => {
  const names = LIBRARY.filter((name) => /^(crosses\/|ipo\/launch|reopening\/(band|cross))/.test(name));
  const checks = names.flatMap((name) => [...checksOf(name)]);
  expect(checks.map(({ kind }) => kind)).toEqual(expect.arrayContaining([...CROSS_KINDS]));
  expect(checks.flatMap(({ name, type, holds }) => (holds ? [] : `${name}: ${type}`))).toEqual([
    // Rule 4754(b)(2)(F) moves this cross, and so its near price, from where the curves meet.
    'crosses/closing-locked-hidden-order: imbalance',
    'crosses/closing-locked-hidden-order: cross',
    // No event gives this order's cap, so the panel says that its curves miss the price.
    'crosses/opening-market-hours-order-capped: imbalance',
  ]);
});
