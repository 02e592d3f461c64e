import { formatPrice, type Price } from '../../shared/market/price.ts';
import { MINUTE, SECOND, type MarketTime } from '../../shared/market/time.ts';
import { counted } from '../../shared/scenario/text.ts';

export type Row = [name: string, text: string];

export const dollars = (price: Price): string => `$${formatPrice(price)}`;
export const span = (time: MarketTime): string =>
  time % MINUTE === 0 ? counted(time / MINUTE, 'minute') : counted(time / SECOND, 'second');
export const clauses = (...parts: (string | false)[]): string => parts.filter(Boolean).join('; ');
