// A fault is planted in one of two ways. The engine is told something other than what the auditor is, so that its
// events add up but break a rule; or its events are altered afterwards.
import { audit } from './auditor.ts';
import { play } from './play.ts';
import { script } from './script.ts';

const checksOf = (flow, events) => audit(flow.setup, flow.commands, events).map(({ check }) => check);
export const renumber = (events) => events.map((event, index) => ({ ...event, seq: index + 1 }));
export const matches = (event, pattern) =>
  Object.entries(pattern).every(([key, value]) => event[key] === value);

export const alter = (pattern, change) => (events) =>
  events.map((event) => (matches(event, pattern) ? { ...event, ...change } : event));
export const drop = (pattern) => (events) => renumber(events.filter((event) => !matches(event, pattern)));
export const repeat = (pattern) => (events) =>
  renumber(events.flatMap((event) => (matches(event, pattern) ? [event, event] : [event])));

/** The engine takes order `id` with other terms, but its reply is as if it had not. */
export const misread = (id, terms) => (events, flow) => {
  const commands = flow.commands.map((one) =>
    matches(one, { action: 'order', id }) ? { ...one, ...terms } : one,
  );
  const { side, price } = events.find((event) => matches(event, { type: 'accepted', id }));
  return alter({ type: 'accepted', id }, { side, price })(play({ ...flow, commands }));
};
export const mistake = (security) => (_events, flow) =>
  play({ ...flow, setup: { ...flow.setup, security: { ...flow.setup.security, ...security } } });

/** The engine announces this step, and then goes on as if it had not come. */
export const ignore = (action) => (events, flow) => {
  const index = flow.commands.findIndex((command) => command.action === action);
  const [before, through] = [index, index + 1].map((end) =>
    play({ ...flow, commands: flow.commands.slice(0, end) }),
  );
  const heedless = play({ ...flow, commands: flow.commands.toSpliced(index, 1) });
  return renumber([...through, ...heedless.slice(before.length)]);
};

/** The engine plays by another day's rules. */
export const onDay = (rules) => (_events, flow) => play({ ...flow, setup: { ...flow.setup, rules } });

/** The engine is told other commands: each that matches has these changes. */
export const mishear = (pattern, change) => (_events, flow) =>
  play({
    ...flow,
    commands: flow.commands.map((one) => (matches(one, pattern) ? { ...one, ...change } : one)),
  });

/** Each row is the check that must find the fault, its name, the steps, how it is planted, and the stock. */
export function testFaults(faults) {
  test.each(faults.map((fault) => [...fault, {}].slice(0, 5)))(
    '%s: %s',
    (check, _name, steps, plant, security) => {
      const flow = script(steps, security);
      const events = play(flow);
      expect(checksOf(flow, events)).toEqual([]);
      expect(checksOf(flow, plant(events, flow))).toContain(check);
    },
  );
}
