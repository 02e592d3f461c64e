import type { TradingDate } from '../../market/calendar.ts';
import type { TimeText } from '../../market/time.ts';

export const WIRE_PROTOCOLS = ['fix', 'ouch42', 'ouch50', 'itch'] as const;
export type WireProtocol = (typeof WIRE_PROTOCOLS)[number];

/** One message that passed between a client and the gateway, with any password masked. */
export interface WireMessage {
  /** Its place among the gateway's messages, from 1. */
  number: number;
  /** `in` is from the client. */
  direction: 'in' | 'out';
  /** The real time, in ISO 8601. */
  at: string;
  /** The market's day and time. */
  date: TradingDate;
  time: TimeText;
  protocol: 'fix' | 'ouch42' | 'ouch50' | 'itch';
  /** The CompID or username on the connection. Null until the client has given one. */
  login: string | null;
  /** What its specification calls it, such as `Execution Report`. */
  name: string;
  /** The order that it is about, by the `firm` and `id` that events give it. */
  order?: { firm: string; id: string };
  /** FIX as text, and the other protocols in hexadecimal. */
  raw: string;
  /** Its fields by name, in the order in which they were sent. */
  fields: Record<string, string | number>;
}
