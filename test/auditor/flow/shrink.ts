import { defaultPort } from '../../../shared/market/port.ts';
import type { Flow } from './index.ts';

/** Drops runs of items, long ones first, while `fails` still holds. No single item of the result can be dropped. */
export function shrinkList<Item>(items: Item[], fails: (items: Item[]) => boolean): Item[] {
  let kept = items;
  for (let run = Math.ceil(kept.length / 2); run >= 1;) {
    const before = kept.length;
    for (let end = kept.length; end > 0; end -= run) {
      const fewer = [...kept.slice(0, Math.max(0, end - run)), ...kept.slice(end)];
      if (fails(fewer)) kept = fewer;
    }
    if (run > 1) run = Math.ceil(run / 2);
    else if (kept.length === before) break;
  }
  return kept;
}

const OPTIONAL =
  'tag attributable offset display displayRange minQty discretion iso routable dividend split correctsError';
const PLAIN = {
  tif: 'day',
  type: 'price-to-comply',
  qty: 100,
  bidSize: 100,
  askSize: 100,
  bid: null,
  ask: null,
};

/** The same command, plainer in one way each. */
function* plainer(command) {
  for (const key of OPTIONAL.split(' ')) {
    const { [key]: dropped, ...rest } = command;
    if (dropped !== undefined) yield rest;
  }
  for (const [key, value] of Object.entries(PLAIN)) {
    if (key in command && command[key] !== value) yield { ...command, [key]: value };
  }
  if (command.side?.startsWith('short')) yield { ...command, side: 'sell' };
  if (!command.port) return;
  const { name: _name, protocol: _protocol, ...settings } = defaultPort('FIX', command.port.firm);
  for (const [key, value] of Object.entries(settings)) {
    if (command.port[key] !== value) yield { ...command, port: { ...command.port, [key]: value } };
  }
}

/** The fewest and plainest commands for which `fails` still holds. `fails` must be false for times that go back. */
export function shrinkFlow(flow: Flow, fails: (flow: Flow) => boolean): Flow {
  const failsWith = (commands) => fails({ setup: flow.setup, commands });
  let commands = shrinkList(flow.commands, failsWith);
  for (let index = 0; index < commands.length; index++) {
    const simpler = [...plainer(commands[index])]
      .map((command) => commands.with(index, command))
      .find(failsWith);
    if (simpler) [commands, index] = [simpler, index - 1];
  }
  return { setup: flow.setup, commands: shrinkList(commands, failsWith) };
}
