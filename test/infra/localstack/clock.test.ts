import { readScenario } from '../../../shared/scenario/read.ts';
import { lines, local } from '../../sandbox/support.ts';
import { stepToEnd } from '../../support/stepping.ts';
import { endedAuctions, eventsOf, executionsOf, names, newFirm, until } from '../support/deployed.ts';
import { market, ofType, order, pairAt, pauseAt } from '../support/markets.ts';

const periodsOf = ({ states }) => states.filter((state) => !/[:?]/.test(state));

test.concurrent(
  'a pause that is stepped in random jumps gives the bytes of `run`, and shows each period',
  async () => {
    const firm = await newFirm();
    // 15.50 is inside the third extension's collar of 15.20, which begins at 10:15.
    const scenario = market([...pauseAt('10:00:00'), ...pairAt('15.50'), { at: '10:20:00' }]);
    const { id } = await firm.api.createRun(scenario, { speed: 0 });
    await until('the machine to wait', async () =>
      (await executionsOf(id))[0]?.states.at(-1)?.endsWith('wait'),
    );
    expect(await stepToEnd(firm.api, id, readScenario(scenario), 3)).toBeGreaterThan(2);

    const [execution] = await endedAuctions(id);
    expect([execution.status, ...periodsOf(execution)]).toEqual([
      'SUCCEEDED',
      'Initial Display Only Period',
      'Extended Display Only Period',
      'Further Extension',
      'Released',
    ]);
    expect(await executionsOf(id, names.timer)).toEqual([]);
    await firm.api.stopRun(id);
    expect(lines(await eventsOf(firm, id))).toEqual(lines(local(scenario).events));
  },
);

test.concurrent('the machine ends a period by itself once a standing clock is started', async () => {
  const firm = await newFirm();
  const { id } = await firm.api.createRun(market([...pauseAt('10:00:00'), ...pairAt('18.50')]), { speed: 0 });
  await until('the machine to wait', async () =>
    (await executionsOf(id))[0]?.states.at(-1)?.endsWith('wait'),
  );
  await firm.api.moveClock(id, { speed: 30 });
  expect(await endedAuctions(id)).toMatchObject([{ status: 'SUCCEEDED' }]);
  await firm.api.stopRun(id);
  expect(ofType(await eventsOf(firm, id), 'cross')).toMatchObject([{ time: '10:05:00.000000000', qty: 300 }]);
});

test.concurrent('an await that is met or runs out in one symbol moves the clock for another', async () => {
  const firm = await newFirm();
  const waitFor = (id, within) => ({
    symbol: 'ZVZZT',
    await: { events: [{ type: 'accepted', id }], within },
  });
  const steps = [
    waitFor('mine', '5m'),
    { at: '10:01:00', ...waitFor('never', '1s') },
    { at: '10:02:00', symbol: 'BRK.B', ...order('last', 'buy', 100, '19.00') },
  ];
  const { id } = await firm.api.createRun(market(steps, ['ZVZZT', 'BRK.B']), { speed: 'max' });
  await firm.api.sendSteps(id, [{ symbol: 'ZVZZT', ...order('mine', 'buy', 100, '19.00') }]);
  await until('the last step', async () => (await firm.api.book(id, 'BRK.B')).bids.length > 0);
  expect(await firm.api.stopRun(id)).toMatchObject({ verdict: 'failed', tally: { held: 1, failed: 1 } });
  expect(ofType(await eventsOf(firm, id), 'accepted')).toMatchObject([
    { id: 'mine', time: '10:00:00.000000000' },
    { id: 'last', time: '10:02:00.000000000' },
  ]);
});
