import type { Seen } from './seen.ts';

/** An id is unique only within its firm. */
export interface OrderName {
  firm: string;
  id: string;
}

/** Null where the API has kept another firm's order from a guest. */
export function nameOf(firm: string | null | undefined, id: string | null | undefined): OrderName | null {
  return firm && id ? { firm, id } : null;
}

export function keyOf({ firm, id }: OrderName): string {
  return `${firm.length}:${firm}${id}`;
}

/** The orders that an event is about. */
export function ordersIn(event: Seen): OrderName[] {
  const names =
    event.type === 'trade'
      ? [nameOf(event.buyFirm, event.buy), nameOf(event.sellFirm, event.sell)]
      : ['id' in event ? nameOf(event.firm, event.id) : null];
  return names.filter((name) => name !== null);
}
