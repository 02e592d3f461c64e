import { Locks } from './locks.ts';
import { Recent } from './recent.ts';
import type { Place, Records } from './records.ts';

interface Count {
  /** A count starts again when its window changes. */
  window: number;
  taken: number;
}

/** What this process has had of a limit in one window. `spent`: there is no more to be had. */
interface Share {
  window: number;
  had: number;
  left: number;
  spent: boolean;
}

const SHARES = 200;

/**
 * Counts against a limit that many processes share. Each takes a share of the limit at a time, so that few
 * requests cost a write. A limit is never passed, but a share that a process leaves unused is lost, so shares
 * start small and double: a process that ends early loses no more than it has used.
 */
export class Allowances {
  readonly #shares = new Recent<Share>(10_000);
  readonly #refills = new Locks();

  constructor(private readonly records: Records) {}

  /** Says whether `amount` more fits within `limit`. */
  async take(place: Place, window: number, amount: number, limit: number): Promise<boolean> {
    const name = `${place.partition} ${place.key}`;
    const known = this.#shares.get(name);
    const share = known?.window === window ? known : { window, had: 0, left: 0, spent: false };
    if (share !== known) this.#shares.set(name, share);
    while (share.left < amount && !share.spent)
      await this.#refills.hold(name, () => this.#refill(place, share, amount, limit));
    if (share.left < amount) return false;
    share.left -= amount;
    return true;
  }

  async #refill(place: Place, share: Share, amount: number, limit: number): Promise<void> {
    if (share.left >= amount || share.spent) return;
    const { window } = share;
    const wanted = Math.max(amount - share.left, Math.min(share.had, Math.ceil(limit / SHARES)));
    let granted = 0;
    await this.records.update<Count>(place, (count) => {
      const taken = count && count.window >= window ? count.taken : 0;
      granted = Math.max(0, Math.min(limit - taken, wanted));
      return granted === 0 ? null : { window: Math.max(window, count?.window ?? 0), taken: taken + granted };
    });
    share.had += granted;
    share.left += granted;
    share.spent = granted === 0;
  }
}
