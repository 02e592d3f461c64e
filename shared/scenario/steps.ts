import { nextTradingDay, START_OF_DAY, type TradingDate } from '../market/calendar.ts';
import type { Command, DeclineLevel, NextDayCommand, OrderCommand, OrderType } from '../market/commands.ts';
import type { Port } from '../market/port.ts';
import { clock, DAY } from '../market/time.ts';
import { Fault, type Path } from './fault.ts';
import { hint } from './hints.ts';
import { LIMITS } from './limits.ts';
import { readPattern } from './patterns.ts';
import { withoutUndefined, type PortTable } from './ports.ts';
import { ACTIONS, stepSchema, type CheckedStep } from './schema.ts';
import { shortTime, whyNotTrading } from './spellings.ts';
import { grouped, quoted } from './text.ts';
import type { Expectation, Step } from './types.ts';
import { check } from './values.ts';

const DEFAULT_START = clock(10);
const DEFAULT_SHARES = 100;
const DEFAULT_VENUE = 'AWAY';
const DEFAULT_WITHIN_MILLIS = 30_000;
export const TOO_MANY_STEPS = `a scenario may have at most ${grouped(LIMITS.steps)} steps`;

export type Action = (typeof ACTIONS)[number];

export interface StepContext {
  symbols: readonly string[];
  ports: PortTable;
  date: TradingDate;
  lineOf(path: Path): number | null;
  /** Throws if the step may not be sent. */
  vet?(step: CheckedStep, action: Action | undefined): void;
  /** Marks a request whose port is only the default, since its id may be from before these steps. */
  markGuesses?: boolean;
}

type WrittenTerms = Pick<NonNullable<CheckedStep['order']>, 'type' | 'price'>;

/** `limit` and `market` are no types of Rule 4702: they say only whether the order has a price. */
function typed<Terms extends WrittenTerms>(
  terms: Terms,
  action: 'order' | 'replace',
): Terms & { type?: OrderType } {
  const { type, price } = terms;
  if (type !== 'limit' && type !== 'market') return terms as Terms & { type?: OrderType };
  if (type === 'market' && typeof price === 'number')
    throw new Fault('a market order has no price; leave it out, or write "type: limit"', [action, 'price']);
  if (type === 'limit' && (price === null || (price === undefined && action === 'order')))
    throw new Fault('a limit order needs a "price"', [action, 'type']);
  return { ...terms, type: undefined, price: type === 'market' ? null : price };
}

/** Turns written steps into commands, in order. It keeps the clock, and which port entered each id. */
export class StepReader {
  readonly steps: Step[] = [];
  time = DEFAULT_START;
  private date: TradingDate;
  private index = 0;
  private guessed = false;
  /** By symbol, then id. Null where two firms have used the id. */
  private readonly entered: Map<string, Map<string, Port | null>>;
  private readonly portsInCapitals: PortTable;

  constructor(private readonly context: StepContext) {
    this.date = context.date;
    this.portsInCapitals = new Map([...context.ports].map(([key, port]) => [key.toUpperCase(), port]));
    this.entered = new Map(context.symbols.map((symbol) => [symbol, new Map<string, Port | null>()]));
  }

  read(written: unknown): void {
    try {
      this.add(check(stepSchema, written));
    } catch (error) {
      throw error instanceof Fault ? new Fault(error.message, ['steps', this.index, ...error.path]) : error;
    } finally {
      this.index++;
    }
  }

  private add(step: CheckedStep): void {
    const [action, second] = ACTIONS.filter((name) => step[name] !== undefined);
    if (second)
      throw new Fault(`a step has one action, but this has "${action}" too; start another with "-"`, [
        second,
      ]);
    this.context.vet?.(step, action);
    this.moveClock(step.at);
    if (action === 'nextDay') return this.addNextDay(step);
    if (step.circuitBreaker) return this.addCircuitBreaker(step.circuitBreaker.level, step.symbol);
    this.makeRoom(1);
    // The clock is the same for all symbols, so a step that only moves it need not name one.
    const symbol = this.symbolOf(step.symbol ?? (action ? undefined : this.context.symbols[0]));
    this.guessed = false;
    const command = this.commandOf(step, symbol);
    this.steps.push(
      this.guessed && this.context.markGuesses ? { symbol, command, portGuessed: true } : { symbol, command },
    );
  }

  private makeRoom(count: number): void {
    if (this.steps.length + count > LIMITS.steps)
      throw new Fault(`${TOO_MANY_STEPS}, and a nextDay or circuitBreaker counts once for each symbol`);
  }

  private moveClock(at: CheckedStep['at']): void {
    if (at === undefined) return;
    const time = typeof at === 'number' ? at : this.time + at.advance;
    if (time >= DAY) throw new Fault('this passes midnight; use nextDay to go on', ['at']);
    if (time < START_OF_DAY) throw new Fault(`${shortTime(time)} is before the day starts, at 04:00`, ['at']);
    if (time < this.time && this.index > 0)
      throw new Fault(`time cannot go back from ${shortTime(this.time)} to ${shortTime(time)}`, ['at']);
    this.time = time;
  }

  private symbolOf(written: string | undefined): string {
    const { symbols } = this.context;
    if (written === undefined) {
      if (symbols.length === 1) return symbols[0] as string;
      throw new Fault('"symbol" is needed, since the scenario has more than one');
    }
    if (this.entered.has(written)) return written;
    const problem = `${quoted(written)} is not under "symbols"${hint(written, symbols, 'symbol')}`;
    throw new Fault(problem, ['symbol']);
  }

  private portNamed(name: string, at: Path): Port {
    const { ports } = this.context;
    const port = ports.get(name) ?? this.portsInCapitals.get(name.toUpperCase());
    if (port) return port;
    throw new Fault(`there is no port ${quoted(name)}${hint(name, [...ports.keys()], 'port')}`, [
      ...at,
      'port',
    ]);
  }

  private portOf(symbol: string, request: { id: string; port?: string }, at: Path): Port {
    if (request.port !== undefined) return this.portNamed(request.port, at);
    const port = this.entered.get(symbol)?.get(request.id);
    if (port === null) throw new Fault(`two firms have used the id ${quoted(request.id)}; give "port"`, at);
    this.guessed = port === undefined;
    return port ?? this.portNamed('FIX', at);
  }

  private remember(symbol: string, id: string, port: Port): void {
    const ids = this.entered.get(symbol) as Map<string, Port | null>;
    const earlier = ids.get(id);
    if (earlier === undefined) ids.set(id, port);
    else if (earlier?.firm !== port.firm) ids.set(id, null);
  }

  private commandOf(step: CheckedStep, symbol: string): Command | Expectation {
    const { time } = this;
    if (step.order) return this.orderOf(step.order, symbol);
    if (step.cancel) {
      const { id, leave = 0, port: _, ...rest } = step.cancel;
      if (leave > 0 && rest.total !== undefined)
        throw new Fault('give "leave" or "total", not both', ['cancel']);
      const port = this.portOf(symbol, step.cancel, ['cancel']);
      return { action: 'cancel', time, port, id, leave, ...rest };
    }
    if (step.replace) {
      const {
        id,
        newId = id,
        tag,
        orCancel,
        countsSelfMatch,
        correctsError,
        port: _,
        ...changes
      } = typed(step.replace, 'replace');
      const port = this.portOf(symbol, step.replace, ['replace']);
      if (!this.guessed) this.remember(symbol, newId, port);
      const rest = withoutUndefined({ tag, orCancel, countsSelfMatch, correctsError });
      return { action: 'replace', time, port, id, newId, changes: withoutUndefined(changes), ...rest };
    }
    if (step.refused) {
      const { action: request = 'order', port: _, ...rest } = step.refused;
      const port = this.portOf(symbol, step.refused, ['refused']);
      return { action: 'refused', time, port, request, ...rest };
    }
    if (step.quote !== undefined) {
      const { venue = DEFAULT_VENUE, bid = null, ask = null, ...sizes } = step.quote ?? {};
      const { bidSize = DEFAULT_SHARES, askSize = DEFAULT_SHARES } = sizes;
      return { action: 'quote', time, venue, bid, ask, bidSize, askSize };
    }
    if (step.print)
      return { action: 'print', time, price: step.print.price, qty: step.print.qty ?? DEFAULT_SHARES };
    if (step.bands) {
      if (step.bands.lower >= step.bands.upper) throw new Fault('"lower" must be below "upper"', ['bands']);
      return { action: 'bands', time, ...step.bands };
    }
    if (step.pause) return { action: 'pause', time, direction: step.pause };
    if (step.halt !== undefined) return { action: 'halt', time, reason: step.halt?.reason ?? 'T1' };
    if (step.resume !== undefined) return { action: 'resume', time };
    if (step.launch !== undefined) return { action: 'launch', time, ...step.launch };
    if (step.cannotReopen !== undefined) return { action: 'cannotReopen', time };
    if (step.review) return { action: 'review', time, match: step.review.match };
    if (step.expect) return this.expectationOf(step.expect, symbol, 'expect');
    if (step.await) return this.awaitOf(step.await, symbol);
    return { action: 'advance', time };
  }

  private orderOf(order: NonNullable<CheckedStep['order']>, symbol: string): OrderCommand {
    const {
      id,
      side,
      qty,
      price = null,
      type = 'price-to-comply',
      tif = 'day',
      port: name,
      ...rest
    } = typed(order, 'order');
    const port = this.portNamed(name ?? 'FIX', ['order']);
    this.remember(symbol, id, port);
    const command: OrderCommand = { action: 'order', time: this.time, port, id, side, qty, price, type, tif };
    return Object.assign(command, rest);
  }

  private awaitOf(written: NonNullable<CheckedStep['await']>, symbol: string): Expectation {
    const { say, within = DEFAULT_WITHIN_MILLIS, ...patterns } = written;
    if (patterns.events.length === 0)
      throw new Fault('there is nothing to wait for; give at least one pattern', ['await', 'events']);
    return { ...this.expectationOf(patterns, symbol, 'await'), wait: withoutUndefined({ say, within }) };
  }

  private expectationOf(
    expect: NonNullable<CheckedStep['expect']>,
    symbol: string,
    action: Action,
  ): Expectation {
    const [events = [], none = []] = (['events', 'none'] as const).map((key) =>
      expect[key]?.map((written, index) => {
        const at = [action, key, index];
        const pattern = readPattern(written, at);
        if ((pattern.symbol ?? symbol) !== symbol)
          throw new Fault(`this step sees only the events of ${symbol}`, [...at, 'symbol']);
        return pattern;
      }),
    );
    let order: Expectation['order'] = null;
    if (expect.order) {
      const { port: _, ...wanted } = expect.order;
      order = {
        firm: this.portOf(symbol, expect.order, ['expect', 'order']).firm,
        ...withoutUndefined(wanted),
      };
    }
    if (events.length + none.length === 0 && !order)
      throw new Fault('there is nothing to check; give "events", "none" or "order"', ['expect']);
    const line = this.context.lineOf(['steps', this.index, action]);
    return { action: 'expect', time: this.time, step: this.index + 1, line, events, none, order };
  }

  private addCircuitBreaker(level: DeclineLevel, named: string | undefined): void {
    if (named !== undefined)
      throw new Fault('a circuit breaker halts every symbol; leave "symbol" out', ['symbol']);
    const { symbols } = this.context;
    this.makeRoom(symbols.length);
    for (const symbol of symbols)
      this.steps.push({ symbol, command: { action: 'circuitBreaker', time: this.time, level } });
  }

  private addNextDay(step: CheckedStep): void {
    const { date = nextTradingDay(this.date), ...corporateAction } = step.nextDay ?? {};
    const problem =
      date > this.date
        ? whyNotTrading(date)
        : `${date} is not after ${this.date}; without "date", this goes to the next trading day`;
    if (problem) throw new Fault(problem, ['nextDay', 'date']);
    const named =
      step.symbol !== undefined || corporateAction.dividend !== undefined || corporateAction.split;
    const subject = named ? this.symbolOf(step.symbol) : null;
    const { symbols } = this.context;
    this.makeRoom(symbols.length);
    const command: NextDayCommand = { action: 'nextDay', time: this.time, date };
    for (const symbol of symbols)
      this.steps.push({ symbol, command: symbol === subject ? { ...command, ...corporateAction } : command });
    this.date = date;
    this.time = START_OF_DAY;
  }
}
