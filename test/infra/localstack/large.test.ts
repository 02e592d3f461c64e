import { runScenario } from '../../../shared/scenario/library.ts';
import { endedAuctions, eventsOf, logsOf, makeCold, names, newFirm, until } from '../support/deployed.ts';
import { market, ofType, order } from '../support/markets.ts';

const cents = (count) => (count / 100).toFixed(2);

test('a book of 20,000 orders, and a cross that fills them all, commit and reopen from a cold start', async () => {
  // Every buy is at 19.50 or more and every sell at 19.50 or less, so only 19.50 fills them all.
  const orders = Array.from({ length: 10_000 }, (_, n) => [
    order(`buy-${n}`, 'buy', 100, cents(1950 + (n % 100))),
    order(`sell-${n}`, 'sell', 100, cents(1950 - (n % 100))),
  ]).flat();
  const firm = await newFirm();
  const { api } = firm;
  // A halt holds the book until this test ends it.
  const halted = [{ at: '10:00:00', halt: { reason: 'T1' } }, ...orders];
  const { id } = await api.createRun(market(halted), { speed: 60 });
  await until('the orders to be entered', async () => {
    const { progress } = await api.getRun(id);
    return progress.done === progress.total;
  });

  const firstCold = await makeCold();
  expect((await api.book(id, 'ZVZZT', { orders: true })).orders).toHaveLength(20_000);
  await api.sendSteps(id, [{ resume: {} }]);
  await endedAuctions(id);

  const secondCold = await makeCold();
  expect(await api.book(id, 'ZVZZT', { orders: true })).toMatchObject({
    state: 'trading',
    orders: [],
    bids: [],
    asks: [],
  });
  await api.sendSteps(id, [order('buy-0', 'buy', 100, '19.50'), order('after', 'buy', 100, '19.50')]);
  await api.stopRun(id);

  const events = await eventsOf(firm, id);
  expect(ofType(events, 'cross')).toMatchObject([{ kind: 'halt', price: '19.50', qty: 1_000_000 }]);
  expect(ofType(events, 'trade')).toHaveLength(10_000);
  expect(ofType(events, 'rejected')).toMatchObject([{ id: 'buy-0' }]);
  expect(JSON.stringify(events) === JSON.stringify(runScenario(await api.exportScenario(id)).events)).toBe(
    true,
  );

  // Powertools marks the first invocation of each instance, which shows that the starts were cold.
  const colds = (await logsOf(names.matcher, id))
    .filter((line) => line.cold_start)
    .map(({ timestamp }) => Date.parse(timestamp));
  expect(colds.filter((time) => time > firstCold && time < secondCold)).not.toEqual([]);
  expect(colds.filter((time) => time > secondCold)).not.toEqual([]);
});

test('a scenario of 100,000 steps is accepted, and played to its end', async () => {
  const steps = Array.from({ length: 49_999 }, (_, n) => [
    order(`s${n}`, 'sell', 100, '20.00'),
    order(`b${n}`, 'buy', 100, '20.00'),
  ]);
  const filled = (id) => ({ expect: { order: { id, status: 'filled' } } });
  const { api } = await newFirm();
  const { id } = await api.createRun(market([...steps.flat(), filled('s0'), filled('b49998')]));
  await until('the run to end', async () => (await api.getRun(id)).status !== 'running');
  expect(await api.getRun(id)).toMatchObject({
    status: 'passed',
    expectations: [{ step: 99_999 }, { step: 100_000 }],
  });
});
