import { Recent } from './recent.ts';
import type { Place, Records } from './records.ts';

interface Count {
  /** A count starts again when its window changes. */
  window: number;
  taken: number;
}

const SHARES = 200;

/**
 * Counts against a limit that many processes share. Each takes a share of the limit at a time, so that few
 * requests cost a write. A limit is never passed, but a share that a process leaves unused is lost.
 */
export class Allowances {
  readonly #shares = new Recent<{ window: number; left: number; spent: boolean }>(10_000);

  constructor(private readonly records: Records) {}

  /** Says whether `amount` more fits within `limit`. */
  async take(place: Place, window: number, amount: number, limit: number): Promise<boolean> {
    const name = `${place.partition} ${place.key}`;
    let share = this.#shares.get(name);
    if (share?.window !== window) this.#shares.set(name, (share = { window, left: 0, spent: false }));
    while (share.left < amount && !share.spent) {
      let granted = 0;
      await this.records.update<Count>(place, (count) => {
        const taken = count && count.window >= window ? count.taken : 0;
        granted = Math.max(0, Math.min(limit - taken, Math.max(amount, Math.ceil(limit / SHARES))));
        return granted === 0
          ? null
          : { window: Math.max(window, count?.window ?? 0), taken: taken + granted };
      });
      share.left += granted;
      share.spent = granted === 0;
    }
    if (share.left < amount) return false;
    share.left -= amount;
    return true;
  }
}
