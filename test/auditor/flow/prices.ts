import type { Random } from './style.ts';

/** A fair price that wanders, and the valid prices around it. */
export class FairPrice {
  value: number;

  constructor(
    start: number,
    private readonly nickels: boolean,
  ) {
    this.value = this.snap(start);
  }

  snap(price: number): number {
    const tick = this.nickels ? 500 : price >= 10_000 ? 100 : 1;
    return Math.max(tick, Math.round(price / tick) * tick);
  }

  /** The valid price that is `ticks` above `from`. */
  away(ticks: number, from = this.value): number {
    if (this.nickels) return Math.max(500, from + ticks * 500);
    const rung = (from >= 10_000 ? 10_000 + (from - 10_000) / 100 : from) + ticks;
    return rung >= 10_000 ? 10_000 + (rung - 10_000) * 100 : Math.max(1, rung);
  }

  times(factor: number): number {
    return this.snap(this.value * factor);
  }

  drift(random: Random): void {
    if (random.chance(0.3)) this.value = this.away(random.pick([-2, -1, -1, 1, 1, 2]));
  }
}
