import { timeOf } from '../../shared/market/time.ts';
import { ItchFeed } from '../../shared/protocols/itch/feed.ts';
import { itch } from '../../shared/protocols/itch/messages.ts';
import { playToEnd } from '../../shared/scenario/play.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import { dataRows } from './files.ts';

const eventsOf = (scenario) => playToEnd(readScenario(JSON.stringify(scenario))).events;

// Neither feed gives the Reference Price. Each is taken here as the penny at or just under the middle of its bands.
describe("Nasdaq's collars of 2023-08-22", () => {
  const rows = dataRows('itch/collars-2023-08-22.csv');

  test.each([
    { symbol: 'ZVZZT', previousClose: '30.02', pause: 'down', side: 'sell', count: 2 },
    { symbol: 'LTRY', previousClose: '3.47', pause: 'up', side: 'buy', count: 1 },
  ])('$symbol: the same messages, from computed bands', ({ symbol, previousClose, pause, side, count }) => {
    const real = rows.filter((row) => row.symbol === symbol);
    const events = eventsOf({
      date: '2023-08-22',
      symbols: { [symbol]: { previousClose } },
      steps: [
        { at: real[0].time_et, pause },
        { order: { id: 'pressure', side, qty: 100 } },
        { at: real.at(-1).time_et },
      ],
    });
    const feed = new ItchFeed([{ symbol }]);
    const ours = events.flatMap((event) => feed.translate(event)).filter((message) => message.type === 'J');

    const HEADER = 11;
    expect(real).toHaveLength(count);
    expect(ours.map((message) => itch.encode(message).toString('hex', HEADER))).toEqual(
      real.map((row) => row.raw_hex.slice(2 * HEADER)),
    );
    // Nasdaq's extension came 1.5 ms after the five minutes.
    ours.forEach(({ time }, index) => expect(Math.abs(timeOf(real[index].time_et) - time)).toBeLessThan(2e6));
  });
});

describe('published Price Bands', () => {
  const STOCKS = {
    // 8.865 and 10.835: both halves go up.
    ANDA: { previousClose: '9.85' },
    // 10% is doubled after 15:35, and 3.84 and 5.76 go outward to the nickel.
    ANW: { previousClose: '4.80', group: 'G3' },
    // 27.675 and 33.825.
    HYBX: { previousClose: '30.75' },
  };

  test.each(dataRows('luld-bands.csv'))('$symbol on $date at $time_et', (row) => {
    const events = eventsOf({
      date: row.date,
      symbols: { [row.symbol]: STOCKS[row.symbol] },
      steps: [{ at: row.time_et }],
    });
    expect(events.findLast((event) => event.type === 'bands')).toMatchObject({
      lower: row.lower_band,
      upper: row.upper_band,
    });
  });
});
