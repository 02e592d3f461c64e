import type { Exchange, OrderView } from '../engine/views.ts';
import type { MarketEvent } from '../market/events.ts';
import { formatTime } from '../market/time.ts';
import { LIMITS } from './limits.ts';
import { trimTime } from './spellings.ts';
import { flowYaml } from './syntax/flow.ts';
import type { EventPattern, Expectation, ExpectationResult, Failure, Scenario, Step } from './types.ts';

/** What the events so far mean for one expectation. Plain JSON, of bounded size. */
export interface CheckState {
  /** How many of the `events` patterns have been found, in order. */
  found: number;
  /** For each pattern still sought, the event most like it. */
  nearest: ({ score: number; event: EventPattern } | null)[];
  /** For each `none` pattern, the first event that matched. */
  present: (EventPattern | null)[];
  /** For an `await`: the first refusals that none of its patterns has matched. */
  unseen?: EventPattern[];
}

/** An `await` is one too. */
export function countExpectations(steps: Step[]): number {
  return steps.filter(({ command }) => command.action === 'expect').length;
}

/** Each symbol's expectations, in order. */
export function expectationsBySymbol({ securities, steps }: Scenario): Map<string, Expectation[]> {
  const bySymbol = new Map(securities.map(({ symbol }) => [symbol, [] as Expectation[]]));
  for (const { symbol, command } of steps)
    if (command.action === 'expect') bySymbol.get(symbol)?.push(command);
  return bySymbol;
}

/** `unseen` is what the `await` before handed on: waiting for one order must not hide that another was refused. */
export function startCheck(expectation: Expectation, unseen: EventPattern[] = []): CheckState {
  const { events, none } = expectation;
  const state: CheckState = { found: 0, nearest: events.map(() => null), present: none.map(() => null) };
  for (const event of unseen) if (!isForbidden(expectation, state, event)) handOn(expectation, state, event);
  return state;
}

/** Notes each `none` pattern that the event matches, and says whether there was one. */
function isForbidden({ none }: Expectation, state: CheckState, event: EventPattern): boolean {
  let forbidden = false;
  for (let index = 0; index < none.length; index++) {
    if (!matches(none[index] as EventPattern, event)) continue;
    state.present[index] ??= flat(event);
    forbidden = true;
  }
  return forbidden;
}

function handOn({ wait }: Expectation, state: CheckState, event: EventPattern): void {
  if (wait && event.type === 'rejected' && (state.unseen ??= []).length < LIMITS.unseenRefusals)
    state.unseen.push(event);
}

/** A field that an event leaves out is null, or false. */
function agrees(wanted: EventPattern[string] | undefined, actual: unknown): boolean {
  return wanted === actual || (actual === undefined && (wanted === null || wanted === false));
}

export function matches(pattern: EventPattern, event: EventPattern): boolean {
  for (const key in pattern) if (!agrees(pattern[key], event[key])) return false;
  return true;
}

/** The same order counts for more than the same type: a `rejected` best explains a missing `posted`. */
function likeness(pattern: EventPattern, event: EventPattern): number {
  let score = 0;
  for (const key in pattern) {
    const wanted = pattern[key];
    if (key === 'type') score += wanted === event.type ? 100 : 0;
    else if (key === 'id') score += wanted === event.id ? 200 : 0;
    else if ((key === 'buy' || key === 'sell') && wanted === event.id) score += 1;
    else if (wanted === event[key]) score += 2;
  }
  return score;
}

/** An event without its one list, which no pattern can name and which can be long. */
function flat(event: EventPattern): EventPattern {
  return 'from' in event ? { ...event, from: null } : event;
}

/** Takes the symbol's next event into `state`. */
export function foldEvent(expectation: Expectation, state: CheckState, event: MarketEvent): void {
  const fields = event as unknown as EventPattern;
  const { events } = expectation;
  const forbidden = isForbidden(expectation, state, fields);
  const sought = events[state.found];
  if (sought && matches(sought, fields)) {
    state.nearest[state.found++] = null;
    return;
  }
  if (!forbidden) handOn(expectation, state, fields);
  for (let index = state.found; index < events.length; index++) {
    const score = likeness(events[index] as EventPattern, fields);
    if (score >= (state.nearest[index]?.score ?? 0)) state.nearest[index] = { score, event: flat(fields) };
  }
}

const TELLING = ['id', 'buy', 'sell', 'state', 'session', 'qty', 'price', 'reason'];

/** The event's side of a comparison: the pattern's fields, and the few that say which event it is. */
function describe(event: EventPattern, pattern: EventPattern): string {
  const keys = ['type', ...Object.keys(pattern), ...TELLING];
  const fields = Object.fromEntries(keys.map((key) => [key, event[key]]));
  return `${flowYaml(fields)} at ${trimTime(event.time as string)} (seq ${event.seq})`;
}

function eventFailures({ events, none }: Expectation, state: CheckState): Failure[] {
  const failures: Failure[] = [];
  const missing = events[state.found];
  if (missing) {
    const { event, score } = state.nearest[state.found] ?? {};
    const after = state.found > 0 ? ` after ${flowYaml(events[state.found - 1])}` : '';
    const unlike = score === 0 ? 'nothing like it; the last event was ' : '';
    const early = event && matches(missing, event) ? ', which came before it' : '';
    failures.push({
      wanted: flowYaml(missing) + after,
      nearest: event ? unlike + describe(event, missing) + early : null,
    });
  }
  none.forEach((pattern, index) => {
    const event = state.present[index];
    if (event) failures.push({ wanted: `no ${flowYaml(pattern)}`, nearest: describe(event, pattern) });
  });
  return failures;
}

function orderFailures({ order }: Expectation, exchange: Pick<Exchange, 'order'>): Failure[] {
  if (!order) return [];
  const { firm, id, ...wanted } = order;
  const actual = exchange.order(firm, id);
  const keys = Object.keys(wanted) as (keyof OrderView)[];
  if (actual && keys.every((key) => wanted[key] === actual[key])) return [];
  const nearest = actual
    ? `order ${flowYaml({ id, ...actual })}`
    : `${flowYaml(firm)} has no order ${flowYaml(id)}`;
  return [{ wanted: `order ${flowYaml({ id, ...wanted })}`, nearest }];
}

export function wantedBy({ events, none, order }: Expectation): string[] {
  return [
    ...events.map((pattern) => flowYaml(pattern)),
    ...none.map((pattern) => `no ${flowYaml(pattern)}`),
    ...(order ? [`order ${flowYaml({ ...order, firm: undefined })}`] : []),
  ];
}

/** The verdict, once the exchange has been advanced to the expectation's time and its events folded in. */
export function concludeCheck(
  expectation: Expectation,
  state: CheckState,
  symbol: string,
  exchange: Pick<Exchange, 'date' | 'seq' | 'order'>,
): ExpectationResult {
  const { step, line, time, wait } = expectation;
  const failures = [...eventFailures(expectation, state), ...orderFailures(expectation, exchange)];
  const { date, seq } = exchange;
  const passed = failures.length === 0;
  return {
    step,
    line,
    symbol,
    date,
    time: formatTime(time),
    seq,
    passed,
    wanted: wantedBy(expectation),
    failures,
    ...(wait?.say !== undefined && { say: wait.say }),
  };
}
