import type { EngineSetup } from '../../../shared/engine/state/market.ts';
import { addDays, hoursOn, nextTradingDay, type TradingDate } from '../../../shared/market/calendar.ts';
import type { Command } from '../../../shared/market/commands.ts';
import {
  AFTER_CROSS,
  AFTER_LOCK,
  CORPORATE_ACTIONS,
  PROTOCOLS,
  SELF_MATCH,
  type Port,
} from '../../../shared/market/port.ts';
import type { Security } from '../../../shared/market/security.ts';
import { MINUTE } from '../../../shared/market/time.ts';
import type { Scenario, Step } from '../../../shared/scenario/types.ts';
import { seeded } from '../../support/random.ts';
import { randomTimes } from './clock.ts';
import { Crowd } from './crowd.ts';
import { randomDate } from './dates.ts';
import type { Feature, Random } from './style.ts';

export interface FlowOptions {
  /** How many commands, over all symbols and days, besides the day changes, those before a lull or around the close, and the last `advance`. */
  commands?: number;
  symbols?: string[];
  days?: number;
  date?: TradingDate;
  /** Fixes what would be random in each security. */
  security?: Partial<Security>;
  /** Kinds of order, attributes and actions to leave out. */
  without?: Feature[];
  corporateActions?: boolean;
}

/** What one engine is given. */
export interface Flow {
  setup: EngineSetup;
  commands: Command[];
}

const CLOSES = [
  4000, 7500, 9990, 10_000, 10_500, 25_000, 30_000, 48_000, 100_000, 100_000, 251_000, 1_500_000,
];
const LULL = 20 * MINUTE;
const FIRMS = ['ALFA', 'BETA', 'GAMA'];

export function randomPorts(random: Random, firms = FIRMS): Port[] {
  return [...PROTOCOLS, 'OUCH' as const, 'FIX' as const, random.pick(PROTOCOLS)].map((protocol, index) => ({
    name: `${protocol}${index + 1}`,
    firm: firms[index % firms.length]!,
    protocol,
    marketMaker: protocol === 'QIX' || random.chance(0.4),
    afterLock: random.pick(AFTER_LOCK),
    afterCross: random.pick(AFTER_CROSS),
    selfMatch: random.chance(0.6) ? 'allow' : random.pick(SELF_MATCH),
    corporateActions: random.pick(CORPORATE_ACTIONS),
    ...(random.chance(0.3) && { lateOrders: 'reject' as const }),
    ...(random.chance(0.2) && { extendedClose: false }),
  }));
}

function randomSecurity(random: Random, symbol: string, fixed: Partial<Security> = {}): Security {
  const listing = fixed.listing ?? (random.chance(0.85) ? 'nasdaq' : 'other');
  return {
    symbol,
    previousClose: random.pick(CLOSES),
    tier: random.pick([1, 2] as const),
    group: random.pick(['control', 'control', 'G1', 'G2', 'G3', 'G3'] as const),
    listing,
    ...(listing === 'nasdaq' && random.chance(0.07) && { ipo: true as const }),
    ...(random.chance(0.12) && { leverage: random.pick([2, 3, -1, -2, 1.5, -1.25]) }),
    ...fixed,
  };
}

/** One seed's market: several firms in each symbol, over one or more whole days. It has no expectations. */
export function randomScenario(seed: number, options: FlowOptions = {}): Scenario {
  const random = seeded(seed);
  const { commands = 300, symbols = ['ZVZZT'], corporateActions = true } = options;
  const { date: first = randomDate(random), days = random.pick([1, 1, 1, 2, 2, 3]) } = options;
  const ports = randomPorts(random);
  const securities = symbols.map((symbol) => randomSecurity(random, symbol, options.security));
  const crowds = securities.map((security) => new Crowd(random, security, ports, first, options.without));
  const steps: Step[] = [];
  const tellAll = (commandsOf: (crowd: Crowd) => Command[]) =>
    crowds.forEach((crowd, index) =>
      steps.push(...commandsOf(crowd).map((command) => ({ symbol: symbols[index]!, command }))),
    );

  let date = first;
  for (let day = 0; day < days; day++) {
    if (day > 0) {
      // A long gap lets Good-till-Cancelled orders reach their year.
      date = nextTradingDay(random.chance(0.1) ? addDays(date, random.between(360, 368)) : date);
      tellAll((crowd) => [crowd.nextDay(date, corporateActions)]);
    }
    const count = Math.floor((commands * (day + 1)) / days) - Math.floor((commands * day) / days);
    const hours = hoursOn(date);
    const times = randomTimes(random, hours, count);
    const dayStart = steps.length;
    for (const [turn, time] of times.entries()) {
      const index = random.between(0, symbols.length - 1);
      const command = crowds[index]!.next(time);
      if (command.action === 'circuitBreaker') tellAll(() => [{ ...command }]);
      else steps.push({ symbol: symbols[index]!, command });
      const next = times[turn + 1] ?? hours.end;
      if (next - time >= LULL) tellAll((crowd) => crowd.beforeLull(time));
      if (time < hours.close && next >= hours.close) tellAll((crowd) => crowd.aroundClose(day));
    }
    for (const step of steps.splice(dayStart).sort((a, b) => a.command.time - b.command.time))
      steps.push(step);
  }
  tellAll(() => [{ action: 'advance', time: hoursOn(date).end }]);
  return { name: `Random flow ${seed}`, date: first, seed, securities, ports, steps };
}

/** Each symbol's part of a scenario, without its expectations. */
export function flowsOf({ securities, date, rules, seed, steps }: Scenario): Flow[] {
  return securities.map((security) => ({
    setup: { security, date, rules, seed },
    commands: steps.flatMap(({ symbol, command }) =>
      symbol === security.symbol && command.action !== 'expect' ? [command] : [],
    ),
  }));
}

export function randomFlow(seed: number, options: FlowOptions = {}): Flow {
  return flowsOf(randomScenario(seed, options))[0]!;
}
