import type { Side } from '../market/commands.ts';
import type { Price } from '../market/price.ts';
import type { MarketTime } from '../market/time.ts';

/** What one message of a recorded feed says, whatever its format. */
export type Happening =
  | { kind: 'add'; id: string; side: Side; qty: number; price: Price }
  | { kind: 'replace'; id: string; newId: string; qty: number; price: Price }
  /** Shares leave an order by a partial cancel or in a cross. */
  | { kind: 'reduce'; id: string; qty: number }
  | { kind: 'delete'; id: string }
  /** A displayed order traded in the continuous market. With no `price`, at its own. */
  | { kind: 'execute'; id: string; qty: number; price?: Price }
  /** A trade that names no displayed order. */
  | { kind: 'hidden' | 'cross'; qty: number; price: Price }
  | { kind: 'halt' | 'resume' }
  | { kind: 'listed'; tier: 1 | 2 }
  | { kind: 'new-day' }
  /** It changes no book that is being replayed. */
  | { kind: 'other' };

export interface FlowRecord {
  /** The message's number in the file, from 1. */
  row: number;
  /** Its line, in a text file. */
  line?: number;
  time: MarketTime;
  /** Empty if the message is about no stock that is being replayed. */
  symbol: string;
  what: Happening;
  /** The only prices that the file reports on after this message, if that is known. */
  visible?: Record<Side, Price[]>;
}
