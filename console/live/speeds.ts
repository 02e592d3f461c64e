import { grouped } from '../format.ts';

export type Speed = number | 'max';

export function speedWords(speed: Speed): string {
  if (speed === 'max') return 'Max';
  return speed === 0 ? 'Standing' : `${Number.isInteger(speed) ? grouped(speed) : speed}×`;
}
