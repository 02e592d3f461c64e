// What the committed stores were given. Stores of earlier releases depend on it, so it is only added to.
import { realTime } from '../../shared/sandbox/clock.ts';

export const KEYS = { TEST: 'stored-owner-key', BETA: 'stored-guest-key' };

const order = (symbol, id, side, qty, price, more = {}) => ({
  symbol,
  order: { id, side, qty, price, ...more },
});

export const FINISHED = {
  date: '2017-11-21',
  symbols: { ZVZZT: { previousClose: 20 } },
  steps: [
    order('ZVZZT', 's', 'sell', 100, 20),
    order('ZVZZT', 'b', 'buy', 100, 20),
    { expect: { events: [{ type: 'trade' }] } },
  ],
};

export const LIVE = {
  date: '2017-11-21',
  symbols: { ZVZZT: { previousClose: 20, tier: 1 }, ZWZZT: { previousClose: 10, group: 'G3' } },
  steps: [
    { at: '10:00:00', symbol: 'ZWZZT', quote: { bid: 9.9, ask: 10.2 } },
    order('ZWZZT', 'first', 'buy', 100, 10),
    order('ZWZZT', 'reserve', 'buy', 500, 10, { display: 100 }),
    order('ZWZZT', 'peg', 'sell', 100, undefined, { type: 'non-displayed', peg: 'midpoint' }),
    { symbol: 'ZVZZT', bands: { lower: 19, upper: 21 } },
    { symbol: 'ZVZZT', pause: 'down' },
    order('ZVZZT', 'offer', 'sell', 300, 18.5),
    { at: '10:06:00', symbol: 'ZWZZT', quote: { bid: 9.9, ask: 10.4 } },
    { at: '10:06:00', symbol: 'ZWZZT', expect: { order: { id: 'peg', ranked: 10.2 } } },
  ],
};

/** The guest's steps: these were applied, and those were still in the queue. */
export const SENT = [order('ZVZZT', 'sent', 'buy', 100, 18.5)];
export const QUEUED = [order('ZVZZT', 'queued', 'buy', 100, 18.5)];

/** A clock that moves only when it is set. Sleepers look at it again every few milliseconds. */
export function stoppedTime(millis: number) {
  const time = { millis, now: () => time.millis, sleep: (_millis, signal) => realTime.sleep(10, signal) };
  return time;
}

/** The run behind the stored gateway. */
export const WIRED = {
  date: '2017-11-21',
  symbols: { ZVZZT: { previousClose: 10 } },
  ports: { CROWD: { firm: 'CRWD', protocol: 'FIX' } },
  steps: [{ at: '10:00:00' }],
};

/** From release 0.2.0: a standing clock that was moved by five minutes, and that an `await` holds on its way. */
export const HELD = {
  date: '2017-11-21',
  symbols: { ZVZZT: { previousClose: 20 } },
  steps: [
    { at: '10:00:00' },
    { at: '10:02:00', await: { say: 'Buy', events: [{ type: 'accepted' }], within: '1h' } },
  ],
};
export const MOVE = [{ by: '5m' }, { idempotencyKey: 'move', untilPrompt: true }];

/** From release 0.2.0: a live run under an earlier day's rules, by which its bands double at 15:35. */
export const PINNED = {
  date: '2021-03-01',
  rules: '2017-11-20',
  symbols: { ZVZZT: { previousClose: 20, tier: 2 } },
  steps: [{ at: '15:30:00', quote: { bid: 19.9, ask: 20.1 } }],
};
