import type { OrderStatus } from '../../market/events.ts';
import type { Order } from './order.ts';

/** An open order, or what became of a finished one. */
export type Entry = Order | Exclude<OrderStatus, 'open'>;

/** Every id that each firm has used. */
export class Registry {
  readonly firms = new Map<string, Map<string, Entry>>();
  /** The ids whose entries have changed, by firm. Null until someone asks for changes. */
  changed: Map<string, Set<string>> | null = null;

  constructor(readonly forgetsFinished: boolean) {}

  get(firm: string, id: string): Entry | undefined {
    return this.firms.get(firm)?.get(id);
  }

  set(firm: string, id: string, entry: Entry): void {
    let ids = this.firms.get(firm);
    if (ids === undefined) this.firms.set(firm, (ids = new Map<string, Entry>()));
    if (this.forgetsFinished && typeof entry === 'string') ids.delete(id);
    else ids.set(id, entry);
    this.note(firm, id);
  }

  touch(order: Order): void {
    this.note(order.port.firm, order.id);
  }

  private note(firm: string, id: string): void {
    if (this.changed === null) return;
    this.changed.set(firm, (this.changed.get(firm) ?? new Set<string>()).add(id));
  }
}
