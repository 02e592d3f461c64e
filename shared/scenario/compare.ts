import type { MarketEvent } from '../market/events.ts';
import type { Port, Protocol } from '../market/port.ts';
import type { PilotGroup } from '../market/security.ts';
import { MarketTopics, sideBySide, TOPICS, type Happening, type Topic } from './market-topics.ts';
import { playScenario } from './play.ts';
import { grouped, printable } from './text.ts';
import { isEvent, type Scenario, type Step } from './types.ts';
import { describeEvent, orderName } from './words.ts';

export interface Variation {
  group?: PilotGroup;
  protocol?: Protocol;
  /** Which ports take `protocol`. Default: all. */
  moves?: (port: Port) => boolean;
}

export interface Fate {
  happenings: Happening[];
  filled: number;
  open: number;
}

export interface ComparedOrder {
  symbol: string;
  firm: string;
  /** The id that it was entered with. Its fate goes on through every replace. */
  id: string;
  /** The same outcome under another rule is no difference. */
  differs: boolean;
  /** One for each scenario, in their order. */
  fates: Fate[];
}

/** One side of a symbol's market, such as its collars. */
export interface ComparedTopic {
  symbol: string;
  topic: Topic;
  differs: boolean;
  /** One list for each scenario, in their order. */
  happenings: Happening[][];
}

/** All that can be compared of one run. */
export interface PlayedOut {
  scenario: Scenario;
  /** By the key of the id that each order was entered with, in the order of entry. */
  fates: Map<string, Fate>;
  markets: Map<string, MarketTopics>;
}

/** The scenario in another group or protocol, and without its expectations, which were written for one case. */
export function vary(scenario: Scenario, { group, protocol, moves = () => true }: Variation): Scenario {
  const ports = new Map(
    scenario.ports.map((port) => [port, protocol && moves(port) ? { ...port, protocol } : port]),
  );
  const steps = scenario.steps.map(({ symbol, command }): Step => {
    if (command.action === 'expect') return { symbol, command: { action: 'advance', time: command.time } };
    return {
      symbol,
      command: 'port' in command ? { ...command, port: ports.get(command.port) ?? command.port } : command,
    };
  });
  const securities = scenario.securities.map((security) => ({ ...security, group: group ?? security.group }));
  return { ...scenario, securities, ports: [...ports.values()], steps };
}

const keyOf = (symbol: string, firm: string, id: string): string => JSON.stringify([symbol, firm, id]);

/** The id that each later id of an order began with. A replace counts even where one variant refuses it. */
function firstIds({ steps }: Scenario): Map<string, string> {
  const first = new Map<string, string>();
  for (const { symbol, command } of steps) {
    if (command.action !== 'order' && command.action !== 'replace') continue;
    const key = keyOf(symbol, command.port.firm, command.id);
    const named = command.action === 'order' ? key : keyOf(symbol, command.port.firm, command.newId);
    if (!first.has(named)) first.set(named, first.get(key) ?? key);
  }
  return first;
}

interface Effect {
  firm: string;
  id: string;
  text: string;
  filled: number;
  /** The open shares afterwards, if the event changes them. */
  open?: number;
}

/** What an event did to each order that it is about. */
export function effectsOf(event: MarketEvent): Effect[] {
  if (event.type === 'trade') {
    const { qty, price, buy, buyFirm, sell, sellFirm } = event;
    const text = (verb: string, other: string): string =>
      printable(`${verb} ${grouped(qty)} at ${price} ${other}`);
    return [
      {
        firm: buyFirm,
        id: buy,
        text: text('bought', `from ${orderName(sell, sellFirm)}`),
        filled: qty,
        open: event.buyOpen,
      },
      {
        firm: sellFirm,
        id: sell,
        text: text('sold', `to ${orderName(buy, buyFirm)}`),
        filled: qty,
        open: event.sellOpen,
      },
    ];
  }
  if (!('id' in event) || event.id === undefined || event.firm === undefined) return [];
  const { firm, id } = event;
  // The order's name heads the comparison, and the port is what a change of protocol would rename.
  const { what, detail } = describeEvent(event.type === 'accepted' ? { ...event, port: 'FIX' } : event);
  const name = `${printable(orderName(id, firm))} `;
  const text = `${what} ${detail.startsWith(name) && event.type !== 'replaced' ? detail.slice(name.length) : detail}`;
  const open = event.type === 'accepted' ? event.qty : 'open' in event ? event.open : undefined;
  return [{ firm, id, text, filled: event.type === 'routed' ? event.qty : 0, open }];
}

export function playOut(scenario: Scenario, withMarkets = true): PlayedOut {
  const first = firstIds(scenario);
  const fates = new Map<string, Fate>();
  for (const key of first.values()) fates.set(key, { happenings: [], filled: 0, open: 0 });
  const watched = withMarkets ? scenario.securities : [];
  const markets = new Map(watched.map(({ symbol }) => [symbol, new MarketTopics()]));
  let [day, date] = [1, scenario.date];
  for (const event of playScenario(scenario)) {
    if (!isEvent(event)) continue;
    if (event.date !== date) [day, date] = [day + 1, event.date];
    markets.get(event.symbol)?.add(event, day);
    for (const { firm, id, text, filled, open } of effectsOf(event)) {
      const fate = fates.get(first.get(keyOf(event.symbol, firm, id)) ?? '');
      if (!fate) continue;
      const { rule, why } = describeEvent(event);
      fate.happenings.push({ day, time: event.time, text, rule, why });
      fate.filled += filled;
      fate.open = open ?? fate.open;
    }
  }
  return { scenario, fates, markets };
}

/** Equal for two lists just when the same things happened at the same times. */
export function outcomeOf(happenings: Happening[]): string {
  return happenings.map(({ day, time, text }) => `${day} ${time} ${text}`).join('\n');
}

const anyDiffers = (lists: Happening[][]): boolean => new Set(lists.map(outcomeOf)).size > 1;

/** Each order's fate in each run of one scenario's variants, in the order that they were entered. */
export function compareFates(runs: PlayedOut[]): ComparedOrder[] {
  return [...(runs[0]?.fates.keys() ?? [])].map((key) => {
    const [symbol, firm, id] = JSON.parse(key) as [string, string, string];
    const fates = runs.map((run) => run.fates.get(key) as Fate);
    return { symbol, firm, id, differs: anyDiffers(fates.map(({ happenings }) => happenings)), fates };
  });
}

/** Each symbol's market in each run, by topic. A topic with nothing in it is left out. */
export function compareMarkets(runs: PlayedOut[]): ComparedTopic[] {
  return [...(runs[0]?.markets.keys() ?? [])].flatMap((symbol) => {
    const markets = runs.map((run) => run.markets.get(symbol) as MarketTopics);
    return TOPICS.flatMap((topic) => {
      const happenings = sideBySide(markets, topic);
      const differs = anyDiffers(happenings);
      return happenings.some(({ length }) => length > 0) ? [{ symbol, topic, differs, happenings }] : [];
    });
  });
}

export function keyOfCompared(compared: ComparedOrder | ComparedTopic): string {
  const { symbol } = compared;
  return 'topic' in compared ? `${symbol} ${compared.topic}` : keyOf(symbol, compared.firm, compared.id);
}

/** The keys of the orders and topics that differ. */
export function differencesIn(runs: PlayedOut[]): string[] {
  return [...compareFates(runs), ...compareMarkets(runs)].filter(({ differs }) => differs).map(keyOfCompared);
}
