import { Engine } from '../../shared/engine/engine.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import { randomFlow, type Flow } from '../auditor/flow/index.ts';
import { libraryFlows } from '../auditor/library.ts';
import { play, shrunkFault } from '../auditor/play.ts';
import { seeds } from './runs.ts';
import { difference } from './same-events.ts';

const throughJson = (records) => JSON.parse(JSON.stringify(records));

/** Each way to store an engine gives the records that reopen it. */
const STORES = {
  save: () => (engine: Engine) => throughJson(engine.save()),
  takeChanges: () => {
    const stored = new Map();
    return (engine: Engine) => {
      for (const [key, value] of throughJson(engine.takeChanges())) {
        if (value === null) stored.delete(key);
        else stored.set(key, value);
      }
      // A store need not give records back in the order that it took them.
      return [...stored].reverse();
    };
  },
};

const views = (engine: Engine) =>
  [engine.market(), engine.auction(), engine.nextDeadline(), engine.nextDeadline(true), engine.seq] as never;

/** Stores the engine after each command, and reopens it after every `stride` of them. */
const reopening = (way: string, stride: number) => (flow: Flow) => {
  const store = STORES[way]();
  const events: MarketEvent[] = [];
  const sink = (event) => events.push(event);
  let engine = new Engine(flow.setup, sink);
  for (const [index, command] of flow.commands.entries()) {
    const due = index % stride === 0;
    const records = due || way === 'takeChanges' ? store(engine) : null;
    if (due) {
      const before = views(engine);
      engine = Engine.reopen(records, sink);
      const changed = difference(before, views(engine));
      if (changed) return changed;
    }
    engine.apply(command);
  }
  return difference(play(flow), events);
};

describe.each(Object.keys(STORES))('reopening from %s() changes no later event', (way) => {
  test.each(seeds(10, way === 'save' ? 1000 : 100_000))('in random flow %i', (seed) => {
    const flow = randomFlow(seed, { commands: 160 });
    expect(shrunkFault(flow, reopening(way, 1))).toBe('');
    // A fault in what an engine remembers between two saves shows only if it is not reopened each time.
    expect(shrunkFault(flow, reopening(way, 7))).toBe('');
  });

  test.each(libraryFlows())('in %s', (_name, flow) => {
    expect(shrunkFault(flow, reopening(way, 1))).toBe('');
  });
});
