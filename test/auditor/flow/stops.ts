import type { Command, OrderCommand } from '../../../shared/market/commands.ts';
import type { Port } from '../../../shared/market/port.ts';
import type { Security } from '../../../shared/market/security.ts';
import { MINUTE } from '../../../shared/market/time.ts';
import type { Setting } from './terms.ts';

export type Maker = () => Command;
/** Makes a command after so many turns. */
export type Plan = (turns: number, make: Maker) => void;

const LONGEST_QUOTING = 15 * MINUTE;

/** Those who stop a stock and start it again: the Processor, the listing market and an IPO's underwriter. */
export class Stops {
  /** Any of these could hold an auction open all day, with an indicator every second. */
  readonly marketOrders: { id: string; port: Port }[] = [];
  private level = 0;
  private orders = 0;

  constructor(
    private readonly setting: Setting,
    private readonly security: Security,
    private readonly plan: Plan,
  ) {
    this.beginDay();
  }

  beginDay(): void {
    const { random } = this.setting;
    this.level = 0;
    if (!this.security.ipo) return;
    let turns = random.between(1, 20);
    this.plan(turns, () => this.resume());
    this.press(turns + random.between(5, 60));
    for (let tries = 0; tries < 8; tries++) this.plan((turns += random.between(5, 25)), () => this.launch());
  }

  private resume(): Command {
    return { action: 'resume', time: this.setting.time };
  }

  private launch(): Command {
    const { random, fair, time } = this.setting;
    if (random.chance(0.4)) return { action: 'launch', time };
    const [above, below] = [0, 0].map(() => random.pick([0, 100, 500, 5000]));
    return { action: 'launch', time, price: fair.away(random.between(-2, 2)), above, below };
  }

  private order(sign: number, qty: number, price: number | null): OrderCommand {
    const { random, ports, time } = this.setting;
    const terms = {
      side: sign > 0 ? 'buy' : 'sell',
      qty,
      price,
      type: 'price-to-comply',
      tif: 'day',
    } as const;
    return { action: 'order', time, port: random.pick(ports), id: `x${++this.orders}`, ...terms };
  }

  /** An order large enough to extend an auction, which expires or is cancelled some time later. */
  private imbalance(): Command {
    const { random, fair } = this.setting;
    const sign = random.pick([1, -1]);
    const order = this.order(
      sign,
      20_000,
      random.chance(0.5) ? null : fair.times(1 + sign * random.pick([0.2, 0.45])),
    );
    const expires = Math.min(this.setting.hours.end, order.time + random.between(6, 28) * MINUTE);
    if (random.chance(0.35)) return { ...order, tif: expires };
    const { id, port } = order;
    this.plan(random.between(10, 140), () => ({
      action: 'cancel',
      time: this.setting.time,
      port,
      id,
      leave: 0,
    }));
    this.marketOrders.push({ id, port });
    return order;
  }

  private press(turns: number): void {
    if (this.security.listing === 'nasdaq' && this.setting.random.chance(0.6))
      this.plan(turns, () => this.imbalance());
  }

  /** Now and then a Post-Only Order first locks a hidden one, which counts in the cross. */
  private afterLock(stop: Maker): Command {
    const { random, fair } = this.setting;
    if (random.chance(0.75)) return stop();
    const [sign, price] = [random.pick([1, -1]), fair.value];
    this.plan(0, () => ({ ...this.order(-sign, 100, price), type: 'post-only' }));
    this.plan(0, stop);
    return { ...this.order(sign, 1000, price), type: 'non-displayed' };
  }

  bands(): Command {
    const { random, fair, time } = this.setting;
    const tight = random.chance(0.4);
    const lower = tight ? fair.away(-random.between(1, 6)) : fair.away(-2, fair.times(0.95));
    const upper = tight ? fair.away(random.between(1, 6)) : fair.away(2, fair.times(1.05));
    return { action: 'bands', time, lower, upper };
  }

  /** A stock listed elsewhere resumes only on new Price Bands. */
  pause(): Command {
    const { random, time } = this.setting;
    if (this.security.listing === 'other') this.plan(random.between(2, 12), () => this.bands());
    this.press(1);
    return { action: 'pause', time, direction: random.pick(['up', 'down'] as const) };
  }

  halt(): Command {
    const turns = this.setting.random.between(3, 15);
    this.plan(turns, () => this.resume());
    this.press(turns);
    return this.afterLock(() => ({ action: 'halt', time: this.setting.time, reason: 'T1' }));
  }

  /** Mostly the next level down. */
  circuitBreaker(): Command {
    const { random, time } = this.setting;
    const level = random.chance(0.7) ? Math.min(3, this.level + 1) : random.between(1, 3);
    this.level = Math.max(this.level, level);
    if (level === 1 && random.chance(0.25)) this.plan(random.between(2, 30), () => this.circuitBreaker());
    if (random.chance(0.4)) this.plan(random.between(2, 60), () => this.resume());
    this.press(1);
    return { action: 'circuitBreaker', time, level };
  }

  /** What mostly ends any auction that is on, as a lull of over 15 minutes begins. */
  beforeLull(): Command[] {
    const { random, fair, time } = this.setting;
    if (random.chance(0.03)) return [];
    const commands = this.marketOrders
      .splice(0)
      .map((order): Command => ({ action: 'cancel', time, ...order, leave: 0 }));
    if (!this.security.ipo) return commands;
    const pair = [1, -1].map((sign) => this.order(sign, 100, fair.value));
    return [...commands, ...pair, { action: 'launch', time: time + LONGEST_QUOTING }];
  }
}
