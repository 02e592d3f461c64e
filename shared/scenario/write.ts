import { START_OF_DAY } from '../market/calendar.ts';
import type { NextDayCommand, OrderTerms, RefusedCommand, RequestCommand } from '../market/commands.ts';
import { defaultPort, PROTOCOLS, type Port } from '../market/port.ts';
import { formatPrice } from '../market/price.ts';
import { SECOND, type MarketTime } from '../market/time.ts';
import { identityOf, keyPorts } from './ports.ts';
import type { ScenarioDocument, StepDocument } from './schema.ts';
import { shortTime } from './spellings.ts';
import { flowYaml } from './syntax/flow.ts';
import type { Scenario, Step } from './types.ts';

export type ScenarioFormat = 'yaml' | 'json';
export type ScenarioHead = Omit<Scenario, 'steps'>;

const priceText = (price: number | null | undefined) =>
  typeof price === 'number' ? formatPrice(price) : price;

function tifText(tif: OrderTerms['tif'] | undefined): string | undefined {
  if (typeof tif !== 'object') return typeof tif === 'number' ? shortTime(tif) : tif;
  if ('date' in tif) return `${tif.date} at ${shortTime(tif.time)}`;
  return tif.after % SECOND === 0 ? `+${tif.after / SECOND}s` : `+${tif.after}ns`;
}

/** An order's terms as a step writes them. */
export function termsOf(terms: Partial<OrderTerms>) {
  const { side, qty, price, type, tif, attributable, peg, offset, display, displayRange } = terms;
  return {
    side,
    qty,
    price: priceText(price),
    type,
    tif: tifText(tif),
    attributable,
    peg,
    offset: priceText(offset) ?? undefined,
    display,
    displayRange,
    minQty: terms.minQty,
    discretion: priceText(terms.discretion) ?? undefined,
    iso: terms.iso,
    routable: terms.routable,
    forHaltCross: terms.forHaltCross,
  };
}

/** The same for the steps that one written step gives to every symbol. Null for any other step. */
function sharedKey(command: Step['command']): string | null {
  if (command.action === 'nextDay') return command.date;
  if (command.action === 'circuitBreaker') return `${command.time} level ${command.level}`;
  return command.action === 'advance' ? String(command.time) : null;
}

/**
 * Writes a scenario a step at a time, one to a line: join `start()`, each `step()` and `end()`. Steps come in
 * the order of time, and `head.ports` has every port that they use.
 */
export class ScenarioWriter {
  private readonly ports: Map<string, Port>;
  private readonly keys: Map<string, string>;
  private time: MarketTime | null = null;
  private written = 0;
  /** Until another port is used, the reader takes every request to be from FIX. */
  private onlyFix = true;
  /** Steps that may be one written step: a day's change, a circuit breaker, or the clock's last move. */
  private held: Step[] = [];

  constructor(
    private readonly head: ScenarioHead,
    private readonly format: ScenarioFormat = 'yaml',
  ) {
    this.ports = keyPorts(head.ports);
    this.keys = new Map([...this.ports].map(([key, port]) => [identityOf(port), key]));
  }

  start(): string {
    const { name, description, date, rules, seed, securities } = this.head;
    const symbols = securities.map(({ symbol, previousClose, ipo, ...rest }) => {
      return [symbol, { [ipo ? 'ipoPrice' : 'previousClose']: formatPrice(previousClose), ...rest }] as const;
    });
    const ports = [...this.ports].flatMap(([key, port]) => {
      const protocol = PROTOCOLS.find((known) => known === key);
      const usual = { ...defaultPort(protocol ?? 'FIX'), name: key };
      const choices = Object.entries(port).filter(([field, value]) => usual[field as keyof Port] !== value);
      if (protocol && choices.length === 0) return [];
      return [[key, { protocol: port.protocol, ...Object.fromEntries(choices) }] as const];
    });
    const fields = {
      name,
      description,
      date,
      rules,
      seed: seed || undefined,
    } satisfies Partial<ScenarioDocument>;
    if (this.format === 'json') {
      const tables = { symbols: Object.fromEntries(symbols), ports: Object.fromEntries(ports) };
      return `${JSON.stringify({ ...fields, ...tables }).slice(0, -1)},"steps":[`;
    }
    const lines = (entries: (readonly [string, unknown])[], indent: string): string =>
      entries
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => `${indent}${flowYaml(key)}: ${flowYaml(value, key)}\n`)
        .join('');
    const portLines = ports.length ? `ports:\n${lines(ports, '  ')}` : '';
    return `${lines(Object.entries(fields), '')}symbols:\n${lines(symbols, '  ')}${portLines}steps:\n`;
  }

  step(step: Step): string {
    const { command } = step;
    const first = this.held[0];
    const key = sharedKey(command);
    // Two like circuit breakers in a row stay two.
    const again = command.action === 'circuitBreaker' && first?.symbol === step.symbol;
    const before = first && sharedKey(first.command) === key && !again ? '' : this.release(false);
    if (key === null) return before + this.line(command.time, step.symbol, this.actionOf(command));
    this.held.push(step);
    return before;
  }

  end(): string {
    return this.release(true) + (this.format === 'json' ? '\n]}\n' : '');
  }

  private release(last: boolean): string {
    const { held } = this;
    const first = held[0];
    if (!first) return '';
    this.held = [];
    if (first.command.action === 'advance') {
      if (last) return this.line(first.command.time, undefined, {});
      return held.map(({ symbol, command }) => this.line(command.time, symbol, {})).join('');
    }
    if (first.command.action === 'circuitBreaker')
      return this.line(first.command.time, undefined, { circuitBreaker: { level: first.command.level } });
    const days = held as { symbol: string; command: NextDayCommand }[];
    const subject = days.find(({ command }) => command.dividend !== undefined || command.split);
    const { date, dividend, split, time } = subject?.command ?? (first.command as NextDayCommand);
    const nextDay = { date, dividend, split: split && `${split.newShares}:${split.oldShares}` };
    const line = this.line(Math.max(time, this.time ?? START_OF_DAY), subject?.symbol, { nextDay });
    this.time = START_OF_DAY;
    return line;
  }

  private line(time: MarketTime, symbol: string | undefined, action: StepDocument): string {
    if (this.time !== null && time < this.time)
      throw new RangeError('Steps must be written in order of time.');
    const step: StepDocument = {
      at: time !== this.time || Object.keys(action).length === 0 ? shortTime(time) : undefined,
      symbol: this.head.securities.length > 1 ? symbol : undefined,
      ...action,
    };
    this.time = time;
    if (this.format === 'yaml') return `  - ${flowYaml(step)}\n`;
    return `${this.written++ ? ',' : ''}\n${JSON.stringify(step)}`;
  }

  private keyOf(port: Port | undefined, entering = false): string | undefined {
    const key = port && this.keys.get(identityOf(port));
    if (key === undefined) throw new RangeError("A step uses a port that is not among the scenario's.");
    if (key !== 'FIX') this.onlyFix = false;
    return key === 'FIX' && (entering || this.onlyFix) ? undefined : key;
  }

  private requestOf({ action, port, tag }: RequestCommand | RefusedCommand) {
    return { port: this.keyOf(port, action === 'order'), tag };
  }

  private actionOf(command: Step['command']): StepDocument {
    switch (command.action) {
      case 'order': {
        const { id, side, qty, orReject } = command;
        const order = { id, ...termsOf(command), side, qty, orReject, ...this.requestOf(command) };
        order.price ??= undefined;
        if (order.type === 'price-to-comply') order.type = undefined;
        if (order.tif === 'day') order.tif = undefined;
        return { order };
      }
      case 'cancel': {
        const { id, total, correctsError } = command;
        const leave = (total === undefined && command.leave) || undefined;
        return { cancel: { id, leave, total, correctsError, ...this.requestOf(command) } };
      }
      case 'replace': {
        const { id, changes, orCancel, countsSelfMatch, correctsError } = command;
        const flags = { orCancel, countsSelfMatch, correctsError };
        const newId = command.newId === id ? undefined : command.newId;
        return { replace: { id, newId, ...termsOf(changes), ...flags, ...this.requestOf(command) } };
      }
      case 'refused': {
        const { id, request, reason, note } = command;
        return { refused: { id, action: request, reason, note, ...this.requestOf(command) } };
      }
      case 'quote': {
        const { venue, bid, ask, bidSize, askSize } = command;
        return { quote: { venue, bid: priceText(bid), ask: priceText(ask), bidSize, askSize } };
      }
      case 'print':
        return { print: { price: formatPrice(command.price), qty: command.qty } };
      case 'bands':
        return { bands: { lower: formatPrice(command.lower), upper: formatPrice(command.upper) } };
      case 'pause':
        return { pause: command.direction };
      case 'halt':
        return { halt: { reason: command.reason } };
      case 'launch': {
        const [price, above, below] = [command.price, command.above, command.below].map(
          (amount) => priceText(amount) ?? undefined,
        );
        return { launch: { price, above, below } };
      }
      case 'review':
        return { review: { match: command.match } };
      case 'expect': {
        const [events, none] = [command.events, command.none].map((list) => (list.length ? list : undefined));
        if (command.wait) {
          const { say, within } = command.wait;
          return { await: { say, events: command.events, none, within: `${within / 1000}s` } };
        }
        if (!command.order) return { expect: { events, none } };
        const { firm, ...order } = command.order;
        const port = [this.ports.get('FIX'), ...this.ports.values()].find((known) => known?.firm === firm);
        return { expect: { events, none, order: { ...order, port: this.keyOf(port) } } };
      }
      default:
        return { [command.action]: {} };
    }
  }
}

/** The document that gives this scenario's commands when it is read. */
export function writeScenario(scenario: Scenario, format: ScenarioFormat = 'yaml'): string {
  const ports = new Set(scenario.ports);
  for (const { command } of scenario.steps) if ('port' in command) ports.add(command.port);
  const writer = new ScenarioWriter({ ...scenario, ports: [...ports] }, format);
  return writer.start() + scenario.steps.map((step) => writer.step(step)).join('') + writer.end();
}
