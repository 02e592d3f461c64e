import { formatTime, SECOND, timeOf } from '../../shared/market/time.ts';
import { playToEnd } from '../../shared/scenario/play.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import { dataRows } from './files.ts';

const rows = dataRows('databento/noii-databento.csv').map((row) => {
  const [date, time] = row.time_et.split(' ');
  // Nasdaq takes up to a second to go through its symbols. An early indicator has zeros for its near and far prices.
  const second = formatTime(timeOf(time) - (timeOf(time) % SECOND));
  return { ...row, date, second, early: Number(row.near) === 0 && Number(row.far) === 0 };
});

/** A morning's opening indicators, in a stock that has had on-open orders since 09:00. */
function indicators(date, rules = date) {
  const order = (id, side, type, price) => ({ order: { id, side, qty: 100, type, price } });
  const steps = [
    { at: '09:00', ...order('b', 'buy', 'on-open', '10.00') },
    order('s', 'sell', 'on-open', '10.00'),
    { at: '09:30' },
  ];
  const scenario = { date, rules, symbols: { ZVZZT: { previousClose: '10.00' } }, steps };
  return playToEnd(readScenario(JSON.stringify(scenario)))
    .events.filter((event) => event.type === 'imbalance')
    .map(({ time, near, far }) => ({ second: time, early: near === undefined && far === undefined }));
}

// Each sample is a stock's first indicators of the day. One is from before the early ones began, and one after.
describe.each([
  { symbol: 'NVDA', date: '2020-12-28', count: 4, otherRules: ['2018-10-26', '2021-05-17'] },
  { symbol: 'SPOT', date: '2021-10-04', count: 2, otherRules: ['2021-05-14'] },
])('$symbol on $date', ({ symbol, date, count, otherRules }) => {
  const sample = rows.filter((row) => row.symbol === symbol && row.date === date && row.cross === 'O');
  const real = sample.map(({ second, early }) => ({ second, early }));

  test('the first indicators come in the same seconds, and are early ones or not alike', () => {
    expect(real).toHaveLength(count);
    expect(indicators(date).slice(0, count)).toEqual(real);
  });

  test.each(otherRules)('control: they do not under the rules of %s', (rules) => {
    expect(indicators(date, rules).slice(0, count)).not.toEqual(real);
  });
});
