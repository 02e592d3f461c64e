import { groupOf, type Delivery, type Envelope, type Queue } from '../../shared/sandbox/queue.ts';

const DEDUP_MILLIS = 5 * 60_000;

/** SQS FIFO's behaviour: ten at a time, in order within a group, and five minutes of deduplication. */
export class MemoryQueue implements Queue {
  private readonly groups = new Map<string, Delivery[]>();
  private readonly seen = new Map<string, number>();
  private count = 0;

  /** `consume` gives the ids to deliver again. */
  constructor(
    private readonly now: () => number,
    private readonly ready: () => Promise<void>,
    private readonly consume: (batch: Delivery[]) => Promise<string[]>,
  ) {}

  laneFor = () => 'memory';

  async send(envelopes: Envelope[]) {
    for (const { message, dedupId } of envelopes) {
      const body = JSON.stringify(message);
      if (!/^[!-~]{1,128}$/.test(dedupId) || Buffer.byteLength(body) > 2 ** 20)
        throw new Error('SQS would refuse this.');
      if (this.now() < (this.seen.get(dedupId) ?? -Infinity) + DEDUP_MILLIS) continue;
      this.seen.set(dedupId, this.now());
      this.push(groupOf(message), body);
    }
  }

  push(group: string, body: string) {
    const delivery = { id: String(++this.count), group, body, attempt: 0 };
    if (this.groups.get(group)?.push(delivery)) return;
    this.groups.set(group, [delivery]);
    void this.deliver(group);
  }

  private async deliver(group: string) {
    for (const waiting = this.groups.get(group)!; waiting.length > 0;) {
      await this.ready();
      const batch = waiting.splice(0, 10).map((each) => ({ ...each, attempt: each.attempt + 1 }));
      const again = await this.consume(batch);
      waiting.unshift(...batch.filter(({ id }) => again.includes(id)));
    }
    this.groups.delete(group);
  }
}
