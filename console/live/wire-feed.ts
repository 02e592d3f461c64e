import { signal } from '@preact/signals';
import type { WireMessage } from '../../shared/protocols/wire/message.ts';
export interface Gateway {
  host: string;
  ports: Partial<Record<WireMessage['protocol'], number>>;
  logins: Partial<Record<WireMessage['protocol'], string[] | 'any'>>;
}
export const gateways = signal<Gateway[]>([]);
