import { LIMITS } from './limits.ts';
import { flowYaml } from './syntax/flow.ts';
import { counted, quoted } from './text.ts';
import type { EventPattern, Expectation, Scenario } from './types.ts';

type Names = Record<'order' | 'firm' | 'port', Set<unknown>>;

/** The fields of an event that repeat a name from the scenario. */
const NAMING: Record<string, keyof Names> = {
  id: 'order',
  newId: 'order',
  buy: 'order',
  sell: 'order',
  firm: 'firm',
  buyFirm: 'firm',
  sellFirm: 'firm',
  port: 'port',
};

function namings(pattern: EventPattern): [keyof Names, EventPattern[string]][] {
  return Object.entries(pattern).flatMap(([key, value]) => {
    const kind = NAMING[key];
    return kind && value !== null ? [[kind, value]] : [];
  });
}

/** The names in `none` patterns that no step uses. These are few, where the steps' own may be millions. */
function unusedNames({ steps }: Scenario): Names {
  const unused: Names = { order: new Set(), firm: new Set(), port: new Set() };
  for (const { command } of steps)
    if (command.action === 'expect')
      for (const [kind, name] of command.none.flatMap(namings)) unused[kind].add(name);
  if (Object.values(unused).every(({ size }) => size === 0)) return unused;
  for (const { command } of steps) {
    if (!('port' in command)) continue;
    unused.order.delete(command.id);
    if (command.action === 'replace') unused.order.delete(command.newId);
    unused.firm.delete(command.port.firm);
    unused.port.delete(command.port.name);
  }
  return unused;
}

function* idleParts({ none, order }: Expectation, unused: Names, seesNothing: boolean): Generator<string> {
  if (none.length > 0 && seesNothing)
    yield '"none" cannot fail, since it sees only events after the expectation just before it; join the two';
  for (const pattern of none)
    for (const [kind, name] of namings(pattern))
      if (unused[kind].has(name))
        yield `no ${flowYaml(pattern)} cannot fail, since no step uses the ${kind} ${quoted(name)}`;
  if (order && Object.keys(order).every((key) => key === 'id' || key === 'firm'))
    yield `order ${flowYaml({ id: order.id })} holds even if the order was rejected; add status, open, ranked or displayed`;
}

/** The checks that would hold whatever the exchange did, in words. It is for a run with no client, whose steps are all there is. */
export function idleChecks(scenario: Scenario): string[] {
  const unused = unusedNames(scenario);
  const first: string[] = [];
  let count = 0;
  /** For each symbol whose latest step is an expectation, its time. */
  const justChecked = new Map<string, number>();
  for (const { symbol, command } of scenario.steps) {
    if (command.action !== 'expect') {
      if (command.action !== 'advance') justChecked.delete(symbol);
      continue;
    }
    const { line, step, time } = command;
    for (const words of idleParts(command, unused, justChecked.get(symbol) === time))
      if (++count <= LIMITS.warnings)
        first.push(`${line === null ? `step ${step}` : `line ${line}`}: ${words}`);
    // An await hands on its refusals.
    if (command.wait) justChecked.delete(symbol);
    else justChecked.set(symbol, time);
  }
  return count > first.length ? [...first, `and ${counted(count - first.length, 'more such check')}`] : first;
}
