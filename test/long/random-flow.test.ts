import { randomFlow } from '../auditor/flow/index.ts';
import { firstFault, play } from '../auditor/play.ts';
import { seeds } from '../engine/runs.ts';
import { CANCEL_REASONS } from '../../shared/market/reasons/cancels.ts';
import { MARKET_REASONS } from '../../shared/market/reasons/market.ts';
import { ORDER_REASONS } from '../../shared/market/reasons/orders.ts';

const REFUSALS = `past-opening-cutoff past-closing-cutoff no-closing-reference late-on-open-beyond-cap
  late-on-close-beyond-cap no-extended-close limit-excludes-close locked-in circuit-breaker-hours circuit-breaker-used
  circuit-breaker-in-force not-pre-launch no-expected-price ipo-market-orders ipo-price-moved already-broken`;
/** Only a gateway asks for the first, and the second takes a thousand reprices. */
const OUT_OF_REACH = ['bad-replace', 'update-cap'];

// A thin market reaches what a busy one seldom does, such as a closing cross whose every trade is broken.
// An ordinary Closing Cross with an Extended Trading Close could be broken only in 2022.
const flowOf = (seed) =>
  randomFlow(seed, { commands: seed % 2 ? 60 : 300, date: seed % 6 === 1 ? '2022-06-15' : undefined });

it('reaches every reason for an event in random flow, in which the auditor finds nothing', () => {
  const unseen = new Set([
    ...Object.keys({ ...MARKET_REASONS, ...ORDER_REASONS, ...CANCEL_REASONS }),
    ...REFUSALS.split(/\s+/),
  ]);
  for (const seed of seeds(3000, 10_000)) {
    const flow = flowOf(seed);
    const events = play(flow);
    expect({ seed, fault: firstFault(flow, events) }).toEqual({ seed, fault: undefined });
    for (const event of events) unseen.delete(event['reason']);
  }
  expect([...unseen]).toEqual(OUT_OF_REACH);
}, 3_600_000);
