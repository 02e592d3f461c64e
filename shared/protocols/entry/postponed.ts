import { explain } from '../../market/reasons/index.ts';
import type { Records, Table } from '../session/records.ts';
import type { Orders } from './orders.ts';
import type { OrderEvent } from './sequencer.ts';
import type { Answer, Instruction } from './types.ts';

interface Replace {
  /** As the events give it. */
  tag: string;
  message: string | null;
  instruction: Extract<Instruction, { action: 'replace' }>;
}

const tagOf = (event: OrderEvent) => ('tag' in event ? event.tag : undefined);

/**
 * Rule 4752(a)(10): the replaces that wait for the Opening Cross. Each has had its turn among the port's requests,
 * so that later ones need not wait too, and gets its outcome when that comes.
 */
export class Postponed {
  private readonly saved: Table<Replace>;
  private readonly replaces: Map<string, Replace>;

  constructor(
    records: Records,
    private readonly orders: Orders,
  ) {
    this.saved = records.table('postponed');
    this.replaces = new Map(Array.from(this.saved.values(), (replace) => [replace.tag, replace]));
  }

  add(pending: OrderEvent, message: string | null, instruction: Instruction): void {
    const tag = tagOf(pending);
    if (tag === undefined || instruction.action !== 'replace') return;
    const replace = { tag, message, instruction };
    this.replaces.set(tag, replace);
    this.saved.set(tag, replace);
  }

  remove({ tag }: Replace): void {
    this.replaces.delete(tag);
    this.saved.delete(tag);
  }

  all(): Replace[] {
    return [...this.replaces.values()];
  }

  /** The replace whose outcome this event is, if any. */
  endedBy(event: OrderEvent): Replace | undefined {
    return this.replaces.get(tagOf(event) ?? '');
  }

  /**
   * Adds to a refusal what the waiting replaces say of it. A client may name its order as such a replace does,
   * which the exchange does not know yet: the order is then locked in, and not unknown.
   */
  qualify(answer: Answer, { name }: Instruction): Answer {
    if (answer.type !== 'refused') return answer;
    const waiting = this.all().map(({ instruction }) => instruction);
    const early =
      answer.refusal.reason === 'unknown-order' && waiting.find(({ newName }) => newName === name);
    if (!early) return { ...answer, replacing: waiting.some((each) => each.name === answer.order?.name) };
    const refusal = { reason: 'locked-in', why: explain('locked-in') } as const;
    return { type: 'refused', refusal, order: this.orders.latest(early.name), replacing: true };
  }
}
