import { Engine } from '../../shared/engine/engine.ts';
import { hoursOn } from '../../shared/market/calendar.ts';
import { defaultPort } from '../../shared/market/port.ts';
import { formatTime, MINUTE, SECOND, timeOf } from '../../shared/market/time.ts';
import { dataRows } from './files.ts';

const PRICE = 200_000;
const SECURITY = { symbol: 'ZVZZT', previousClose: PRICE, tier: 2, group: 'control', listing: 'nasdaq' };
const port = defaultPort('FIX');

const pauses = dataRows('halts/nyse_historical_trade_halts_2023-12-18_2024-12-13.csv')
  .filter((row) => row.Exchange === 'Nasdaq' && row.Reason === 'LULD pause')
  .map((row) => {
    const date = row['Halt Date'].replace(/(\d\d)\/(\d\d)\/(\d{4})/, '$3-$1-$2');
    // The list gives whole seconds. Each pause starts in the middle of its own.
    const start = timeOf(row['Halt Time']) + SECOND / 2;
    const name = `${row.Symbol} ${date} ${row['Halt Time']} to ${row['NYSE Resume Time']}`;
    return { name, date, start, end: timeOf(row['NYSE Resume Time']), close: hoursOn(date).close };
  });

/** Pauses a stock, and keeps a market order unfilled until `cleared`. Gives the cross that ends the pause. */
function endOf({ date, start, close }, cleared) {
  let cross = null;
  const engine = new Engine({ security: SECURITY, date }, (event) => {
    if (event.type === 'cross') cross ??= { kind: event.kind, time: timeOf(event.time) };
    if (event.type === 'rejected') throw new Error(`${event.action} was refused: ${event.reason}`);
  });
  const order = (id, side, qty, price) =>
    engine.apply({
      action: 'order',
      time: start,
      port,
      id,
      side,
      qty,
      price,
      type: 'price-to-comply',
      tif: 'day',
    });
  engine.apply({ action: 'pause', time: start, direction: 'down' });
  order('buyer', 'buy', 100, PRICE);
  order('seller', 'sell', 100, PRICE);
  order('pressure', 'sell', 1000, null);
  engine.apply({ action: 'cancel', time: cleared, port, id: 'pressure', leave: 0 });
  while (cross === null && engine.time < close)
    engine.apply({ action: 'advance', time: engine.nextDeadline().time });
  return cross;
}

function repeats(pause) {
  const { end, close } = pause;
  if (end >= close) {
    const cross = endOf(pause, close - SECOND / 4);
    return cross?.kind === 'luld-close' && cross.time === close;
  }
  const cross = endOf(pause, end + SECOND / 4);
  return cross?.kind === 'halt' && cross.time >= end && cross.time < end + SECOND;
}

/** Why the rule could not have ended a pause when the list says it ended. */
function causeOf({ start, end, close }) {
  const seconds = Math.ceil((end - start) / SECOND);
  if (seconds < 300) return 'it ended inside the Initial Display Only Period';
  if (seconds === 301) return 'it ended in the second after the five-minute test';
  if (seconds > 301 && seconds < 600) return 'it ended inside the Extended Display Only Period';
  if (end < close && end > close - 10 * MINUTE) return 'it reopened in the last ten minutes';
  return 'unexplained';
}

test('the engine can end a year of real pauses when they really ended', () => {
  const missed = pauses.filter((pause) => !repeats(pause));
  const lines = missed.map((pause) => `  ${causeOf(pause)}: ${pause.name}`).sort();
  process.stderr.write(
    [`Repeated ${pauses.length - missed.length} of ${pauses.length} pauses. The rest:`, ...lines, ''].join(
      '\n',
    ),
  );

  expect(pauses).toHaveLength(6993);
  expect(missed.length / pauses.length).toBeLessThanOrEqual(0.005);
  expect(missed.filter((pause) => causeOf(pause) === 'unexplained')).toEqual([]);
});

test('control: an imbalance that clears a minute into the Extended period does not reopen before ten minutes', () => {
  const extended = pauses.filter(({ start, close }) => start + 5 * MINUTE < close - 10 * MINUTE);
  const wrong = extended.flatMap((pause) => {
    const { start, close } = pause;
    const due = start + 10 * MINUTE < close - 10 * MINUTE ? start + 10 * MINUTE : close;
    const cross = endOf(pause, start + 6 * MINUTE);
    return cross?.time === due ? [] : [`${pause.name}: ended at ${cross && formatTime(cross.time)}`];
  });
  // The others began in the last 15 minutes (one of them on a short day), and so have no Extended period.
  expect(extended).toHaveLength(6993 - 138);
  expect(wrong).toEqual([]);
});
