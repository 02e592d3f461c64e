import { Engine } from '../../shared/engine/engine.ts';
import type { Command } from '../../shared/market/commands.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import { defaultPort } from '../../shared/market/port.ts';
import { formatTime } from '../../shared/market/time.ts';
import { rulebookOn } from '../../shared/rulebook/rulebook.ts';
import { SHRINK } from '../engine/runs.ts';
import { audit } from './auditor.ts';
import type { Flow } from './flow/index.ts';
import { shrinkFlow } from './flow/shrink.ts';

export function play({ setup, commands }: Flow): MarketEvent[] {
  const events: MarketEvent[] = [];
  const engine = new Engine(setup, (event) => events.push(event));
  for (const command of commands) engine.apply(command);
  return events;
}

export interface Fault {
  kind: string;
  message: string;
}

const UNCAUSED = ['accepted', 'quote', 'print', 'nbbo'];

/** Every other event has a known reason, and cites that reason's rule. */
function lacksCause(
  rules: string | undefined,
  {
    type,
    date,
    reason,
    rule,
  }: {
    type: string;
    date: string;
    reason?: string;
    rule?: string;
  },
): boolean {
  return (
    !UNCAUSED.includes(type) && (rule === undefined || rule !== rulebookOn(rules ?? date).citations[reason!])
  );
}

/** What the engine threw, an event that cites no rule, or else the auditor's first finding. */
export function firstFault(flow: Flow, played?: MarketEvent[]): Fault | undefined {
  let events: MarketEvent[];
  try {
    events = played ?? play(flow);
  } catch (error) {
    return {
      kind: `throw: ${(error as Error).message.replace(/\d+/g, 'N')}`,
      message: (error as Error).stack!,
    };
  }
  const uncited = events.find((event) => lacksCause(flow.setup.rules, event));
  if (uncited) return { kind: 'uncited', message: JSON.stringify(uncited) };
  const [finding] = audit(flow.setup, flow.commands, events);
  if (!finding) return undefined;
  // The engine's reason only sorts faults into kinds, so that shrinking keeps to one.
  const kind = `${finding.check} (${events[finding.seq - 1]?.['reason'] ?? 'at rest'})`;
  return { kind, message: `event ${finding.seq}: ${finding.message}` };
}

const fields = (record: object) =>
  Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${typeof value === 'object' ? JSON.stringify(value) : value}`)
    .join(' ');

function describeCommand({ time, action, ...rest }: Command): string {
  if (!('port' in rest)) return `${formatTime(time)} ${action} ${fields(rest)}`;
  const { port, ...terms } = rest;
  const plain = defaultPort(port.protocol);
  const choices = Object.entries(port).filter(([key, value]) => key !== 'name' && plain[key] !== value);
  return `${formatTime(time)} ${action} ${fields(terms)} [${port.protocol} ${fields(Object.fromEntries(choices))}]`;
}

/** Each command, with prices in $0.0001, and the events that it gave, but for the imbalance messages. */
export function transcript({ setup, commands }: Flow): string {
  const lines = [fields({ ...setup.security, date: setup.date, seed: setup.seed })];
  const engine = new Engine(setup, ({ seq, time, type, date: _d, symbol: _s, ...rest }) => {
    if (type !== 'imbalance')
      lines.push(`    ${seq} ${time.slice(0, 8)} ${type} ${fields({ ...rest, rule: undefined })}`);
  });
  try {
    for (const command of commands) {
      lines.push(describeCommand(command));
      engine.apply(command);
    }
  } catch (error) {
    lines.push(`    ${error}`);
  }
  return lines.join('\n');
}

/** Empty if `judge` finds nothing wrong with the flow. Otherwise the fault, shrunk to a few commands. */
export function shrunkFault(flow: Flow, judge: (flow: Flow) => Fault | undefined = firstFault): string {
  const fault = judge(flow);
  if (!fault) return '';
  if (!SHRINK) return fault.kind;
  const small = shrinkFlow(flow, (candidate) => judge(candidate)?.kind === fault.kind);
  return `${fault.kind}: ${judge(small)!.message}\n${transcript(small)}`;
}
