import { Engine } from '../../shared/engine/engine.ts';
import type { Command } from '../../shared/market/commands.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import { DAY, formatTime } from '../../shared/market/time.ts';
import { randomFlow, type Flow } from '../auditor/flow/index.ts';
import { play, shrunkFault } from '../auditor/play.ts';
import { seeded } from '../support/random.ts';
import { seeds } from './runs.ts';
import { difference } from './same-events.ts';

const advance = (time: number): Command => ({ action: 'advance', time });
/** A reverse split halts the stock on the evening before, so its day change may not be put off past that. */
const endOf = (engine: Engine, command: Command) =>
  command.action === 'nextDay'
    ? Math.min(DAY - 1, Math.max(engine.time, engine.actsAt(command)))
    : command.time;

function inRandomSteps(flow: Flow) {
  const random = seeded(flow.setup.seed);
  const engine = new Engine(flow.setup, () => {});
  let now = 0;
  const commands = flow.commands.flatMap((command) => {
    const to = endOf(engine, command);
    const from = Math.min(now, to);
    engine.apply(command);
    const times = Array.from({ length: random.pick([0, 1, 2, 5]) }, () =>
      random.pick([from, to, Math.max(from, to - 1), random.between(from, to)]),
    );
    now = command.time;
    return [...(from > 0 ? times : []).sort((a, b) => a - b).map(advance), command];
  });
  return difference(play(flow), play({ ...flow, commands }));
}

/** As a host does: it sleeps until `nextDeadline`. So nothing may happen any sooner. */
const byDeadlines = (indicators: boolean) => (flow: Flow) => {
  const events: MarketEvent[] = [];
  const engine = new Engine(flow.setup, (event) => events.push(event));
  for (const command of flow.commands) {
    const end = endOf(engine, command);
    for (let due; (due = engine.nextDeadline(indicators)) && due.time <= end;) {
      const from = events.length;
      const endsPeriod = engine.auction()?.ends === due.time;
      if (endsPeriod !== (due.kind === 'period-end'))
        return { kind: 'deadline', message: JSON.stringify(due) };
      engine.apply(advance(due.time));
      const early = events
        .slice(from)
        .find(({ type, time }) => time !== formatTime(due.time) && (indicators || type !== 'imbalance'));
      const stuck = (engine.nextDeadline(indicators)?.time ?? Infinity) <= due.time;
      if (early || stuck) return { kind: 'deadline', message: JSON.stringify({ due, early, stuck }) };
    }
    const from = events.length;
    if (engine.time < end) engine.apply(advance(end));
    const unannounced = events.slice(from).find(({ type }) => indicators || type !== 'imbalance');
    if (unannounced) return { kind: 'deadline', message: JSON.stringify(unannounced) };
    engine.apply(command);
  }
  return difference(play(flow), events);
};

test.each(seeds(20, 2000))('extra steps of the clock change no event of random flow %i', (seed) => {
  const flow = randomFlow(seed, { commands: 160 });
  expect(shrunkFault(flow, inRandomSteps)).toBe('');
  expect(shrunkFault(flow, byDeadlines(seed % 2 === 0))).toBe('');
});
