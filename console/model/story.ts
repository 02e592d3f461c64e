import type { OrderName } from './order-name.ts';
import type { Seen } from './seen.ts';

export interface Story {
  firm: string;
  /** Each id that the order has had, oldest first. */
  ids: string[];
  /** Its events' places on the tape. */
  places: number[];
}

/** Everything that happened to an order, through each replace before and after this id. */
export function storyOf(events: Seen[], { firm, id }: OrderName): Story {
  const earlier = new Map<string, string>();
  const later = new Map<string, string>();
  for (const event of events)
    if (event.type === 'replaced' && event.firm === firm && event.newId !== event.id) {
      earlier.set(event.newId, event.id);
      later.set(event.id, event.newId);
    }
  const follow = (links: Map<string, string>) => {
    const chain = new Set([id]);
    for (const link of chain) chain.add(links.get(link) ?? link);
    return [...chain];
  };
  const ids = new Set([...follow(earlier).reverse(), ...follow(later)]);

  const matches = new Set<number>();
  const places: number[] = [];
  events.forEach((event, index) => {
    if (event.type === 'trade') {
      const bought = event.buyFirm === firm && ids.has(event.buy ?? '');
      if (!bought && !(event.sellFirm === firm && ids.has(event.sell ?? ''))) return;
      matches.add(event.match);
      places.push(index);
    } else if (event.type === 'review') {
      if (matches.has(event.match)) places.push(index);
    } else if ('id' in event && event.firm === firm && ids.has(event.id ?? '')) places.push(index);
  });
  return { firm, ids: [...ids], places };
}
