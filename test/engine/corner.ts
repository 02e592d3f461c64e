import { Engine } from '../../shared/engine/engine.ts';
import { firstFault, play } from '../auditor/play.ts';
import { script } from '../auditor/script.ts';

/** Plays a few steps, requires a clean audit, and gives the events of each type. */
export function outcome(steps: object[], security = {}) {
  const flow = script(steps, security);
  expect(firstFault(flow)).toBeUndefined();
  const events = play(flow);
  return (...types: string[]) => events.filter(({ type }) => types.includes(type));
}

export function engineAfter(steps: object[], security = {}, more = {}) {
  const { setup, commands } = script(steps, security);
  const engine = new Engine({ ...setup, ...more }, () => {});
  for (const command of commands) engine.apply(command);
  return engine;
}
