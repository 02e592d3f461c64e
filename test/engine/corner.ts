import { audit } from '../auditor/auditor.ts';
import { play } from '../auditor/play.ts';
import { script } from '../auditor/script.ts';

/** Plays a few steps, requires a clean audit, and gives the events of each type. */
export function outcome(steps: object[], security = {}) {
  const flow = script(steps, security);
  const events = play(flow);
  expect(audit(flow.setup, flow.commands, events)).toEqual([]);
  return (...types: string[]) => events.filter(({ type }) => types.includes(type));
}
