import type { MarketEvent } from '../market/events.ts';
import { explain } from '../market/reasons/index.ts';
import { expectationsBySymbol, matches } from './expect.ts';
import { LIMITS } from './limits.ts';
import { trimTime } from './spellings.ts';
import { counted, quoted } from './text.ts';
import { isEvent, type EventPattern, type Expectation, type Played, type Scenario } from './types.ts';

/** A pattern of only a time or a rule may match a refusal by chance, in place of the event that it meant. */
function speaksOfRefusal(pattern: EventPattern): boolean {
  return pattern.type === 'rejected' || 'action' in pattern || 'reason' in pattern;
}

/** Follows one symbol's `events` patterns as its checks do. */
class Patterns {
  /** For each expectation that has been checked, the `seq` of the last event that it saw. */
  readonly ends: number[] = [];
  private current = 0;
  private found = 0;

  constructor(private readonly expectations: Expectation[]) {}

  /** The pattern that takes this event, which is the symbol's next. */
  taking(event: MarketEvent): EventPattern | undefined {
    for (; (this.ends[this.current] ?? Infinity) < event.seq; this.current++) this.found = 0;
    const sought = this.expectations[this.current]?.events[this.found];
    if (!sought || !matches(sought, event as unknown as EventPattern)) return undefined;
    this.found++;
    return sought;
  }
}

function describe(event: MarketEvent & { reason: string; id?: string; note?: string }): string {
  const { symbol, date, time, reason, id, note } = event;
  const action = event.type === 'rejected' ? event.action : 'replace';
  const what = id === undefined ? `the ${action} step` : `the client's ${action} ${quoted(id)}`;
  return `${what} for ${symbol} at ${trimTime(time)} on ${date} was refused: ${note ?? explain(reason)} (${reason})`;
}

/** Finds the market steps that the exchange refused and no expectation asked for: the script did not play as written. */
export class RefusedSteps {
  private readonly patterns = new Map<string, Patterns>();
  private readonly first: string[] = [];
  private count = 0;

  /** With `isClients`, a client's refused requests count too: it did not do just what was asked of it. */
  constructor(
    scenario: Scenario,
    private readonly isClients?: (firm: string, id: string) => boolean,
  ) {
    for (const [symbol, expectations] of expectationsBySymbol(scenario))
      if (expectations.some(({ events }) => events.some(speaksOfRefusal)))
        this.patterns.set(symbol, new Patterns(expectations));
  }

  /** Takes each symbol's events in order, and its results in order, each before any event that it did not see. */
  see(item: Played): void {
    const patterns = this.patterns.get(item.symbol);
    if (!isEvent(item)) {
      if (!item.sent) patterns?.ends.push(item.seq);
      return;
    }
    const pattern = patterns?.taking(item);
    // OUCH answers a replace that the rules refuse with a cancel.
    if (item.type !== 'rejected' && (item.type !== 'cancelled' || item.reason !== 'bad-replace')) return;
    const { firm = '', id } = item;
    if ((id !== undefined && !this.isClients?.(firm, id)) || (pattern && speaksOfRefusal(pattern))) return;
    if (++this.count <= LIMITS.warnings) this.first.push(describe(item));
  }

  /** The first refusals in words, and then a count of the rest. */
  get warnings(): string[] {
    const more = this.count - this.first.length;
    return more > 0 ? [...this.first, `and ${counted(more, 'more refused step')}`] : [...this.first];
  }
}
