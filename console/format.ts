export { trimTime } from '../shared/scenario/spellings.ts';
export { counted, grouped } from '../shared/scenario/text.ts';

/** `4:05`, from seconds. A part of a second counts as a whole one. */
export function minutesAndSeconds(seconds: number): string {
  const whole = Math.max(0, Math.ceil(seconds));
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

/** `price-to-comply` as `Price to comply`. */
export function titled(code: string): string {
  return code.charAt(0).toUpperCase() + code.slice(1).replaceAll('-', ' ');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
