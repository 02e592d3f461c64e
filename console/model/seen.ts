import type { MarketEvent } from '../../shared/market/events.ts';
import type { PublicEvent } from '../../shared/sandbox/public-events.ts';

type Withheld = Partial<Record<'id' | 'firm' | 'reason' | 'rule' | 'piece' | 'reserve' | 'open', never>>;

/** An event as an owner or a guest gets it. What is kept from a guest reads as `undefined`. */
export type Seen =
  | MarketEvent
  | Extract<PublicEvent, { type: 'trade' }>
  | (Exclude<PublicEvent, { type: 'trade' }> & Withheld);

export type SeenOf<Type extends Seen['type']> = Extract<Seen, { type: Type }>;
