import { hoursOn, type TradingDate } from '../../../shared/market/calendar.ts';
import type { Command, NextDayCommand, OrderTerms } from '../../../shared/market/commands.ts';
import type { Port } from '../../../shared/market/port.ts';
import type { Security } from '../../../shared/market/security.ts';
import { errantClose } from './errant-close.ts';
import { FairPrice } from './prices.ts';
import { Stops, type Maker } from './stops.ts';
import { randomStyle, weighted, type Action, type Feature, type Random } from './style.ts';
import { randomLimit, randomOrder, randomSize, type Setting } from './terms.ts';

const VENUES = ['ARCA', 'BATS', 'EDGX'];
const MARKET_HOURS_ONLY: Action[] = ['bands', 'pause', 'cannotReopen', 'circuitBreaker'];
const REMEMBERED = 24;
const SPLITS = [
  [2, 1],
  [3, 2],
  [9, 4],
  [1, 2],
  [1, 2],
  [1, 3],
] as const;

/** All who act in one symbol: firms, other venues, the Processor and the listing market. It never sees events. */
export class Crowd {
  readonly setting: Setting;
  private readonly stops: Stops;
  private readonly recent: { id: string; port: Port; terms: OrderTerms }[] = [];
  /** Commands that follow from an earlier one, such as the end of a halt, and how many turns each waits. */
  private readonly planned: { turns: number; make: Maker }[] = [];
  private readonly venues: string[];
  private orders = 0;

  constructor(
    private readonly random: Random,
    private readonly security: Security,
    ports: Port[],
    date: TradingDate,
    private readonly without: Feature[] = [],
  ) {
    const fair = new FairPrice(security.previousClose, security.group !== 'control');
    this.setting = {
      random,
      style: randomStyle(random, without),
      fair,
      ports,
      hours: hoursOn(date),
      time: 0,
    };
    this.venues = VENUES.slice(0, random.between(1, VENUES.length));
    this.stops = new Stops(this.setting, security, (turns, make) => this.plan(turns, make));
  }

  next(time: number): Command {
    this.setting.time = time;
    for (const plan of this.planned) plan.turns--;
    const due = this.planned.findIndex((plan) => plan.turns <= 0);
    if (due >= 0) return this.planned.splice(due, 1)[0]!.make();
    const action = weighted(this.random, this.setting.style.actions);
    const { open, close } = this.setting.hours;
    if (MARKET_HOURS_ONLY.includes(action) && (time < open || time >= close) && this.random.chance(0.9))
      return this.order();
    return this.makers[action]();
  }

  beforeLull(time: number): Command[] {
    this.setting.time = time;
    return this.stops.beforeLull();
  }

  /** Now and then, more commands around the close. Only in a thin market do a few filings reach every trade. */
  aroundClose(day: number): Command[] {
    if (this.without.includes('review') || this.random.chance(0.85)) return [];
    return errantClose(this.setting, String(day), this.orders > 40 ? 0 : 12);
  }

  restyle(): void {
    this.setting.style = randomStyle(this.random, this.without);
  }

  nextDay(date: TradingDate, corporateActions: boolean): NextDayCommand {
    const { random, setting } = this;
    const command: NextDayCommand = { action: 'nextDay', time: setting.hours.start, date };
    setting.hours = hoursOn(date);
    if (corporateActions && random.chance(0.25)) {
      const dividends = ['0.004', '0.01', '0.05', '0.381'];
      command.dividend = random.pick(dividends.filter((text) => Number(text) * 40_000 < setting.fair.value));
      if (command.dividend === undefined) delete command.dividend;
    } else if (corporateActions && random.chance(0.3)) {
      const [newShares, oldShares] = random.pick(SPLITS);
      command.split = { newShares, oldShares };
      setting.fair.value = setting.fair.times(oldShares / newShares);
    }
    this.requote();
    this.stops.beginDay();
    return command;
  }

  private plan(turns: number, make: Maker): void {
    this.planned.push({ turns, make });
  }

  private requote(): void {
    for (const venue of this.venues) {
      if (this.setting.style.actions.quote > 0) this.plan(this.random.between(1, 4), () => this.quote(venue));
    }
  }

  private order(): Command {
    const { port, terms } = randomOrder(this.setting);
    const id = `o${++this.orders}`;
    const isMarket = terms.price === null && !terms.peg && !/peg|^on-|close/.test(terms.type);
    if (isMarket) this.stops.marketOrders.push({ id, port });
    if (terms.tif !== 'ioc') this.remember(id, port, terms);
    return { action: 'order', time: this.setting.time, port, id, ...terms, ...this.tag() };
  }

  private tag(): { tag?: string } {
    return this.random.chance(0.1) ? { tag: `t${this.random.between(1, 999)}` } : {};
  }

  private correction({ type }: OrderTerms): { correctsError?: true } {
    return this.random.chance(type.endsWith('close') ? 0.5 : 0.03) ? { correctsError: true } : {};
  }

  private remember(id: string, port: Port, terms: OrderTerms): void {
    if (this.recent.push({ id, port, terms }) > REMEMBERED) this.recent.shift();
  }

  /** The newest orders are the likeliest to be open still. */
  private recall() {
    const back = Math.floor(this.recent.length * this.random.next() ** 2);
    return this.recent.splice(this.recent.length - 1 - back, 1)[0];
  }

  private cancel(): Command {
    const order = this.recall();
    if (!order) return this.order();
    const { id, port, terms } = order;
    const leave = this.random.chance(0.25) ? this.random.pick([50, 100, 100, 200]) : 0;
    if (leave > 0) this.remember(id, port, terms);
    return {
      action: 'cancel',
      time: this.setting.time,
      port,
      id,
      leave,
      ...this.correction(terms),
      ...this.tag(),
    };
  }

  private replace(): Command {
    const { random, setting } = this;
    const order = this.recall();
    if (!order) return this.order();
    const { id, port, terms } = order;
    const changes: Partial<OrderTerms> = {};
    if (random.chance(0.5) && terms.discretion === undefined) {
      changes.price = randomLimit(setting, terms.side === 'buy' ? 1 : -1);
    }
    if (changes.price === undefined || random.chance(0.4)) changes.qty = randomSize(setting);
    const newId = `o${++this.orders}`;
    this.remember(newId, port, { ...terms, ...changes });
    return {
      action: 'replace',
      time: setting.time,
      port,
      id,
      newId,
      changes,
      ...this.correction(terms),
      ...this.tag(),
    };
  }

  /** Venues lag the fair price, so their quotes lock and cross each other's and the exchange's. */
  private quote(venue = this.random.pick(this.venues)): Command {
    const { random, setting } = this;
    const { fair, time } = setting;
    fair.drift(random);
    const bid = fair.away(-random.pick([0, 1, 1, 1, 2, 2, 3, 4]));
    const ask = Math.max(fair.away(1, bid), fair.away(random.pick([0, 1, 1, 1, 2, 2, 3, 4])));
    const size = () => 100 * random.pick([1, 1, 2, 5, 20]);
    return {
      action: 'quote',
      time,
      venue,
      bid: random.chance(0.05) ? null : bid,
      ask: random.chance(0.05) ? null : ask,
      bidSize: size(),
      askSize: size(),
    };
  }

  /** A filing on one trade, or now and then on a run of them, such as a whole cross. */
  private review(): Command {
    const { random, setting } = this;
    const first = random.between(1, 1 + Math.floor(this.orders / 3));
    const filing = (match: number): Command => ({ action: 'review', time: setting.time, match });
    for (let more = random.chance(0.3) ? 8 : 0; more > 0; more--) this.plan(1, () => filing(first + more));
    return filing(first);
  }

  private readonly makers: Record<Action, Maker> = {
    order: () => this.order(),
    cancel: () => this.cancel(),
    replace: () => this.replace(),
    quote: () => this.quote(),
    bands: () => this.stops.bands(),
    pause: () => this.stops.pause(),
    advance: () => ({ action: 'advance', time: this.setting.time }),
    print: () => {
      const { fair, time } = this.setting;
      const price = fair.away(this.random.between(-3, 3));
      return { action: 'print', time, price, qty: this.random.pick([50, 100, 100, 500]) };
    },
    strayPrint: () => {
      const { fair, time } = this.setting;
      return { action: 'print', time, price: fair.times(this.random.pick([0.85, 1.15])), qty: 100 };
    },
    shock: () => {
      const { fair, time } = this.setting;
      const factor = this.random.pick([1.03, 1.06, 1.06, 1.12, 1.25]);
      const down = this.random.chance(fair.value > this.security.previousClose ? 0.7 : 0.4);
      fair.value = fair.times(down ? 1 / factor : factor);
      this.requote();
      return { action: 'print', time, price: fair.value, qty: 100 };
    },
    halt: () => this.stops.halt(),
    circuitBreaker: () => this.stops.circuitBreaker(),
    cannotReopen: () => {
      this.plan(this.random.between(1, 8), () => ({ action: 'cannotReopen', time: this.setting.time }));
      return this.stops.pause();
    },
    review: () => this.review(),
  };
}
